"""Golden models of LED driver chips, for Python drivers' tests and cocotb benches."""

from ledtwin._display import Display, chips
from ledtwin._results import Cause, ChipState, Finding

__all__ = ["Cause", "ChipState", "Display", "Finding", "chips"]
