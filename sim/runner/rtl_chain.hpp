#pragma once

#include <vector>

#include "sim/core/chain_wiring.hpp"
#include "sim/runner/instance.hpp"

namespace ledtwin::sim {

// A chain of Verilated chips. It leaves reset at time zero, and its clock rises at every whole
// period after that. An input that changes on a rising edge is sampled by it.
class RtlChain final : public Device {
 public:
  RtlChain(const Chip& chip, const Hookup& hookup, std::size_t length, Time period, Pins bus);

  void set_bus(Pins bus) override;
  void set_sense(std::size_t chip, Pins sense) override;
  bool run(Time limit) override;

 private:
  // The part of a connection that lies in one byte of a port.
  struct Strand {
    std::uint8_t* byte = nullptr;
    std::size_t chip = 0;  // in the chain
    Pins pins = 0;
    std::uint8_t bits = 0;
    int rotation = 0;  // leftwards, from `bits` to `pins`

    void write(Pins levels) const;
    Pins read() const;
  };

  struct Part {
    Instance instance;
    Pins bus = 0;  // as applied
    std::vector<Strand> bus_inputs;
    std::vector<Strand> outputs;
  };

  void connect(Part& part, std::size_t first_chip, const Connection& connection);
  void power_up(const Hookup& hookup);
  bool run_clock(long long until);
  static void apply_bus(Part& part, Pins bus);
  void propagate();

  std::size_t chips_per_part_;
  ChainWiring wiring_;
  Pins sense_mask_;
  std::vector<Pins> edge_order_;
  Time half_period_;
  long long toggles_ = 0;  // since time zero
  Pins bus_;
  std::vector<Part> parts_;
  std::vector<std::vector<Strand>> sense_inputs_;  // by chip
  std::vector<Pins> each_;                         // outputs by chip
};

}  // namespace ledtwin::sim
