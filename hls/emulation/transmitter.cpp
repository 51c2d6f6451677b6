#include "hls/emulation/transmitter.hpp"

#include "hls/emulation/protocol.hpp"
#include "hls/parts/oscillator.hpp"

namespace ledtwin::hls {
namespace {

constexpr int position_bits = 5;

struct Transmitter : Module {
  Value write = input("write");
  Value write_position = input("write_position", position_bits);
  Value write_byte = input("write_byte", 8);
  Value send = input("send");
  Reg tx = output_reg("tx", 1, "", 1);

  Transmitter(std::uint16_t build_id, Hertz clock)
      : Module("transmitter", "Sends one payload as a packet, while the next one is written.") {
    const Oscillator bit_clock(choose_divider(clock, protocol::baud), "bit_clock",
                               "Times the serial line's bits");
    instantiate(bit_clock);
    const Reg filling = reg("filling", 1, "the half of the memory that is being written");
    always("", [&] { when(send, [&] { filling.next(!filling); }); });
    const Reg position = reg("position", position_bits);
    const Value payload = block_ram("payloads", {.write = write,
                                                 .write_address = concat({filling, write_position}),
                                                 .write_data = write_byte,
                                                 .read_address = concat({!filling, position})});
    const Reg shifter = reg("shifter", 8);
    const Reg crc = reg("crc", 16);

    Sequence s(*this, "packets");
    const Routine send_byte = s.routine("send_byte", [&] {
      s.wait_until("stop_bit", bit_clock.tick);
      s.set(tx, 0);
      s.loop("bits_sent", 8, [&] {
        s.wait_until("early_bit", bit_clock.tick);
        s.set(tx, shifter[0]);
        s.set(crc, crc_after(crc, shifter[0]));
        s.set(shifter, shifter >> 1);
      });
      s.wait_until("last_bit", bit_clock.tick);
      s.set(tx, 1);
    });
    const auto send_value = [&](const Value& byte) {
      s.set(shifter, byte);
      s.call(send_byte);
    };
    s.run("Sending the CRC's low byte shifts its high byte down.", [&] {
      s.forever([&] {
        s.wait_until("idle", send);
        s.set(crc, hex(16, protocol::crc_start));
        send_value(hex(8, protocol::sync));
        send_value(hex(8, build_id & 0xFF));
        send_value(hex(8, build_id >> 8));
        s.count_up(position, 0, protocol::payload_bytes - 1, [&] {
          s.wait("fetching", 2);
          send_value(payload);
        });
        send_value(crc.slice(7, 0));
        send_value(crc.slice(7, 0));
      });
    });
    assert_that(!send || s.waiting_in("idle"), "a packet is out before the next one is due");
  }
};

}  // namespace

Value crc_after(const Value& crc, const Value& bit) {
  return (crc >> 1) ^ select(crc[0] ^ bit, hex(16, protocol::crc_polynomial), 0);
}

PacketWriter::PacketWriter(Module& m, Sequence& s, std::uint16_t build_id, Hertz clock)
    : s_(s),
      write_(m.reg("packet_write")),
      position_(m.reg("packet_position", position_bits)),
      byte_(m.reg("packet_byte", 8)),
      send_(m.reg("packet_send")) {
  const Transmitter transmitter(build_id, clock);
  m.instantiate(transmitter, {{transmitter.write, write_},
                              {transmitter.write_position, position_},
                              {transmitter.write_byte, byte_},
                              {transmitter.send, send_}});
  m.output("serial_tx", transmitter.tx);
}

void PacketWriter::put(const Value& position, const Value& byte) {
  s_.set(position_, position.width() == 0 ? position : position.extend(position_bits));
  s_.set(byte_, byte.width() == 0 ? byte : byte.extend(8));
  s_.set(write_, 1);
  s_.wait("putting");
  s_.set(write_, 0);
}

void PacketWriter::send(const Value& index) {
  put(protocol::index_byte, index);
  s_.set(send_, 1);
  s_.wait("handing_over");
  s_.set(send_, 0);
}

}  // namespace ledtwin::hls
