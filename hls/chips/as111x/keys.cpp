#include "hls/chips/as111x/registers.hpp"
#include "hls/lang/module.hpp"

namespace ledtwin::hls::as1117 {

Component keyscan() {
  constexpr int debounce_slots = slots_per_second * 20 / 1000;
  Module m("keyscan",
           "Walks a 0 across the segment lines in the key slots, and debounces the keys.");
  const Value pin_reset = m.input("pin_reset");
  const Value fetched = accesses(m, "fetch", keys);
  const Value awake = m.input("awake");
  const Value straps_in_use = m.input("straps_in_use");
  const Value steps = m.input("steps");
  const Value slot_ends = m.input("slot_ends_awake");
  const Value step = m.input("step", 4);
  const Value key_slot = m.input("key_slot");
  const Value second_slot = m.input("second_slot");
  const Value key_low = m.input("key_low");

  const Value line = m.wire("line", concat({second_slot, step.slice(3, 2)}));
  const Reg driving = m.reg("driving", 1, "awake when this step began");
  const Reg pressed = m.reg("pressed", 1, "key_low, in step with the scan");
  m.always("", [&] {
    pressed.next(key_low);
    m.when(steps, [&] { driving.next(awake); });
  });
  m.output("key_lines", select(driving && key_slot && step.any(), ~one_hot(line), 0));

  const Value line_ends =
      m.wire("line_ends", awake && steps && key_slot && step.slice(1, 0).all_ones());
  const Value last_slot = m.delayed("last_slot", key_slot && second_slot);
  const Value scan_ends = m.wire("scan_ends", slot_ends && last_slot);

  const Reg samples = m.reg("samples", 8, "1 is closed");
  const Reg moved = m.reg("moved", 1, "a sample changed earlier in this scan");
  const Value was_pressed = m.delayed("was_pressed", samples[line]);
  const Value unsteady = m.wire("unsteady", moved || was_pressed != pressed);
  m.always("", {.clear = pin_reset}, [&] {
    m.when(line_ends, [&] {
      samples.next((samples & ~one_hot(line)) | select(pressed, one_hot(line), 0));
      moved.next(unsteady && !line.all_ones());
    });
  });

  const Reg quiet_slots = m.reg("quiet_slots", bits_for(debounce_slots - 1));
  const Value settled =
      m.delayed("settled", quiet_slots == debounce_slots - 1, "with the slot now ending, 20 ms");
  const Value disturbed = m.delayed("disturbed", scan_ends && unsteady);
  const Value counts = m.delayed("counts", slot_ends && !pin_reset);
  m.always("", {.clear = pin_reset || disturbed},
           [&] { m.when(counts && !settled, [&] { quiet_slots.next(quiet_slots + 1); }); });

  const Reg closed = m.output_reg("keys_closed", 8);
  const Reg irq_pull = m.output_reg("irq_pull");
  const Value ready = m.delayed("ready", last_slot && settled && !moved && was_pressed == key_low,
                                "settled, and steady so far");
  const Value accepts = m.wire("accepts", slot_ends && ready);
  const Value accepts_straps =
      m.wire("accepts_straps", slot_ends && (ready || (last_slot && straps_in_use)));
  const Value keys_differ = m.delayed("keys_differ", samples.slice(7, 2) != closed.slice(7, 2));
  const Value straps_differ = m.delayed("straps_differ", samples.slice(1, 0) != closed.slice(1, 0));
  m.always("", {.clear = pin_reset}, [&] {
    m.when(accepts, [&] { closed.next(samples); }).else_when(accepts_straps, [&] {
      closed.next(concat({closed.slice(7, 2), samples.slice(1, 0)}));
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
  const Value written = m.wire("written", accesses(m, "write", self_addressing));
  const Value use_straps = m.input("use_straps", 1, "of the byte being written");
  const Value awake = m.input("awake");
  const Value key_low = m.input("key_low");

  const Reg in_use = m.output_reg("straps_in_use");
  const Reg due = m.output_reg("probe_due");
  const Reg on_f = m.reg("on_f", 1, "G is probed first");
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

}  // namespace ledtwin::hls::as1117
