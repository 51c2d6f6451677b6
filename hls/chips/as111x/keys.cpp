#include "hls/chips/as111x/keys.hpp"

#include "hls/chips/as111x/display.hpp"
#include "hls/chips/as111x/registers.hpp"
#include "hls/lang/module.hpp"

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

KeyScanPosition drive_key_lines(Module& m) {
  const Value awake = m.input("awake");
  const Value step = m.input("step", 4);
  const Value key_slot = m.input("key_slot");
  const Value second_key_slot = m.input("second_key_slot");
  const Value step_ends = m.input("step_ends");
  const Value slot_ends = m.input("slot_ends");

  const Value line = m.wire("line", concat({second_key_slot, step.slice(3, 2)}));
  const Reg driving = m.reg("driving", 1, "awake when this step began");
  m.always("", [&] { m.when(step_ends, [&] { driving.next(awake); }); });
  m.output("key_lines", select(driving && key_slot && step.any(), ~one_hot(line), 0));
  return {
      .line = line,
      .line_ends =
          m.wire("line_ends", awake && step_ends && key_slot && step.slice(1, 0).all_ones()),
      .slot_ends = m.wire("slot_ends_awake", slot_ends && awake),
      .last_slot = m.delayed("last_slot", key_slot && second_key_slot,
                             "valid when a slot ends, since its inputs last changed as it began")};
}

KeySamples sample_keys(Module& m, const std::vector<std::string>& pins,
                       const KeyScanPosition& scan) {
  // Each list has the last pin first, as concat() wants it.
  std::vector<Value> lows;
  std::vector<Reg> samples;
  std::vector<Value> on_line;
  for (const std::string& pin : std::vector<std::string>(pins.rbegin(), pins.rend())) {
    lows.push_back(m.input(pin + "_low"));
    samples.push_back(m.reg(pin + "_samples", 8, "1 is closed"));
    on_line.push_back(samples.back()[scan.line]);
  }
  const Value pins_low = m.wire("pins_low", concat(lows));
  const Reg pressed = m.reg("pressed", pins_low.width(), "pins_low, as late as the scan's steps");
  m.always("", [&] { pressed.next(pins_low); });
  const Value was_pressed =
      m.delayed("was_pressed", concat(on_line),
                "valid when a line ends, since line and the samples last changed as it began");

  const Reg moved = m.reg("moved", 1, "a sample changed earlier in this scan");
  const Value unsteady = m.wire("unsteady", moved || was_pressed != pressed);
  const Value this_line = m.wire("this_line", one_hot(scan.line));
  m.always("", {.clear = m["pin_reset"]}, [&] {
    m.when(scan.line_ends, [&] {
      int bit = pressed.width();
      for (const Reg& sample : samples) {
        sample.next((sample & ~this_line) | select(pressed[--bit], this_line, 0));
      }
      moved.next(unsteady && !scan.line.all_ones());
    });
  });
  return {.latest = m.wire("samples", concat({samples.begin(), samples.end()})),
          .unsteady = unsteady,
          .steady_next = !moved && was_pressed == pins_low};
}

