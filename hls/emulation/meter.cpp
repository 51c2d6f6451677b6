#include "hls/emulation/meter.hpp"

#include <algorithm>

#include "hls/emulation/protocol.hpp"
#include "hls/parts/oscillator.hpp"

namespace ledtwin::hls {
namespace {

// Declares an input of the whole chain, and returns the chosen chip's part.
Value chips_pins(Module& m, const std::string& port, int width, int chain,
                 const std::optional<Value>& chip) {
  Value all = m.input(port, width * chain);
  if (!chip) {
    return all;
  }
  std::vector<Row> rows;
  rows.reserve(chain);
  for (int index = 0; index < chain; ++index) {
    rows.push_back({index, all.slice(width * index + width - 1, width * index)});
  }
  return m.table("chips_" + port, *chip, rows);
}

// Samples once a step, and writes each pulse over its digit's last one. It goes on for a whole scan
// and then to the end of a pulse, so one that was cut off at the start is seen again whole.
Meter digit_meter(Module& m, Sequence& s, PacketWriter& packet, const ScanShape& scan, int chain,
                  const std::optional<Value>& chip) {
  const Oscillator steps(scan.step, "step_clock", "Ticks as the clones' scans step");
  m.instantiate(steps);
  const Value seg_pins = chips_pins(m, "seg", 8, chain, chip);
  const Value dig_pins = chips_pins(m, "dig_n", 8, chain, chip);
  const Reg segments = m.reg("segments", 8);
  const Reg digits = m.reg("digits", 8, "1 is on");
  m.always("", [&] {
    m.when(steps.tick, [&] {
      segments.next(seg_pins);
      digits.next(~dig_pins);
    });
  });
  const Value sampled = m.delayed("sampled", m.delayed("just_sampled", steps.tick));
  const Value is_lit = m.delayed("is_lit", digits.any());
  const auto among = [&](int mask) { return (digits & hex(8, mask)).any(); };
  const Value digit = m.wire("digit", concat({among(0xF0), among(0xCC), among(0xAA)}));

  const int scan_steps = scan.slots * scan.steps_per_slot;
  const int most_steps = scan_steps + scan.steps_per_slot;
  const Reg cleared = m.reg("cleared", bits_for(protocol::light_bytes - 1));
  const Reg step = m.reg("step", bits_for(most_steps - 1));
  const Value scan_is_over = m.delayed("scan_is_over", step >= scan_steps - 1);
  const Reg length = m.reg("length", bits_for(scan.steps_per_slot), "of this pulse so far");
  const Body measure = [=, &s, &packet] {
    s.count_up(cleared, 0, protocol::light_bytes - 1, [&] { packet.put(cleared, 0); });
    s.set(length, 0);
    s.count_up(step, 0, most_steps - 1, [&] {
      s.wait_until("sampling", sampled);
      s.when(is_lit, [&] {
         s.when(length != scan.steps_per_slot, [&] { s.set(length, length + 1); });
         packet.put(concat({digit, decimal(1, 0)}), segments);
         packet.put(concat({digit, decimal(1, 1)}), length);
       }).otherwise([&] {
        s.set(length, 0);
        s.when(scan_is_over, [&] { s.break_loop(); });
      });
    });
  };
  // Clearing and sending take less than the one step that is added.
  return {measure, ((most_steps + 1) * scan.step.cycles + scan.step.steps - 1) / scan.step.steps};
}

// Channels have no scan, but a host may dim them by ENB or by latching images in turn. So each is
// sampled many times, and its samples are counted in a memory.
Meter channel_meter(Module& m, Sequence& s, PacketWriter& packet, const ReporterSpec& spec,
                    const std::optional<Value>& chip, Time window) {
  constexpr int channel_count = protocol::light_bytes;
  constexpr int synchronizing_cycles = 3;
  constexpr std::int64_t sweep_cycles = std::int64_t{channel_count} * (synchronizing_cycles + 1);
  const std::int64_t pause = std::max<std::int64_t>(
      1, cycles_for(window / protocol::channel_samples, spec.clock) - sweep_cycles);

  const Reg channel = m.reg("channel", bits_for(channel_count - 1));
  const Value is_on =
      m.synchronized("is_on", !chips_pins(m, "out_n", channel_count, spec.chain, chip)[channel]);
  const Value current = m.delayed("current",
                                  concat({chips_pins(m, "probe", 1, spec.chain, chip),
                                          chips_pins(m, "gain", 7, spec.chain, chip)}),
                                  "not synchronised: a change can spoil one picture's brightness");
  const Reg count = m.reg("count", 8);
  const Reg stores = m.reg("stores_count");
  const Value counted = m.block_ram(
      "counts",
      {.write = stores, .write_address = channel, .write_data = count, .read_address = channel});
  const Body measure = [=, &s, &packet] {
    const auto store = [&](const Value& value) {
      s.set(count, value);
      s.set(stores, 1);
      s.wait("storing");
      s.set(stores, 0);
    };
    s.loop("samples", protocol::channel_samples, [&] {
      s.count_up(channel, 0, channel_count - 1, [&] {
        s.wait("synchronizing", synchronizing_cycles);
        store(counted + is_on.extend(8));
      });
      s.wait("pausing", pause);
    });
    s.count_up(channel, 0, channel_count - 1, [&] {
      s.wait("fetching", 2);
      packet.put(channel, counted);
      store(0);
    });
    packet.put(protocol::gain_byte, current);
  };
  // Copying and sending take less than the two sweeps that are added.
  return {measure, protocol::channel_samples * (sweep_cycles + pause) + 2 * sweep_cycles};
}

}  // namespace

Meter add_meter(Module& m, Sequence& s, PacketWriter& packet, const ReporterSpec& spec,
                const std::optional<Value>& chip, Time window) {
  return spec.scan ? digit_meter(m, s, packet, *spec.scan, spec.chain, chip)
                   : channel_meter(m, s, packet, spec, chip, window);
}

}  // namespace ledtwin::hls
