#include "sim/bus/display_watch.hpp"

#include <fmt/format.h>

#include <bit>

namespace ledtwin::sim {

void DisplayWatch::digit_written(Time time, std::size_t chip) {
  chips_[chip].first_digit = chips_[chip].first_digit.value_or(time);
}

void DisplayWatch::update(Time time, std::size_t chip, const ChipState& state) {
  History& history = chips_[chip];
  history.was_awake = history.was_awake || state.awake;
  history.test_started =
      state.display_test ? Since(history.test_started.value_or(time)) : std::nullopt;
  unsigned fresh = state.undefined_digits & ~history.undefined_shown;
  history.undefined_shown |= state.undefined_digits;
  for (; fresh != 0; fresh &= fresh - 1) {
    findings_.add("unwritten-digit", time, [&] {
      return fmt::format(
          "{} scans digit {} before it was ever written, so it shows whatever it held at "
          "power-up. Clear the digits before waking the chip or raising the scan limit.",
          name(chip), std::countr_zero(fresh));
    });
  }
}

void DisplayWatch::finish() {
  for (std::size_t chip = 0; chip < chips_.size(); ++chip) {
    const History& history = chips_[chip];
    if (history.first_digit && !history.was_awake) {
      findings_.add("still-shut-down", *history.first_digit, [&] {
        return name(chip) +
               " was given digits but never woken, so it stays dark. Write 1 to register 0x0C; "
               "if the host did so before the capture began, record again from power-up.";
      });
    }
    if (history.test_started) {
      findings_.add("test-mode-on", *history.test_started, [&] {
        return name(chip) +
               " is left in display test, which lights everything whatever else is written. "
               "Write 0 to register 0x0F during set-up.";
      });
    }
  }
}

std::string DisplayWatch::name(std::size_t chip) const {
  return chips_.size() == 1 ? "The chip" : fmt::format("Chip {}", chip);
}

}  // namespace ledtwin::sim