// Returns a signal that is high, as a slot ends, if that slot completes 20 ms without a change.
Value debounce(Module& m, const KeyScanPosition& scan, const KeySamples& samples) {
  const Value pin_reset = m["pin_reset"];
  const Reg quiet_slots = m.reg("quiet_slots", bits_for(debounce_slots - 1));
  Value settled =
      m.delayed("settled", quiet_slots == debounce_slots - 1,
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
Value serve_key_registers(Module& m, const Value& closed) {
  const Value address = m.input("address", address_bits);
  Value data = 0;
  std::vector<Value> selects;
  for (int n = 0; n < closed.width() / 8; ++n) {
    selects.push_back(m.delayed(fmt::format("at_{:02x}", first_key_register + n),
                                address == hex(address_bits, first_key_register + n),
                                "valid at a fetch, since the address is steady well before one"));
    data = select(selects.back(), ~closed.slice(8 * n + 7, 8 * n), data);
  }
  m.output("read_data", data, "zero unless address is a key register's");
  return m.input("fetch") && concat(selects).any();
}

}  // namespace

Component keyscan(const std::vector<std::string>& pins) {
  Module m("keyscan",
           "Walks a 0 across the segment lines in the key slots, and debounces the keys.");
  const Value pin_reset = m.input("pin_reset");
  const Value straps_in_use = m.input("straps_in_use");
  const KeyScanPosition scan = drive_key_lines(m);
  const KeySamples samples = sample_keys(m, pins, scan);
  const Value settled = debounce(m, scan, samples);

  // The two lowest bits are the first pin's lines G and F, where the address straps are.
  const auto straps = [](const Value& bits) { return bits.slice(1, 0); };
  const auto keys = [](const Value& bits) { return bits.slice(bits.width() - 1, 2); };
  const Reg closed = m.reg("closed", samples.latest.width(), "the key registers, inverted");
  const Reg irq_pull = m.output_reg("irq_pull");
  const Value fetched = serve_key_registers(m, closed);

  const Value ready = m.delayed(
      "ready", scan.last_slot && settled && samples.steady_next,
      "when a slot ends, this is last_slot && settled && !unsteady, worked out a cycle ahead");
  const Value keys_differ =
      m.delayed("keys_differ", keys(samples.latest) != keys(closed),
                "valid whenever ready is 1, since this scan has then changed no sample");
  const Value straps_differ =
      m.delayed("straps_differ", straps(samples.latest) != straps(closed),
                "valid when the scan ends, since G and F are sampled in its first slot");
  const Value accepts = m.wire("accepts", scan.slot_ends && ready);
  const Value accepts_straps =
      m.wire("accepts_straps", scan.slot_ends && (ready || (scan.last_slot && straps_in_use)));
  m.always("", {.clear = pin_reset}, [&] {
    m.when(accepts, [&] { closed.next(samples.latest); }).else_when(accepts_straps, [&] {
      closed.next(concat({keys(closed), straps(samples.latest)}));
    });
    m.when((accepts && keys_differ) || (accepts_straps && straps_differ), [&] {
       irq_pull.next(1);
     }).else_when(fetched, [&] { irq_pull.next(0); });
  });
  return m.finish();
}

Component addressing(int probe_cycles) {
  Module m("addressing",
           "Self addressing. Hosts use the new address in their next transfer, so the straps are "
           "probed at once rather than in the next key slot.");
  const Value held = m.input("controls_held");
  const Value written = m.wire("written", write_strobe(m, self_addressing));
  const Value use_straps = m.input("use_straps", 1, "of the byte being written");
  const Value awake = m.input("awake");
  const Value key_low = m.input("key_low");

  const Reg in_use = m.output_reg("straps_in_use");
  const Reg due = m.reg("due", 1, "a probe waits for the chip to wake, or is under way");
  const Reg on_f = m.reg("on_f", 1, "line G is probed first, then F");
  const Reg cycles = m.reg("cycles", bits_for(probe_cycles - 1));
  const Reg a0 = m.reg("a0");
  const Reg a1 = m.reg("a1");
  const Value probing = m.output("probing", due && awake);
  const Value line_ends = m.wire("line_ends", cycles == probe_cycles - 1);
  m.output("probe_lines", concat({hex(6, 0x3F), !on_f, on_f}));
  m.output("own_address", concat({decimal(5, 0), a1, a0}));

  m.always("", {.clear = !probing || line_ends}, [&] { cycles.next(cycles + 1); });
  m.always("", {.clear = held || (written && !use_straps)}, [&] {
    m.when(written, [&] {
       in_use.next(1);
       due.next(1);
     }).else_when(line_ends, [&] {
      on_f.next(!on_f);
      due.next(!on_f);
      m.when(on_f, [&] { a1.next(!key_low); }).otherwise([&] { a0.next(!key_low); });
    });
  });
  return m.finish();
}

}  // namespace ledtwin::hls::as111x
