#pragma once

#include <cstdint>

#include "ledtwin/hls.hpp"
#include "support/units.hpp"

namespace ledtwin::hls {

// `crc` after one more bit.
Value crc_after(const Value& crc, const Value& bit);

// Statements that fill a packet and send it on the output `serial_tx`. A packet goes out while the
// next is filled, so two must be a packet's time apart.
class PacketWriter {
 public:
  PacketWriter(Module& m, Sequence& s, std::uint16_t build_id, Hertz clock);

  // A byte keeps the value that it had two packets ago, unless it is put again.
  void put(const Value& position, const Value& byte);
  void send(const Value& index);

 private:
  Sequence& s_;
  Reg write_;
  Reg position_;
  Reg byte_;
  Reg send_;
};

}  // namespace ledtwin::hls
