#include "hls/parts/scan_engine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls {
namespace {

constexpr const char* why_registered =
    "Registered, so that the pins cannot glitch and a pulse keeps its pattern.";

KeySlotPorts key_slot_ports(Module& m) {
  return {.restart = m.input("restart"),
          .visible = m.input("visible", 1, "low skips the pulse"),
          .idle_seg = m.input("idle_seg", 8, "what seg shows while no digit is on"),
          .key_slot = m.output_reg("key_slot")};
}

// A table from the intensity to the pulse's last step, less `before`.
Value step_table(ScanEngine& m, const std::string& name, const ScanSpec& spec,
                 const Value& intensity, int before) {
  std::vector<Row> rows;
  for (const int lit : spec.lit_steps) {
    rows.push_back({hex(4, rows.size()),
                    decimal(m.step.width(), spec.blank_steps + lit - 1 - before),
                    fmt::format("{}/{}", std::min(lit, spec.steps_per_slot - spec.blank_steps),
                                spec.steps_per_slot)});
  }
  return m.table(name, intensity, rows);
}

void count_steps_and_slots(ScanEngine& m, const Value& stopped) {
  const Reg& step = m.step;
  const Reg& digit = m.digit;
  const auto key_slot = m.keys ? std::optional(m.keys->key_slot) : std::nullopt;
  const Value next_step = successor(m, "next_step", step);
  const Value next_digit = successor(m, "next_digit", digit);
  const Value at_limit = at_least(m, "at_limit", digit, m.scan_limit);
  const Value digits_done = select(m.all_on, digit.all_ones(), at_limit);
  const Value wraps =
      m.wire("wraps", key_slot ? select(*key_slot, digit[0], digits_done) : digits_done);
  m.always("", {.clear = stopped}, [&] {
    m.when(m.tick, [&] {
      step.next(next_step);
      m.when(step.all_ones(), [&] {
        digit.next(select(wraps, 0, next_digit));
        if (key_slot) {
          key_slot->next(*key_slot ^ wraps);
        }
      });
    });
  });
}

// The digit that is on, as one of two halves and one of four digits in it. Both are zero while none
// is. So a digit's pin cannot glitch: its two flip-flops only ever move in the same direction.
//
// An iCE40's flip-flops start at zero, so each pin needs a LUT anyway, to start high.
class LitDigit {
 public:
  explicit LitDigit(ScanEngine& m)
      : half_(m.reg("lit_half", 2, "one-hot, or zero in the dark")),
        within_(m.reg("lit_within", 4, "likewise, so that dig_n cannot glitch")) {
    m.assign(m.dig_n, ~concat({within_ & repeat(4, half_[1]), within_ & repeat(4, half_[0])}));
  }

  void turn_on(const Value& digit) const {
    const Value low = digit.slice(1, 0);
    half_.next(concat({digit[2], !digit[2]}));
    within_.next(concat({low == 3, low == 2, low == 1, low == 0}));
  }

  void turn_off() const {
    half_.next(0);
    within_.next(0);
  }

 private:
  Reg half_;
  Reg within_;
};

void drive_digits(ScanEngine& m, const ScanSpec& spec) {
  const Value tick = m.tick;
  const Value step = m.step;
  const Value at_last_step =
      at_least(m, "at_last_step", step, step_table(m, "last_step", spec, m.intensity, 0));
  const int latest = spec.blank_steps + spec.lit_steps.back() - 1;
  const Value ends = m.wire("pulse_ends", tick && (step == latest || (!m.all_on && at_last_step)));
  const Value starts = m.wire("pulse_starts", tick && step == spec.blank_steps - 1);
  const auto staged = [&](const std::string& name, const Value& signal) {
    return spec.pipelined ? m.delayed(name, signal) : signal;
  };
  const Value darkens =
      spec.pipelined ? m.delayed("darkens", m.sys_rst() || !m.run || ends) : !m.run || ends;
  const Value lights = staged("lights", starts);
  const Value digit = staged("digit_q", m.digit);
  const LitDigit lit_digit(m);
  m.always(why_registered, {.clear = darkens}, [&] {
    m.when(lights, [&] {
      m.seg.next(m.pattern);
      lit_digit.turn_on(digit);
    });
  });
}

// As drive_digits(), with `idle_seg` on the segments between pulses. Every decision is registered
// first, to meet a fast system clock, so the pins are one more cycle behind the scan.
void drive_digits_and_keys(ScanEngine& m, const ScanSpec& spec, const KeySlotPorts& keys,
                           const Value& stopped) {
  const Value tick = m.tick;
  const Value step = m.step;
  const Value starts = m.delayed(
      "starts", tick && step == spec.blank_steps - 1 && !keys.key_slot && keys.visible && !stopped);
  const Value must_end = m.delayed("must_end", stopped || (tick && step.all_ones()));
  const Value may_end = m.delayed("may_end", tick && !m.all_on);
  const Value step_q = m.delayed("step_q", step);
  const Value last_but_one =
      step_table(m, "last_but_one", spec, m.delayed("intensity_q", m.intensity), 1);
  const Value ends = m.wire(
      "ends", must_end || (may_end && !at_least(m, "before_last_step", last_but_one, step_q)));
  const Reg lit = m.reg("lit");
  const LitDigit lit_digit(m);
  m.always(why_registered, [&] {
    m.when(starts, [&] {
       lit.next(1);
       m.seg.next(m.pattern);
       lit_digit.turn_on(m.digit);
     }).else_when(ends || !lit, [&] {
      lit.next(0);
      m.seg.next(keys.idle_seg);
      lit_digit.turn_off();
    });
  });
}

}  // namespace

ScanEngine::ScanEngine(const ScanSpec& spec)
    : Module("scan", fmt::format("Multiplexing and PWM. A slot is {} steps: blanking, the digit's "
                                 "pulse, then darkness.",
                                 spec.steps_per_slot)),
      pattern(input("pattern", 8, spec.pipelined ? "a cycle behind digit" : "")),
      step(spec.key_slots ? output_reg("step", bits_for(spec.steps_per_slot - 1))
                          : reg("step", bits_for(spec.steps_per_slot - 1))),
      digit(output_reg("digit", 3,
                       spec.key_slots ? "in a key slot, 0 or 1 for the first or second" : "")),
      keys(spec.key_slots ? std::optional(key_slot_ports(*this)) : std::nullopt) {
  const Value stopped = keys ? !run || keys->restart : !run;
  count_steps_and_slots(*this, stopped);
  if (keys) {
    drive_digits_and_keys(*this, spec, *keys, stopped);
  } else {
    drive_digits(*this, spec);
  }
}

}  // namespace ledtwin::hls
