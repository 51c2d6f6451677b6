#include "cli/capture_options.hpp"

#include "cli/options.hpp"

namespace ledtwin::cli {

void add_reading_options(CLI::App& parser, sim::RecordingOptions& recording,
                         std::optional<sim::EdgeOrder>& edge_order) {
  parser.option_defaults()->group("Reading the capture");
  add_repeated(parser, "--pin", recording.pins, "PIN=CHANNEL", "Name a pin's channel");
  add_frequency(parser, "--sample-rate", recording.reader.sample_rate,
                "For a file that states none");
  add_time(parser, "--time-unit", recording.reader.time_unit, "For a file that states none");
  add_repeated(parser, "--threshold", recording.reader.thresholds, "[CHANNEL=]VOLTS",
               "For a file of volts (default: found for each channel)");
  add_time(parser, "--frame-gap", recording.reader.frame_gap,
           "For a table of bytes with no selects: a pause this long ends a frame");
  add_choice<int>(parser, "--address-bits", recording.reader.address_bits, {{"7", 7}, {"8", 8}},
                  "For a table of I2C bytes: how its addresses are written");
  add_choice<sim::EdgeOrder>(
      parser, "--edge-order", edge_order,
      {{"data-first", sim::EdgeOrder::DataFirst}, {"clock-first", sim::EdgeOrder::ClockFirst}},
      "Within one timestamp (default: by the file's origin)");
}

}  // namespace ledtwin::cli
