#include <algorithm>

#include "ledtwin/refmodel/chain.hpp"

namespace ledtwin::refmodel {
namespace {

Dm13g::Inputs bus_pins(const Dm13gChain::Inputs& host) {
  return {.clk = host.clk, .dai = host.dai, .lat = host.lat, .enb = host.enb, .mode = host.mode};
}

}  // namespace

Ma7219Chain::Ma7219Chain(int chips, const Ma7219::Config& config, const Inputs& initial)
    : Ma7219Chain(std::vector(std::max(chips, 0), config), initial) {}

Ma7219Chain::Ma7219Chain(const std::vector<Ma7219::Config>& configs, const Inputs& initial)
    : chain_(configs, initial) {}

void Ma7219Chain::advance_to(Time t) {
  chain_.advance_to(t);
}

void Ma7219Chain::set_inputs(Time t, const Inputs& inputs) {
  chain_.set_bus(t, inputs);
}

Time Ma7219Chain::next_event() const {
  return chain_.next_event();
}

Dm13gChain::Dm13gChain(int chips, const Dm13g::Config& config)
    : Dm13gChain(chips, config, Inputs{}) {}

Dm13gChain::Dm13gChain(int chips, const Dm13g::Config& config, const Inputs& initial)
    : chain_(std::vector(std::max(chips, 0), config), bus_pins(initial)) {}

void Dm13gChain::advance_to(Time t) {
  chain_.advance_to(t);
}

void Dm13gChain::set_inputs(Time t, const Inputs& inputs) {
  chain_.set_bus(t, bus_pins(inputs));
}

void Dm13gChain::set_sense(Time t, std::size_t index, const Sense& sense) {
  chain_.set_sense(t, index,
                   {.vout_low = sense.vout_low,
                    .vout_high = sense.vout_high,
                    .over_130c = sense.over_130c,
                    .over_170c = sense.over_170c});
  chain_.advance_to(t);
}

Time Dm13gChain::next_event() const {
  return chain_.next_event();
}

Dm13gChain::Inputs Dm13gChain::inputs() const {
  const Dm13g::Inputs pins = chip(0).inputs();
  return {pins.clk, pins.dai, pins.lat, pins.enb, pins.mode};
}

Dm13gChain::Outputs Dm13gChain::outputs() const {
  const Dm13g::Outputs shared = chain_.shared_outputs();
  return {shared.dao, shared.alarm_pull};
}

}  // namespace ledtwin::refmodel
