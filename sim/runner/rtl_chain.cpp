#include "sim/runner/rtl_chain.hpp"

#include <bit>

namespace ledtwin::sim {

inline void RtlChain::Strand::write(Pins levels) const {
  *byte = static_cast<std::uint8_t>((*byte & ~bits) | std::rotr(levels & pins, rotation));
}

inline Pins RtlChain::Strand::read() const {
  return std::rotl(Pins{*byte} & bits, rotation);
}

RtlChain::RtlChain(const Chip& chip, const Hookup& hookup, std::size_t length, Time period,
                   Pins bus)
    : Device(length),
      chips_per_part_(hookup.chips),
      wiring_(chip),
      sense_mask_(chip.mask(Role::Sense)),
      edge_order_(chip.edge_order),
      half_period_(period / 2),
      bus_(bus),
      sense_inputs_(length),
      each_(length) {
  for (std::size_t first_chip = 0; first_chip < length; first_chip += chips_per_part_) {
    Part& part = parts_.emplace_back(Part{Instance(*hookup.design)});
    for (const Connection& connection : hookup.connections) {
      connect(part, first_chip, connection);
    }
  }
  power_up(hookup);
}

void RtlChain::connect(Part& part, std::size_t first_chip, const Connection& connection) {
  const std::size_t chip =
      first_chip + (connection.is_serial_out ? chips_per_part_ - 1 : connection.chip);
  const bool is_sense = (connection.pins.mask() & sense_mask_) != 0;
  std::vector<Strand>& strands = !connection.is_input ? part.outputs
                                 : is_sense           ? sense_inputs_[chip]
                                                      : part.bus_inputs;
  for (int done = 0; done < connection.pins.width;) {
    const Terminal terminal{connection.terminal.port, connection.terminal.low_bit + done};
    const int low_bit = terminal.low_bit % 8;
    const Bits pins{connection.pins.offset + done,
                    std::min(8 - low_bit, connection.pins.width - done)};
    strands.push_back({part.instance.address(terminal), chip, pins.mask(),
                       static_cast<std::uint8_t>(Bits{low_bit, pins.width}.mask()),
                       pins.offset - low_bit});
    done += pins.width;
  }
}

void RtlChain::power_up(const Hookup& hookup) {
  const auto set_reset = [&](std::uint8_t level) {
    for (const Part& part : parts_) {
      *part.instance.address(*hookup.reset) = level;
      part.instance.eval();
    }
  };
  for (Part& part : parts_) {
    *part.instance.address(hookup.clock) = 1;
    apply_bus(part, bus_);
  }
  if (hookup.reset) {
    // Long enough for any synchroniser and filter to take in the first levels.
    constexpr long long reset_cycles = 32;
    set_reset(1);
    toggles_ = -2 * reset_cycles;
    while (run_clock(0)) {
    }
    set_reset(0);
  }
  propagate();
}

void RtlChain::set_bus(Pins bus) {
  for (const Pins edges : edge_order_) {
    if (const Pins changed = (bus ^ bus_) & edges; changed != 0) {
      for (Part& part : parts_) {
        apply_bus(part, part.bus ^ changed);
      }
    }
  }
  bus_ = bus;
  propagate();
}

void RtlChain::set_sense(std::size_t chip, Pins sense) {
  for (const Strand& strand : sense_inputs_[chip]) {
    strand.write(sense);
  }
  parts_[chip / chips_per_part_].instance.eval();
  propagate();
}

bool RtlChain::run(Time limit) {
  if ((toggles_ + 1) * half_period_ < limit && run_clock((limit - Time(1)) / half_period_)) {
    set_now(toggles_ * half_period_);
    propagate();
    return true;
  }
  set_now(limit);
  return false;
}

bool RtlChain::run_clock(long long until) {
  if (parts_.size() == 1) {
    return parts_.front().instance.run_clock(toggles_, until);
  }
  bool moved = false;
  for (; toggles_ < until && !moved; ++toggles_) {
    for (const Part& part : parts_) {
      long long made = 0;
      moved = part.instance.run_clock(made, 1) || moved;
    }
  }
  return moved;
}

void RtlChain::apply_bus(Part& part, Pins bus) {
  part.bus = bus;
  for (const Strand& strand : part.bus_inputs) {
    strand.write(bus);
  }
  part.instance.eval();
}

// Passes the data along the chain, after every chip has seen the edges.
void RtlChain::propagate() {
  Pins bus = bus_;
  bool moved = false;
  std::size_t chips = 0;
  for (Part& part : parts_) {
    if (part.bus != bus) {
      apply_bus(part, bus);
    }
    for (const Strand& strand : part.outputs) {
      if (const Pins changed = (each_[strand.chip] & strand.pins) ^ strand.read(); changed != 0) {
        each_[strand.chip] ^= changed;
        moved = true;
      }
    }
    chips += chips_per_part_;
    bus = wiring_.downstream(bus, each_[chips - 1]);
  }
  if (moved) {
    wiring_.group(each_, mutable_outputs());
  }
}

}  // namespace ledtwin::sim
