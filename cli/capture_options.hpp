#pragma once

#include <CLI/CLI.hpp>

#include "sim/replay/bus_recording.hpp"

namespace ledtwin::cli {

// Opens a group of its own in the help.
void add_reading_options(CLI::App& parser, sim::RecordingOptions& recording,
                         std::optional<sim::EdgeOrder>& edge_order);

}  // namespace ledtwin::cli
