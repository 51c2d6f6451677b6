#include <algorithm>
#include <bit>
#include <stdexcept>

#include "ledtwin/refmodel/chain.hpp"

namespace ledtwin::refmodel {

As1117Bus::Wiring As1117Bus::Wiring::strapped_to(int address) {
  if (address < 0 || address > 3) {
    throw std::invalid_argument("an AS1117's address is 0 to 3");
  }
  return {.closed_keys = static_cast<std::uint8_t>(~address & 0b11)};
}

// Clamped only so that a wild count reaches the check below without a large allocation.
As1117Bus::As1117Bus(int chips, const As1117::Config& config)
    : As1117Bus(std::vector(std::clamp(chips, 0, 5), config)) {}

As1117Bus::As1117Bus(const std::vector<As1117::Config>& configs) : As1117Bus(configs, Inputs{}) {}

As1117Bus::As1117Bus(const std::vector<As1117::Config>& configs, const Inputs& initial)
    : inputs_(initial) {
  if (configs.empty() || configs.size() > 4) {
    throw std::invalid_argument("an I2C bus takes one to four AS1117");
  }
  for (const As1117::Config& config : configs) {
    nodes_.push_back({As1117(config, {initial.scl, initial.sda, initial.reset_n}), {}});
  }
}

// The chips affect each other only through SDA, so they need to meet only at bus events.
void As1117Bus::advance_to(Time t) {
  detail::require_forwards(now(), t);
  Time meeting;
  do {
    meeting = t;
    for (const Node& node : nodes_) {
      meeting = std::min(meeting, node.chip.next_bus_event());
    }
    for (Node& node : nodes_) {
      node.advance_to(meeting);
    }
    settle();
  } while (meeting < t);
}

void As1117Bus::set_inputs(Time t, const Inputs& inputs) {
  advance_to(t);
  inputs_ = inputs;
  settle();
}

void As1117Bus::set_wiring(Time t, std::size_t index, const Wiring& wiring) {
  Node& node = nodes_.at(index);
  advance_to(t);
  node.wiring = wiring;
  settle();
}

Time As1117Bus::next_event() const {
  Time earliest = never;
  for (const Node& node : nodes_) {
    earliest = std::min(earliest, node.chip.next_event());
  }
  return earliest;
}

As1117Bus::Outputs As1117Bus::outputs() const {
  Outputs wired;
  for (const Node& node : nodes_) {
    const As1117::Outputs pins = node.chip.outputs();
    wired.sda_pull = wired.sda_pull || pins.sda_pull;
    wired.irq_pull = wired.irq_pull || pins.irq_pull;
  }
  return wired;
}

// In high-speed mode a chip answers an edge at once, which takes another round.
void As1117Bus::settle() {
  for (bool changed = true; changed;) {
    changed = false;
    const bool level = sda();
    for (Node& node : nodes_) {
      As1117::Inputs pins = node.sensed();
      pins.scl = inputs_.scl;
      pins.sda = level;
      pins.reset_n = inputs_.reset_n;
      if (pins != node.chip.inputs()) {
        node.chip.set_inputs(now(), pins);
        changed = true;
      }
    }
  }
}

bool As1117Bus::Node::answers_scan() const {
  constexpr std::array<std::uint8_t, 8> none{};
  return wiring.closed_keys != 0 || wiring.open_leds != none || wiring.shorted_leds != none;
}

As1117::Inputs As1117Bus::Node::sensed() const {
  const As1117::Outputs driven = chip.outputs();
  const int digit = std::countr_one(driven.dig_n);
  As1117::Inputs pins = chip.inputs();
  pins.key = (wiring.closed_keys & ~driven.seg) == 0;
  pins.led_open = digit < digit_count ? wiring.open_leds[digit] & driven.seg : 0;
  pins.led_short = digit < digit_count ? wiring.shorted_leds[digit] & driven.seg : 0;
  pins.rset_open = wiring.rset_open;
  pins.rset_short = wiring.rset_short;
  return pins;
}

void As1117Bus::Node::advance_to(Time t) {
  if (answers_scan()) {
    for (Time event = chip.next_event(); event < t; event = chip.next_event()) {
      chip.advance_to(event);
      chip.set_inputs(event, sensed());
    }
  }
  chip.advance_to(t);
}

}  // namespace ledtwin::refmodel
