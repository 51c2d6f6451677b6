#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "sim/runner/hookup.hpp"

namespace ledtwin::sim {

static_assert(std::endian::native == std::endian::little, "ports are addressed byte by byte");

// One running copy of a design.
class Instance {
 public:
  explicit Instance(const Design& design)
      : eval_(design.eval),
        run_clock_(design.run_clock),
        storage_(design.port_count),
        handle_(design.create(storage_.data()), design.destroy) {}

  void eval() const { eval_(handle_.get()); }

  // See design_abi.hpp.
  bool run_clock(long long& toggles, long long until) const {
    return run_clock_(handle_.get(), &toggles, until);
  }

  // The byte that holds a terminal's lowest bit.
  std::uint8_t* address(const Terminal& terminal) const {
    return static_cast<std::uint8_t*>(storage_[terminal.port]) + terminal.low_bit / 8;
  }

 private:
  decltype(Design::eval) eval_;
  decltype(Design::run_clock) run_clock_;
  std::vector<void*> storage_;
  std::unique_ptr<void, void (*)(void*)> handle_;
};

}  // namespace ledtwin::sim
