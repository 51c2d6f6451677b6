#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hls/lang/component.hpp"
#include "hls/lang/listing.hpp"
#include "hls/lang/process.hpp"
#include "hls/lang/value.hpp"

namespace ledtwin::hls {

class Module;

// A flip-flop. It starts at its reset value and returns to it on sys_rst.
class Reg : public Value {
 public:
  void next(const Value& value) const;

 private:
  friend class Module;
  Reg(Module& module, const Value& name) : Value(name), module_(&module) {}

  Module* module_;
};

struct Row {
  Value label;
  Value value;
  std::string remark;
};

// The clock and reset of one always block.
struct ClockDomain {
  std::optional<Value> bus_clock;  // sys_clk if empty; a bus clock makes sys_rst asynchronous
  std::optional<Value> clear;      // resets the block's registers as sys_rst does
};

struct BlockRam {
  int width = 0;
  Value write;
  Value write_address;
  Value write_data;
  Value read_address;
};

// One Verilog module under construction. Its text follows the order of the calls.
class Module {
 public:
  Module(std::string name, std::string description);
  Module(const Module&) = delete;
  Module& operator=(const Module&) = delete;

  Value input(const std::string& name, int width = 1, const std::string& remark = {});

  // The forms with a width leave the driving to assign() or an instance.
  Value output(const std::string& name, int width = 1, const std::string& remark = {});
  Value output(const std::string& name, const Value& value, const std::string& remark = {});
  Value wire(const std::string& name, int width = 1);
  Value wire(const std::string& name, const Value& value, const std::string& remark = {});
  void assign(const Value& target, const Value& value);

  Reg reg(const std::string& name, int width = 1, const std::string& remark = {},
          const Value& reset = 0);
  Reg output_reg(const std::string& name, int width = 1, const std::string& remark = {},
                 const Value& reset = 0);

  // `value` as it was one cycle ago. It has no reset: a cycle after `value` is reset, so is this.
  Value delayed(const std::string& name, const Value& value, const std::string& remark = {});

  // A combinational case statement. Labels that no row lists give zero.
  Value table(const std::string& name, const Value& index, const std::vector<Row>& rows,
              const std::string& comment = {});

  // Written on the rising edge of sys_clk and read on the falling one, so that it answers within
  // the cycle as flip-flops would. Returns the word read. sys_rst does not clear it.
  Value block_ram(const std::string& name, const BlockRam& ram);

  void always(const std::string& comment, const Body& body) { always(comment, {}, body); }
  void always(const std::string& comment, const ClockDomain& domain, const Body& body);
  Branch when(const Value& condition, const Body& body);
  void match(const Value& selector, const std::vector<Arm>& arms);

  // A port that `connections` does not list goes to the signal of its own name, declared if new.
  void instantiate(const Component& child, const std::map<std::string, Value>& connections = {},
                   const std::map<std::string, std::int64_t>& parameters = {},
                   const std::string& instance = {});

  // A signal declared earlier, such as an instance's output.
  Value operator[](const std::string& name) const;

  // Asks synthesis not to merge this module with its surroundings.
  void keep_hierarchy() { keep_hierarchy_ = true; }

  // Checks that everything is driven.
  Component finish() const;

 private:
  friend class Reg;

  enum class Kind { Input, Output, OutputReg, Wire, Reg };
  struct Signal {
    std::string name;
    int width = 1;
    Kind kind = Kind::Wire;
    std::string remark;
    std::string reset;
    bool driven = false;
  };

  const Signal* find(const std::string& name) const;
  Value declare(Signal signal);
  const Signal& drive(const std::string& name);
  Value system_input(const std::string& name);
  Value default_connection(const ModulePort& port);
  Process& process(const std::string& user);
  void add_block(const Listing& block);
  Listing header(std::vector<ModulePort>& ports) const;

  std::string name_;
  std::string description_;
  bool keep_hierarchy_ = false;
  std::vector<Signal> signals_;
  Listing nets_;  // declared ahead of the body, since instances may form loops
  Listing body_;
  std::optional<Process> process_;
  std::vector<Component> children_;
};

}  // namespace ledtwin::hls
