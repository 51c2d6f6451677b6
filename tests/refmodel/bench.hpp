// What the model tests share: a chip with its host, and an oscilloscope on the display pins.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <chrono>
#include <cstdint>
#include <optional>
#include <ostream>
#include <type_traits>
#include <vector>

#include "ledtwin/refmodel/chain.hpp"
#include "ledtwin/refmodel/hosts.hpp"

namespace ledtwin::refmodel {

using namespace std::chrono_literals;

using Digits = std::array<std::uint8_t, 8>;
using Bytes = std::vector<std::uint8_t>;
using Words = std::vector<std::uint16_t>;
using Variant = Ma7219::Variant;

inline constexpr std::array all_variants{Variant::Ma7219, Variant::Ma7221, Variant::A8468};
inline constexpr Digits all_segments{0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
inline constexpr std::array<std::uint8_t, 16> code_b_font{
    0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70, 0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00};

// One step lasts 10 ms, so that a test can count steps and fit whole transfers between two of them.
inline constexpr Time step = 10ms;
inline constexpr Oscillator slow_oscillator{.unit = step};

// A digit line's low time, in whole units.
struct Pulse {
  int digit;
  int seg;
  std::int64_t start;
  std::int64_t length;

  bool operator==(const Pulse&) const = default;
  friend std::ostream& operator<<(std::ostream& out, const Pulse& pulse) {
    return out << "digit " << pulse.digit << " seg " << pulse.seg << " from " << pulse.start
               << " for " << pulse.length;
  }
};
using Pulses = std::vector<Pulse>;

// The pulses that start after now and end by `end`. Checks that only one digit is ever on, that
// its pattern holds, and that a gap separates it from the next.
template <typename Chip>
Pulses pulses_until(Chip& chip, Time end, Time unit = step) {
  Pulses pulses;
  auto before = chip.outputs();
  Time start = never;
  while (chip.next_event() <= end) {
    chip.advance_to(chip.next_event());
    const auto pins = chip.outputs();
    if (before.dig_n == 0xFF && pins.dig_n != 0xFF) {
      EXPECT_EQ(std::popcount(pins.dig_n), 7);
      start = chip.now();
    } else if (before.dig_n != 0xFF && (pins.dig_n != before.dig_n || pins.seg != before.seg)) {
      EXPECT_TRUE(pins.dig_n == 0xFF && pins.seg == 0);
      if (start != never) {
        pulses.push_back(
            {std::countr_one(before.dig_n), before.seg, start / unit, (chip.now() - start) / unit});
      }
    }
    before = pins;
  }
  chip.advance_to(end);
  return pulses;
}

// What the pins show on each digit, once any pulse under way is over.
template <typename Chip>
Digits seen(Chip& chip) {
  Digits digits{};
  for (const Pulse& pulse : pulses_until(chip, chip.now() + 600 * step)) {
    digits.at(pulse.digit) = static_cast<std::uint8_t>(pulse.seg);
  }
  return digits;
}

template <typename Chip>
bool dark(const Chip& chip) {
  return chip.outputs().seg == 0 && chip.outputs().dig_n == 0xFF;
}

template <typename Chip, typename Value>
void set_pin(Chip& chip, Value Chip::Inputs::*pin, std::type_identity_t<Value> value) {
  auto inputs = chip.inputs();
  inputs.*pin = value;
  chip.set_inputs(chip.now() + 100ns, inputs);
}

struct SpiBench {
  explicit SpiBench(Variant variant, const Oscillator& oscillator = slow_oscillator)
      : chip({variant, oscillator}) {}

  void send(const Words& words) {
    for (const std::uint16_t word : words) {
      host.send({word});
    }
  }
  void go_to_step(int k) { chip.advance_to(k * step); }

  Ma7219 chip;
  SpiHost<Ma7219> host{chip};
};

template <typename Chip>
struct I2cBench {
  explicit I2cBench(const As111x::Config& config = {slow_oscillator}) : chip(config) {}

  void write(std::uint8_t reg, std::uint8_t data) {
    EXPECT_TRUE(host.write(chip.address(), reg, {data}));
  }
  // -1 if the chip does not answer.
  int read(std::uint8_t reg) {
    const auto data = host.read(chip.address(), reg);
    return data ? data->front() : -1;
  }
  // Leaves SCL high in a data byte's eighth bit: the write lands when it falls.
  void write_up_to_last_fall(std::uint8_t reg, std::uint8_t data) {
    host.start();
    EXPECT_TRUE(host.write_byte(static_cast<std::uint8_t>(chip.address() << 1)));
    EXPECT_TRUE(host.write_byte(reg));
    for (int index = 7; index > 0; --index) {
      host.clock_bit((data >> index & 1) != 0);
    }
    host.drive(false, (data & 1) != 0);
    host.drive(true, (data & 1) != 0);
  }
  void go_to_step(std::int64_t k) { chip.advance_to(k * step); }

  Chip chip;
  I2cHost<Chip> host{chip};
};

using As111xChips = testing::Types<As1115, As1117>;

template <typename Chip>
using BusOf = std::conditional_t<std::is_same_v<Chip, As1115>, As1115Bus, As1117Bus>;

// A chip with keys on it. With all eight digits a frame is 160 steps, or 10 slots.
template <typename Chip>
struct KeyBench {
  explicit KeyBench(const As111x::Config& config = {slow_oscillator}) : bus(1, config) {}

  void wake() { EXPECT_TRUE(host.write(chip.address(), 0x0B, {0x07, 0x01})); }
  void close(std::uint16_t keys) { bus.set_panel(bus.now(), 0, {.keys = keys}); }
  void end_frame(std::int64_t frames) { bus.advance_to(frames * 160 * step); }
  bool irq() const { return bus.outputs().irq_pull; }
  std::optional<Bytes> keys() { return host.read(chip.address(), 0x1C); }

  BusOf<Chip> bus;
  const Chip& chip = bus.chip(0);
  I2cHost<BusOf<Chip>> host{bus};
};

}  // namespace ledtwin::refmodel
