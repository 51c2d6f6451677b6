#pragma once

#include <string>
#include <string_view>

#include "sim/capture/numbers.hpp"
#include "sim/capture/reader.hpp"

// What the CSV and the VCD of Vivado's integrated logic analyser have in common.
namespace ledtwin::capture {

inline constexpr std::string_view ila_window_refusal =
    "a second window starts, and the ILA does not record the time between windows; capture again "
    "with the number of windows set to 1";
inline constexpr std::string_view ila_gap_refusal =
    "the ILA marks a gap in its samples; capture again, and let the window fill";

// Completes `info`, whose channels have the probes' names, and returns the sample period. Neither
// file states it, so this throws InputError unless the options do.
Tick set_up_ila(const std::string& file, const ReaderOptions& options, Info& info);

}  // namespace ledtwin::capture
