#include "hls/chips/as111x/keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hls/chips/as111x/display.hpp"
#include "hls/parts/logic.hpp"
#include "ledtwin/hls/sequence.hpp"

// A key scan is the two key slots of a frame, in which each segment line is 0 for four steps.
//
// To meet a fast system clock, the keyscan works out its decisions a cycle ahead or applies them a
// cycle late, with delayed(). Each such signal states why that cycle changes nothing. All rely on
// one invariant: two steps never end in consecutive cycles.
namespace ledtwin::hls::as111x {
namespace {

constexpr int debounce_slots = slots_per_second * 20 / 1000;

// Where the scan is. Keys are scanned only while the chip is awake.
struct KeyScanPosition {
  Value line;  // the segment line that is 0
  Value line_ends;
  Value slot_ends;
  Value last_slot;
};

struct KeySamples {
  Value latest;       // eight bits a pin, the first pin lowest; 1 is closed
  Value unsteady;     // a sample of this scan differs from the last scan's, the one due included
  Value steady_next;  // !unsteady, a cycle early
};

KeyScanPosition drive_key_lines(Keyscan& m) {
  const Value line = m.wire("line", concat({m.second_key_slot, m.step.slice(3, 2)}));
  const Reg driving = m.reg("driving", 1, "awake when this step began");
  m.always("", [&] { m.when(m.step_ends, [&] { driving.next(m.awake); }); });
  m.assign(m.key_lines, select(driving && m.key_slot && m.step.any(), ~one_hot(line), 0));
  return {
      .line = line,
      .line_ends = m.wire("line_ends",
                          m.awake && m.step_ends && m.key_slot && m.step.slice(1, 0).all_ones()),
      .slot_ends = m.wire("slot_ends_awake", m.slot_ends && m.awake),
      .last_slot = m.delayed("last_slot", m.key_slot && m.second_key_slot,
                             "valid when a slot ends, since its inputs last changed as it began")};
}

KeySamples sample_keys(Keyscan& m, const std::vector<std::string>& pins,
                       const KeyScanPosition& scan) {
  // Each list has the last pin first, as concat() wants it.
  std::vector<Reg> samples;
  std::vector<Value> on_line;
  for (const std::string& pin : std::vector<std::string>(pins.rbegin(), pins.rend())) {
    samples.push_back(m.reg(pin + "_samples", 8, "1 is closed"));
    on_line.push_back(samples.back()[scan.line]);
  }
  const Value pins_low = m.wire("pins_low", concat(m.pins_low));
  const Reg pressed = m.reg("pressed", pins_low.width(), "pins_low, as late as the scan's steps");
  m.always("", [&] { pressed.next(pins_low); });
  const Value was_pressed =
      m.delayed("was_pressed", concat(on_line),
                "valid when a line ends, since line and the samples last changed as it began");

  const Reg moved = m.reg("moved", 1, "a sample changed earlier in this scan");
  const Value unsteady = m.wire("unsteady", moved || was_pressed != pressed);
  const Value low_bits = scan.line.slice(1, 0);
  const Value this_line =
      m.wire("this_line", concat({low_bits == 3, low_bits == 2, low_bits == 1, low_bits == 0}),
             "of the four in this key slot");
  m.always("", {.clear = m.pin_reset}, [&] {
    m.when(scan.line_ends, [&] {
      int bit = pressed.width();
      for (const Reg& sample : samples) {
        const Value level = repeat(4, pressed[--bit]);
        const Value low = sample.slice(3, 0);
        const Value high = sample.slice(7, 4);
        sample.next(select(scan.line[2], concat({masked(this_line, level, high), low}),
                           concat({high, masked(this_line, level, low)})));
      }
      moved.next(unsteady && !scan.line.all_ones());
    });
  });
  return {.latest = m.wire("samples", concat({samples.begin(), samples.end()})),
          .unsteady = unsteady,
          .steady_next = !moved && was_pressed == pins_low};
}

// Returns a signal that is high, as a slot ends, if that slot completes 20 ms without a change.
Value debounce(Keyscan& m, const KeyScanPosition& scan, const KeySamples& samples) {
  const Value pin_reset = m.pin_reset;
  const Reg quiet_slots = m.reg("quiet_slots", bits_for(debounce_slots - 1));
  Value settled =
      m.delayed("settled", has_reached(quiet_slots, debounce_slots - 1),
                "valid when a slot ends, since quiet_slots last changed just after it began");
  const Value disturbed =
      m.delayed("disturbed", scan.slot_ends && scan.last_slot && samples.unsteady,
                "clears quiet_slots a cycle late, long before the next slot ends");
  const Value counts = m.delayed("counts", scan.slot_ends && !pin_reset,
                                 "as late as disturbed, which therefore wins in the same slot");
  m.always("", {.clear = pin_reset || disturbed},
           [&] { m.when(counts && !settled, [&] { quiet_slots.next(quiet_slots + 1); }); });
  return settled;
}

// Puts the key registers, where 0 is a closed key, on the register bus. Returns their read strobe.
Value serve_key_registers(Keyscan& m, const Value& closed) {
  Value data = 0;
  std::vector<Value> selects;
  for (int n = 0; n < closed.width() / 8; ++n) {
    selects.push_back(m.delayed(fmt::format("at_{:02x}", first_key_register + n),
                                m.address == hex(address_bits, first_key_register + n),
                                "valid at a fetch, since the address is steady well before one"));
    data = select(selects.back(), ~closed.slice(8 * n + 7, 8 * n), data);
  }
  m.assign(m.read_data, data);
  return m.fetch && concat(selects).any();
}

std::vector<Value> key_inputs(Module& m, const std::vector<std::string>& pins) {
  std::vector<Value> lows;
  std::for_each(pins.rbegin(), pins.rend(),
                [&](const std::string& pin) { lows.push_back(m.input(pin + "_low")); });
  return lows;
}

}  // namespace

Keyscan::Keyscan(const std::vector<std::string>& pins)
    : Module("keyscan",
             "Walks a 0 across the segment lines in the key slots, and debounces the keys."),
      pins_low(key_inputs(*this, pins)) {
  const KeyScanPosition scan = drive_key_lines(*this);
  const KeySamples samples = sample_keys(*this, pins, scan);
  const Value settled = debounce(*this, scan, samples);

  // The two lowest bits are the first pin's lines G and F, where the address straps are.
  const auto straps = [](const Value& bits) { return bits.slice(1, 0); };
  const auto keys = [](const Value& bits) { return bits.slice(bits.width() - 1, 2); };
  const Reg closed = reg("closed", samples.latest.width(), "the key registers, inverted");
  const Value fetched = serve_key_registers(*this, closed);

  const Value ready = delayed(
      "ready", scan.last_slot && settled && samples.steady_next,
      "when a slot ends, this is last_slot && settled && !unsteady, worked out a cycle ahead");
  const Value keys_differ =
      delayed("keys_differ", keys(samples.latest) != keys(closed),
              "valid whenever ready is 1, since this scan has then changed no sample");
  const Value straps_differ =
      delayed("straps_differ", straps(samples.latest) != straps(closed),
              "valid when the scan ends, since G and F are sampled in its first slot");
  const Value accepts = wire("accepts", scan.slot_ends && ready);
  const Value accepts_straps =
      wire("accepts_straps", scan.slot_ends && (ready || (scan.last_slot && straps_in_use)));
  always("", {.clear = pin_reset}, [&] {
    when(accepts, [&] { closed.next(samples.latest); }).else_when(accepts_straps, [&] {
      closed.next(concat({keys(closed), straps(samples.latest)}));
    });
    when((accepts && keys_differ) || (accepts_straps && straps_differ), [&] {
      irq_pull.next(1);
    }).else_when(fetched, [&] { irq_pull.next(0); });
  });
}

Addressing::Addressing(int probe_cycles)
    : Module("addressing",
             "Self addressing. Hosts use the new address in their next transfer, so the straps are "
             "probed at once rather than in the next key slot.") {
  const Value written = wire("written", write_strobe(write, address, self_addressing));
  const Reg cycles = reg("cycles", bits_for(probe_cycles - 1));
  const Reg a0 = reg("a0");
  const Reg a1 = reg("a1");
  const Value next_cycles = successor(*this, "next_cycles", cycles);
  const Value line_ends = wire("line_ends", has_reached(cycles, probe_cycles - 1));
  const Value line_done = wire("line_done", line_ends && !written, "a write repeats the line");
  always("A line's time counts only while the chip is awake.", {.clear = !probing || line_ends},
         [&] { cycles.next(next_cycles); });

  Sequence s(*this, "probe", {.restart = held || (written && !use_straps)});
  s.run("Line G is 0 for a while and gives A0; then line F gives A1.", [&] {
    s.forever([&] {
      s.wait_until("idle", written);
      s.set(straps_in_use, 1);
      s.wait_until("on_g", line_done);
      s.set(a0, !key_low);
      s.wait_until("on_f", line_done);
      s.set(a1, !key_low);
    });
  });
  const Value on_f = s.waiting_in("on_f");
  assign(probing, (s.waiting_in("on_g") || on_f) && awake);
  assign(probe_lines, concat({hex(6, 0x3F), !on_f, on_f}));
  assign(own_address, concat({decimal(5, 0), a1, a0}));
}

}  // namespace ledtwin::hls::as111x
