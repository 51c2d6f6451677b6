#include "hls/chips/as111x/display.hpp"

#include "hls/parts/decoder.hpp"
#include "hls/parts/digit_memory.hpp"
#include "hls/parts/logic.hpp"
#include "hls/parts/oscillator.hpp"
#include "hls/parts/ring_memory.hpp"
#include "hls/parts/scan_engine.hpp"
#include "ledtwin/hls/sequence.hpp"

namespace ledtwin::hls::as111x {
namespace {

// The slot's end cuts the longest pulse to 15 steps.
constexpr ScanSpec scan_with_key_slots = {
    .steps_per_slot = steps_per_slot,
    .blank_steps = 1,
    .lit_steps = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16},
    .key_slots = true,
    .pipelined = true};

struct Pacing : Module {
  Value awake = input("awake");
  Value display_test = input("display_test");
  Value test_busy = input("test_busy");
  Value soft_reset = input("soft_reset");
  Value hold_scan = input("hold_scan");
  Value external_clock = input("external_clock");
  Value external_tick = input("external_tick");
  Value oscillator_tick = input("oscillator_tick");
  Value step = input("step", 4);
  Value tick = output("tick");
  Value held = output("scan_held");
  Value run = output("run");
  Value step_ends = output("step_ends");
  Value slot_ends = output("slot_ends");

  Pacing() : Module("pacing", "When the scan runs and steps.") {
    const Value wanted = wire("wanted", awake || display_test || test_busy);
    assign(held, soft_reset || hold_scan);
    assign(tick, select(external_clock, external_tick, oscillator_tick));
    assign(run, wanted && !held);
    assign(step_ends, run && tick);
    assign(slot_ends, step_ends && step.all_ones());
  }
};

struct Blink : Module {
  Value pin_reset = input("pin_reset");
  Value write = input("write");
  Value address = input("address", address_bits);
  Value sync_bit = input("sync_bit", 1, "of the byte being written");
  Value stop = input("stop");
  Value slot_ends = input("slot_ends");
  Value enable = input("blink_enable");
  Value slow = input("blink_slow");
  Value starts_lit = input("blink_starts_lit");
  Value restart = output("restart");
  Value lit = output("blink_lit");

  Blink()
      : Module("blink", "The blink phase, and the restart that brings several chips into step.") {
    constexpr int slots_per_half_second = slots_per_second / 2;
    const Reg sync_due = reg("sync_due");
    assign(restart, stop && sync_due);
    always("", {.clear = pin_reset || stop},
           [&] { when(write_strobe(write, address, feature), [&] { sync_due.next(sync_bit); }); });

    const Reg slots = reg("slots", bits_for(slots_per_half_second - 1));
    const Reg half_seconds = reg("half_seconds", 2);
    const Value half_second_ends =
        delayed("half_second_ends", has_reached(slots, slots_per_half_second - 1),
                "valid when it is used, since slots changes only once a slot");
    const Value cleared = wire("cleared", !enable || restart);
    const Value counts = delayed("counts", slot_ends && !cleared,
                                 "a cycle late, but no pulse starts until a step later");
    always("", {.clear = cleared}, [&] {
      when(counts, [&] {
        slots.next(select(half_second_ends, 0, slots + 1));
        when(half_second_ends, [&] { half_seconds.next(half_seconds + 1); });
      });
    });
    const Value second_phase = wire("second_phase", select(slow, half_seconds[1], half_seconds[0]));
    assign(lit, !enable || second_phase != starts_lit);
  }
};

struct LedTest : Module {
  Value pin_reset = input("pin_reset");
  Value held = input("controls_held");
  Value write = input("write");
  Value address = input("address", address_bits);
  Value request = input("test_bits", 2, "of the byte being written: open, short");
  Value step_ends = input("step_ends");
  Value tick = input("tick");
  Value scan_held = input("scan_held");
  Value step = input("step", 4);
  Value digit = input("digit", 3);
  Value at_frame_start = input("at_frame_start");
  Value led_open = input("led_open", 8);
  Value led_short = input("led_short", 8);
  Reg open = output_reg("test_open");
  Reg shorted = output_reg("test_short");
  Reg fault_found = output_reg("fault_found");
  Value busy = output("test_busy");
  Value lights = output("test_lights");
  Value low_faults = output("low_faults", 8, "of the digit from 0 to 3 whose row `address` has");
  Value high_faults = output("high_faults", 8, "the same from 4 to 7");

  LedTest() : Module("led_test", "The open and short LED test: one frame with everything on.") {
    const Value written = wire("written", write_strobe(write, address, test_mode));
    assign(busy, open || shorted);
    const Value is_due = wire("is_due", busy && at_frame_start);
    const Value slot_closes =
        wire("slot_closes", step.all_ones() && !scan_held && tick,
             "a test keeps the scan running, so this need not wait for step_ends");

    Sequence s(*this, "test", {.restart = held || written});
    s.run("A test waits for a frame to start, and ends with digit 7. A write abandons it.", [&] {
      s.forever([&] {
        s.wait_until("waiting", is_due && step_ends);
        s.wait_until("measuring", slot_closes && digit.all_ones());
      });
    });
    const Value measuring = wire("measuring", s.waiting_in("measuring"));
    assign(lights, measuring || is_due);
    const Value records = wire("records", measuring && slot_closes);

    const auto select_tests = [&](const Value& for_open, const Value& for_short) {
      open.next(for_open);
      shorted.next(for_short);
    };
    always("", {.clear = held}, [&] {
      when(written, [&] {
        select_tests(request[1], request[0]);
      }).else_when(records && digit.all_ones(), [&] { select_tests(0, 0); });
    });

    const Value seen = wire(
        "seen", (led_open & repeat(8, open)) | (led_short & repeat(8, shorted)),
        "not synchronised: the comparators have had 15 steps to answer this chip's own outputs");
    always("", {.clear = held || (written && request.any())},
           [&] { when(records && seen.any(), [&] { fault_found.next(1); }); });

    // The rings follow the register pointer wherever it is, so its next value is one turn away.
    const RingMemory faults("faults", 0, true);
    instantiate(faults, {{faults.clear.value(), pin_reset},
                         {faults.hold, tick},
                         {faults.write_low, records && !digit[2]},
                         {faults.write_high, records && digit[2]},
                         {faults.write_row, digit.slice(1, 0)},
                         {faults.data, seen},
                         {faults.read_row, address.slice(1, 0)},
                         {faults.low, low_faults},
                         {faults.high, high_faults}});
  }
};

}  // namespace

