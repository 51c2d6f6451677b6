#pragma once

#include <cstdint>
#include <optional>

#include "hls/emulation/reporters.hpp"
#include "hls/emulation/transmitter.hpp"

namespace ledtwin::hls {

// Measures the light at one chip's output pins.
struct Meter {
  Body measure;                     // the statements, which put it into the packet
  std::int64_t longest_cycles = 0;  // that they take
};

// Gives `m` the inputs `seg` and `dig_n`, or `out_n`, `gain` and `probe`, of the whole chain.
// `chip` says whose are measured, if there are several. Channels are watched for `window` at least.
Meter add_meter(Module& m, Sequence& s, PacketWriter& packet, const ReporterSpec& spec,
                const std::optional<Value>& chip, Time window);

}  // namespace ledtwin::hls
