#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <ratio>
#include <string>
#include <utility>

#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

namespace detail {
struct RoutineData;
struct SequenceData;
}  // namespace detail

using Duration = std::chrono::duration<std::int64_t, std::pico>;

// The fewest cycles that last `time` or longer, and at least one.
std::int64_t cycles_for(Duration time, std::int64_t clock_hz, Where where = {});

struct SequenceOptions {
  std::int64_t clock_hz = 0;          // sys_clk's rate; needed only to wait for a time
  std::optional<Value> restart = {};  // resets the sequence and its variables as sys_rst does
};

// A subroutine of one sequence.
class Routine {
  friend class Sequence;
  explicit Routine(std::shared_ptr<detail::RoutineData> data) : data_(std::move(data)) {}

  std::shared_ptr<detail::RoutineData> data_;
};

// Sequential code, which becomes a state machine and its datapath.
//
// Only waits take time. All that lies between one wait and the next happens in one cycle, in the
// order written, and shows outside after the clock edge that ends that cycle.
class Sequence {
 public:
  Sequence(Module& module, const Name& name, const SequenceOptions& options = {});

  // Define these before run(). Every way through one must wait.
  Routine routine(const Name& name, const Body& body);

  // The main program, which starts after reset. If it ends, the variables keep their values.
  void run(const std::string& comment, const Body& body, Where where = {});

  // After run(): 1 while the sequence is in a wait of this name.
  Value waiting_in(const Name& wait) const;

  // The statements. A variable is a register that no other block or sequence drives.
  void set(const Reg& variable, const Operand& value);
  Branch when(const Operand& condition, const Body& body);
  void call(const Routine& routine, Where where = {});
  void assert_that(const Operand& condition, const std::string& claim);

  // Each wait is a state with this name, and lasts at least one cycle.
  void wait(const Name& name, const Value& cycles = 1);
  void wait(const Name& name, Duration time);
  void wait_until(const Name& name, const Value& condition);

  // Every way round a loop must wait. The counted ones include `last`, and run at least once.
  void forever(const Body& body, Where where = {});
  void loop_while(const Operand& condition, const Body& body);
  void loop(const Name& counter, std::int64_t times, const Body& body);
  void count_up(const Reg& counter, const Operand& first, const Operand& last, const Body& body);
  void count_down(const Reg& counter, const Operand& first, const Operand& last, const Body& body);
  void break_loop(Where where = {});

 private:
  void count(const Reg& counter, const Operand& first, const Operand& last, const Value& next,
             const Body& body);

  std::shared_ptr<detail::SequenceData> data_;
};

}  // namespace ledtwin::hls
