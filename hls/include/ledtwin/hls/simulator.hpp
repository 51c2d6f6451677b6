#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>

#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

namespace detail {
class Machine;
}

// An assert_that() did not hold. The message has its file, line and claim, and the cycle.
class AssertionFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Runs a design cycle by cycle, with no Verilog tool. Inputs start at zero.
class Simulator {
 public:
  // Throws DesignError as verilog() does, and for hand-written Verilog or a value of over 64 bits.
  explicit Simulator(const Module& top);
  Simulator(Simulator&& other) noexcept;
  Simulator& operator=(Simulator&& other) noexcept;
  ~Simulator();

  // Gives an input of the top module a number. If that input is a clock, a rise acts at once.
  void set(const Operand& input, const Operand& number);

  // The bits of any signal in the design, or of an expression over them.
  std::uint64_t get(const Operand& value) const;

  // Whole cycles of sys_clk, each ending with its rising edge.
  void tick(std::int64_t cycles = 1);

  // Holds sys_rst high for two cycles.
  void reset();

  std::int64_t cycles() const;

 private:
  std::unique_ptr<detail::Machine> machine_;
};

}  // namespace ledtwin::hls
