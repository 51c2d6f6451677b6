#include "hls/chips/as111x/display.hpp"

#include "hls/chips/as111x/registers.hpp"
#include "hls/parts/decoder.hpp"
#include "hls/parts/digit_memory.hpp"
#include "hls/parts/oscillator.hpp"
#include "hls/parts/scan_engine.hpp"

namespace ledtwin::hls::as111x {
namespace {

// The slot's end cuts the longest pulse to 15 steps.
constexpr ScanSpec scan_with_key_slots = {
    .steps_per_slot = steps_per_slot,
    .blank_steps = 1,
    .lit_steps = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16},
    .key_slots = true};

Component pacing() {
  Module m("pacing", "When the scan runs and steps.");
  const Value awake = m.input("awake");
  const Value display_test = m.input("display_test");
  const Value test_busy = m.input("test_busy");
  const Value soft_reset = m.input("soft_reset");
  const Value hold_scan = m.input("hold_scan");
  const Value external_clock = m.input("external_clock");
  const Value external_tick = m.input("external_tick");
  const Value oscillator_tick = m.input("oscillator_tick");
  const Value step = m.input("step", 4);

  const Value wanted = m.wire("wanted", awake || display_test || test_busy);
  const Value held = m.wire("held", soft_reset || hold_scan);
  const Value tick = m.wire("tick", select(external_clock, external_tick, oscillator_tick));
  const Value run = m.output("run", wanted && !held);
  const Value step_ends = m.output("step_ends", run && tick);
  m.output("slot_ends", step_ends && step.all_ones());
  return m.finish();
}

Component blink() {
  constexpr int slots_per_half_second = slots_per_second / 2;
  Module m("blink", "The blink phase, and the restart that brings several chips into step.");
  const Value pin_reset = m.input("pin_reset");
  const Value writes_feature = write_strobe(m, feature);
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
  const Value half_second_ends =
      m.delayed("half_second_ends", slots == slots_per_half_second - 1,
                "valid when it is used, since slots changes only once a slot");
  const Value cleared = m.wire("cleared", !enable || restart);
  const Value counts = m.delayed("counts", slot_ends && !cleared,
                                 "a cycle late, but no pulse starts until a step later");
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
  const Value written = m.wire("written", write_strobe(m, test_mode));
  const Value request = m.input("test_bits", 2, "of the byte being written: open, short");
  const Value step_ends = m.input("step_ends");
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
        .else_when(step_ends, [&] { measuring.next(lights); });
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

void declare_display_ports(Module& m) {
  m.input("pin_reset", 1, "resets everything but the digits");
  m.input("address", address_bits, "the register bus");
  m.input("data", 8);
  m.input("write");
  m.input("stop", 1, "a transfer ends");
  m.input("external_tick", 1, "steps the scan while the external clock is selected");
  m.input("hold_scan", 1, "holds the scan at its start");
  m.input("idle_seg", 8, "what seg shows while no digit is on");
  m.input("led_open", 8);
  m.input("led_short", 8);
  m.input("rset_is_open");
  m.input("rset_is_short");

  m.output("read_data", 8, "two cycles behind address; zero unless a register here has it");
  m.output("seg", 8);
  m.output("dig_n", 8);
  m.output("awake");
  m.output("controls_held", 1, "by pin_reset or the feature register's reset bit");
  m.output("step", 4, "where the scan is");
  m.output("key_slot");
  m.output("second_key_slot", 1, "tells the two apart while key_slot is 1");
  m.output("step_ends");
  m.output("slot_ends");
}

}  // namespace

Component display(const Divider& divider, bool block_ram) {
  Module m("display", "The display core: registers, scan, blink and LED test.");
  declare_display_ports(m);
  const Value data = m["data"];
  const Value at_frame_start = m.wire("at_frame_start");
  const Value all_on = m.wire("all_on");

  m.instantiate(controls());
  m.instantiate(intensities());
  m.instantiate(digit_memory({.address_bits = address_bits, .block_ram = block_ram}));
  m.instantiate(read_back());
  m.instantiate(pacing());
  m.instantiate(blink(), {{"sync_bit", data[6]}});
  m.instantiate(led_test(), {{"test_bits", data.slice(2, 1)}});
  m.instantiate(oscillator(divider));
  m.instantiate(decoder(Fonts::CodeBAndHex, true));
  m.instantiate(scan_engine(scan_with_key_slots),
                {{"tick", m["step_ends"]}, {"visible", (m["blink_lit"] && m["awake"]) || all_on}});

  m.assign(at_frame_start, !m["key_slot"] && m["digit"] == 0 && m["step"] == 0);
  m.assign(all_on, m["display_test"] || m["test_lights"]);
  m.assign(m["second_key_slot"], m["digit"][0]);
  return m.finish();
}

}  // namespace ledtwin::hls::as111x
