"""Sets what a test expects beside what a display shows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import TypeVar

from ledtwin import _native
from ledtwin._arguments import integer, string
from ledtwin._results import chip_state

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Comparison:
    """Both sides, drawn in the terms in which the expectation was given."""

    chip: _native.Chip
    states: list[_native.ChipState]
    layout: _native.Layout

    def of_lit(self, lit: Sequence[Sequence[int]]) -> str | None:
        """Like the other two, it returns the drawing, or None if the sides agree."""
        chips = self._one_for_each_chip("lit", lit)
        highest = 0xFF if self.chip.has_digits else 1
        if any(isinstance(each, int) or len(each) != self.chip.lit_count for each in chips):
            raise ValueError(f"lit needs {self.chip.lit_count} values for each chip")
        expected = [[integer("a value of lit", value, 0, highest) for value in of] for of in chips]
        seen = [chip_state(self.chip, state).lit for state in self.states]
        if expected == seen:
            return None
        values = [
            [f"chip {index}: {bytes(each).hex(' ').upper()}" for index, each in enumerate(side)]
            for side in (expected, seen)
        ]
        return side_by_side(self._drawn(expected) + values[0], self._drawn(seen) + values[1])

    def of_text(self, text: str | Sequence[str]) -> str | None:
        if not self.chip.has_digits:
            raise ValueError(f"{self.chip.name} has no digits to read")
        texts = self._one_for_each_chip("text", [text] if isinstance(text, str) else text)
        expected = [string("text", each).strip() for each in texts]
        seen = [chip_state(self.chip, state) for state in self.states]
        if expected == [each.text for each in seen]:
            return None
        return side_by_side(
            [*self._drawn([_segments(each) for each in expected]), repr(expected)],
            [*self._drawn([each.lit for each in seen]), repr([each.text for each in seen])],
        )

    def of_picture(self, picture: str | Sequence[str]) -> str | None:
        expected = picture.split() if isinstance(picture, str) else list(picture)
        if not all(re.fullmatch(r"[#.]+", string("a picture's row", row)) for row in expected):
            raise ValueError("a picture's rows hold '#' for lit and '.' for dark")
        seen = _native.text_rows(self.chip, self.states, self.layout)
        if expected == seen:
            return None
        marked = [
            f"{row}  <" if wanted != row else row
            for wanted, row in zip_longest(expected, seen, fillvalue="")
        ]
        return side_by_side(expected, marked)

    def _one_for_each_chip(self, name: str, values: Sequence[_Value]) -> Sequence[_Value]:
        if len(values) != len(self.states):
            raise ValueError(f"{name} needs a list with one entry for each chip, from chip 0")
        return values

    def _drawn(self, lit: list[list[int]]) -> list[str]:
        states = [_native.ChipState() for _ in lit]
        for state, values in zip(states, lit, strict=True):
            state.lit = values + [0] * (len(state.lit) - len(values))
            state.level = [1.0] * len(state.level)
        return _native.draw_terminal(self.chip, states, self.layout).splitlines()


def side_by_side(expected: list[str], seen: list[str]) -> str:
    left, right = ["Expected:", *expected], ["Seen:", *seen]
    column = max(map(len, left)) + 4
    return "\n".join(
        f"{one:<{column}}{other}".rstrip() for one, other in zip_longest(left, right, fillvalue="")
    )


def _segments(text: str) -> list[int]:
    """Eight digits that read as `text`, but for a blank where no pattern does."""
    patterns = {_native.read_digits([each] + [0] * 7): each for each in range(0x7F, 0, -1)}
    digits = [
        patterns.get(character, 0) | (0x80 if point else 0)
        for character, point in re.findall(r"([^.]|(?=\.))(\.?)", text)
    ]
    return (digits[::-1] + [0] * 8)[:8]
