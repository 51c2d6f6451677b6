#pragma once

#include <cstddef>
#include <vector>

#include "ledtwin/refmodel/panel.hpp"
#include "ledtwin/refmodel/parts/as111x.hpp"
#include "ledtwin/refmodel/parts/chip_chain.hpp"

namespace ledtwin::refmodel {

// The lines that the host drives. `sda` is the host's side alone: 1 releases the line.
struct As1117BusInputs {
  bool scl = true;
  bool sda = true;
  bool reset_n = true;

  bool operator==(const As1117BusInputs&) const = default;
};
using As1115BusInputs = I2cLines;

// One to four chips on an I2C bus, each with a panel. SDA and IRQ are low if anything pulls them.
template <typename Chip, typename BusInputs>
class As111xBus {
 public:
  using Inputs = BusInputs;

  struct Outputs {
    bool sda_pull = false;  // by any chip
    bool irq_pull = false;

    bool operator==(const Outputs&) const = default;
  };

  explicit As111xBus(int chips, const As111x::Config& config = {});
  explicit As111xBus(const std::vector<As111x::Config>& configs);
  As111xBus(const std::vector<As111x::Config>& configs, const Inputs& initial);

  void advance_to(Time t);
  void set_inputs(Time t, const Inputs& inputs);
  // A chip whose panel answers_outputs() is stepped through every event, until it repeats itself.
  void set_panel(Time t, std::size_t index, const Panel& panel);
  // The next event of any chip.
  Time next_event() const { return chain_.next_event(); }

  Time now() const { return chain_.now(); }
  Inputs inputs() const { return inputs_; }
  Outputs outputs() const;
  // The level on the bus.
  bool sda() const { return inputs_.sda && !outputs().sda_pull; }
  std::size_t size() const { return chain_.size(); }
  const Chip& chip(std::size_t index) const { return chain_.chips().at(index); }
  const Panel& panel(std::size_t index) const { return panels_.at(index); }

 private:
  class IdleChip;

  void follow_scan_until(Time t, std::size_t index);
  void step_scan_until(Time t, std::size_t index);
  void update_sense(std::size_t index);
  void settle();

  Inputs inputs_;
  ChipChain<Chip> chain_;
  std::vector<Panel> panels_;
};

}  // namespace ledtwin::refmodel