DisplayCore::DisplayCore(const Divider& divider, bool block_ram)
    : Module("display", "The display core: registers, scan, blink and LED test.") {
  const Controls controls;
  const Intensities intensities;
  // No rings: a step may come in the very cycle after a restart.
  const DigitMemory digits({.address_bits = address_bits,
                            .storage = block_ram ? DigitStorage::BlockRam : DigitStorage::Registers,
                            .pipelined = true});
  const Pacing pacing;
  const Blink blink;
  const LedTest test;
  const Oscillator oscillator(divider);
  const Decoder decoder(Fonts::CodeBAndHex, true);
  const ScanEngine scan(scan_with_key_slots);
  const KeySlotPorts& slots = scan.keys.value();
  const ReadBack read_back(
      {.feature_bits = {controls.blink_starts_lit, controls.blink_sync, controls.blink_slow,
                        controls.blink_enable, 0, controls.hex_font, controls.soft_reset,
                        controls.external_clock},
       .status_bits = {0, rset_is_short, rset_is_open, test.fault_found, test.busy, test.open,
                       test.shorted, controls.display_test},
       .intensity_pairs = intensities.pairs,
       .low_faults = test.low_faults,
       .high_faults = test.high_faults,
       .decode_mode = controls.decode_mode});
  const Value at_frame_start = wire("at_frame_start");
  const Value all_on = wire("all_on");

  for (const WriteBus& sink : {controls.bus, intensities.bus, digits.bus}) {
    connect(bus, sink);
  }
  instantiate(
      controls,
      {{controls.pin_reset, pin_reset}, {controls.held, controls_held}, {controls.awake, awake}});
  instantiate(intensities, {{intensities.held, controls_held}, {intensities.digit, scan.digit}});
  instantiate(digits, {{digits.digit, scan.digit}});
  assign(read_back.address, bus.address);
  assign(read_data, read_back.read_data);
  instantiate(read_back, read_back.sources);
  instantiate(pacing, {{pacing.awake, awake},
                       {pacing.display_test, controls.display_test},
                       {pacing.test_busy, test.busy},
                       {pacing.soft_reset, controls.soft_reset},
                       {pacing.hold_scan, hold_scan},
                       {pacing.external_clock, controls.external_clock},
                       {pacing.external_tick, external_tick},
                       {pacing.oscillator_tick, oscillator.tick},
                       {pacing.step, step},
                       {pacing.step_ends, step_ends},
                       {pacing.slot_ends, slot_ends}});
  instantiate(blink, {{blink.pin_reset, pin_reset},
                      {blink.write, bus.write},
                      {blink.address, bus.address},
                      {blink.sync_bit, bus.data[6]},
                      {blink.stop, stop},
                      {blink.slot_ends, slot_ends},
                      {blink.enable, controls.blink_enable},
                      {blink.slow, controls.blink_slow},
                      {blink.starts_lit, controls.blink_starts_lit}});
  instantiate(test, {{test.pin_reset, pin_reset},
                     {test.held, controls_held},
                     {test.write, bus.write},
                     {test.address, bus.address},
                     {test.request, bus.data.slice(2, 1)},
                     {test.step_ends, step_ends},
                     {test.tick, pacing.tick},
                     {test.scan_held, pacing.held},
                     {test.step, step},
                     {test.digit, scan.digit},
                     {test.at_frame_start, at_frame_start},
                     {test.led_open, led_open},
                     {test.led_short, led_short}});
  instantiate(oscillator);
  instantiate(decoder, {{decoder.digit, scan.digit},
                        {decoder.digit_value, digits.digit_value},
                        {decoder.decode_mode, controls.decode_mode},
                        {decoder.all_on, all_on},
                        {decoder.hex_font.value(), controls.hex_font}});
  instantiate(scan, {{scan.tick, step_ends},
                     {scan.run, pacing.run},
                     {scan.all_on, all_on},
                     {scan.scan_limit, controls.last_digit},
                     {scan.intensity, intensities.intensity},
                     {scan.pattern, decoder.pattern},
                     {slots.restart, blink.restart},
                     {slots.visible, (blink.lit && awake) || all_on},
                     {slots.idle_seg, idle_seg},
                     {scan.step, step},
                     {slots.key_slot, key_slot},
                     {scan.seg, seg},
                     {scan.dig_n, dig_n}});

  assign(at_frame_start, !key_slot && scan.digit == 0 && step == 0);
  assign(all_on, controls.display_test || test.lights);
  assign(second_key_slot, scan.digit[0]);
}

}  // namespace ledtwin::hls::as111x
