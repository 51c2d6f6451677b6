#include "hls/chips/as111x/registers.hpp"
#include "hls/parts/register_map.hpp"

namespace ledtwin::hls::as1117 {

Component pacing() {
  Module m("pacing", "When the scan runs and steps.");
  const auto inputs = [&](const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      m.input(name);
    }
  };
  inputs({"awake", "display_test", "test_open", "test_short", "soft_reset", "probe_due",
          "external_clock", "scl_rose", "oscillator_tick"});
  const Value wanted =
      m.wire("wanted", m["awake"] || m["display_test"] || m["test_open"] || m["test_short"]);
  const Value held = m.wire("held", m["soft_reset"] || (m["probe_due"] && m["awake"]));
  const Value tick =
      m.wire("tick", select(m["external_clock"], m["scl_rose"], m["oscillator_tick"]));
  const Value run = m.output("run", wanted && !held);
  const Value steps = m.output("steps", run && tick);
  const Value slot_ends = m.output("slot_ends", steps && m.input("step", 4).all_ones());
  m.output("slot_ends_awake", slot_ends && m["awake"]);
  return m.finish();
}

Component blink() {
  constexpr int slots_per_half_second = slots_per_second / 2;
  Module m("blink", "The blink phase, and the restart that brings several chips into step.");
  const Value pin_reset = m.input("pin_reset");
  const Value writes_feature = accesses(m, "write", feature);
  const Value sync_bit = m.input("sync_bit", 1, "of the byte being written");
  const Value stop = m.input("stop");
  const Value slot_ends = m.input("slot_ends");
  const Value enable = m.input("blink_enable");

  const Reg sync_due = m.reg("sync_due");
  const Value restart = m.output("restart", stop && sync_due);
  m.always("", {.clear = pin_reset || stop},
           [&] { m.when(writes_feature, [&] { sync_due.next(sync_bit); }); });

  const Reg slots = m.reg("slots", bits_for(slots_per_half_second - 1));
  const Reg half_seconds = m.reg("half_seconds", 2);
  const Value half_second_ends = m.delayed("half_second_ends", slots == slots_per_half_second - 1);
  const Value cleared = m.wire("cleared", !enable || restart);
  const Value counts =
      m.delayed("counts", slot_ends && !cleared, "the phase matters only a step later");
  m.always("", {.clear = cleared}, [&] {
    m.when(counts, [&] {
      slots.next(select(half_second_ends, 0, slots + 1));
      m.when(half_second_ends, [&] { half_seconds.next(half_seconds + 1); });
    });
  });
  const Value second_phase =
      m.wire("second_phase", select(m.input("blink_slow"), half_seconds[1], half_seconds[0]));
  m.output("blink_lit", !enable || second_phase != m.input("blink_starts_lit"));
  return m.finish();
}

Component led_test() {
  Module m("led_test", "The open and short LED test: one frame with everything on.");
  const Value pin_reset = m.input("pin_reset");
  const Value held = m.input("controls_held");
  const Value written = m.wire("written", accesses(m, "write", test_mode));
  const Value request = m.input("test_bits", 2, "of the byte being written: open, short");
  const Value steps = m.input("steps");
  const Value slot_ends = m.input("slot_ends");
  const Value digit = m.input("digit", 3);
  const Value at_frame_start = m.input("at_frame_start");

  const Reg open = m.output_reg("test_open");
  const Reg shorted = m.output_reg("test_short");
  const Reg fault_found = m.output_reg("fault_found");
  const Reg measuring = m.reg("measuring");
  const Value busy = m.output("test_busy", open || shorted);
  const Value lights = m.output("test_lights", measuring || (busy && at_frame_start));
  const Value records = m.wire("records", measuring && slot_ends);
  m.always("", {.clear = held}, [&] {
    m.when(written,
           [&] {
             open.next(request[1]);
             shorted.next(request[0]);
             measuring.next(0);
           })
        .else_when(records && digit.all_ones(),
                   [&] {
                     open.next(0);
                     shorted.next(0);
                     measuring.next(0);
                   })
        .else_when(steps, [&] { measuring.next(lights); });
  });

  const Value seen = m.wire(
      "seen",
      (m.input("led_open", 8) & repeat(8, open)) | (m.input("led_short", 8) & repeat(8, shorted)),
      "not synchronised: the comparators have had 15 steps to answer this chip's own outputs");
  m.always("", {.clear = held || (written && request.any())},
           [&] { m.when(records && seen.any(), [&] { fault_found.next(1); }); });

  std::vector<Arm> arms;
  for (int n = 0; n < 8; ++n) {
    const Reg faults = m.output_reg(fmt::format("faults{}", n), 8);
    arms.push_back({n, [faults, &seen] { faults.next(seen); }});
  }
  m.always("", {.clear = pin_reset}, [&] { m.when(records, [&] { m.match(digit, arms); }); });
  return m.finish();
}

}  // namespace ledtwin::hls::as1117
