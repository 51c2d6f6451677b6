#include "sim/runner/rtl_runner.hpp"

#include <algorithm>
#include <stdexcept>

namespace ledtwin::sim {

RtlRunner::RtlRunner(const Design& design, std::size_t copies, Pins first_inputs,
                     std::vector<Pins> edge_order, const RunnerOptions& options)
    : edge_order_(std::move(edge_order)),
      clock_(options.clock),
      heartbeat_(options.heartbeat),
      next_toggle_(design.port_map.has("sys_clk") ? clock_.time_of(1) : Time::max()) {
  edge_order_.push_back(~Pins{0});
  while (copies_.size() < copies) {
    copies_.push_back(design.start(first_inputs, options.ties));
    for (std::size_t index = 0; index < design.port_map.chips; ++index) {
      chips_.push_back({copies_.back().get(), index, first_inputs});
    }
  }
  if (options.always_warms_up || design.port_map.has("sys_rst")) {
    reset();
  }
}

void RtlRunner::reset() {
  // Long enough for any synchroniser and filter to take in the first levels.
  constexpr long long reset_cycles = 32;
  for (const auto& copy : copies_) {
    copy->set_reset(true);
    for (long long toggles = 0; copy->run_clock(toggles, 2 * reset_cycles);) {
    }
    copy->set_reset(false);
  }
}

void RtlRunner::change_inputs(ChipInCopy& chip, Pins inputs) {
  for (const Pins group : edge_order_) {
    if (const Pins changed = (chip.inputs ^ inputs) & group; changed != 0) {
      chip.simulation->set_inputs(chip.index, chip.inputs ^= changed);
    }
  }
  beat();
}

bool RtlRunner::run(Time limit) {
  // Few enough that even a slow design shows life in time.
  constexpr long long toggles_per_beat = 256;
  if (next_toggle_ >= limit) {
    now_ = limit;
    return false;
  }
  const long long last = clock_.toggles_before(limit);
  bool moved = false;
  try {
    while (!moved && toggles_ < last) {
      moved = toggle_until(std::min(last, toggles_ + toggles_per_beat));
      beat();
    }
  } catch (const std::runtime_error&) {
    now_ = clock_.time_of(toggles_);
    throw;
  }
  now_ = moved ? clock_.time_of(toggles_) : limit;
  next_toggle_ = clock_.time_of(toggles_ + 1);
  return moved;
}

bool RtlRunner::toggle_until(long long last) {
  if (copies_.size() == 1) {
    return copies_.front()->run_clock(toggles_, last);
  }
  bool moved = false;
  for (; toggles_ < last && !moved; ++toggles_) {
    for (const auto& copy : copies_) {
      long long made = 0;
      moved = copy->run_clock(made, 1) || moved;
    }
  }
  return moved;
}

void RtlRunner::beat() const {
  if (heartbeat_ != nullptr) {
    heartbeat_->beat();
  }
}

}  // namespace ledtwin::sim
