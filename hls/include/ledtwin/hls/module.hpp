#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "ledtwin/hls/value.hpp"

namespace ledtwin::hls {

namespace detail {
struct ModuleData;
struct Statement;
}  // namespace detail

using Body = std::function<void()>;

// A name, or a block's comment, as an argument. It notes the caller's line.
struct Name {
  Name(const char* name, Where at = {}) : text(name), where(at) {}
  Name(std::string name, Where at = {}) : text(std::move(name)), where(at) {}

  std::string text;
  Where where;
};

// A flip-flop. It starts at its reset value and returns to it on sys_rst.
class Reg : public Value {
 public:
  // Inside always(): the value after the next clock edge.
  void next(const Operand& value) const;

 private:
  friend class Module;
  explicit Reg(const Value& signal) : Value(signal) {}
};

// The rest of an if statement.
class Branch {
 public:
  Branch else_when(const Operand& condition, const Body& body) &&;
  void otherwise(const Body& body, Where where = {}) &&;

 private:
  friend class Module;
  Branch(std::shared_ptr<detail::ModuleData> module, std::shared_ptr<detail::Statement> statement)
      : module_(std::move(module)), statement_(std::move(statement)) {}

  std::shared_ptr<detail::ModuleData> module_;
  std::shared_ptr<detail::Statement> statement_;
};

struct Arm {
  Value label;
  Body body;
};

struct Row {
  Value label;
  Value value;
  std::string remark = {};
};

// The clock and reset of one always block.
struct ClockDomain {
  std::optional<Value> clock = {};  // sys_clk if empty; any other makes sys_rst asynchronous
  std::optional<Value> clear = {};  // resets the block's registers as sys_rst does
};

struct BlockRam {
  Value write;
  Value write_address;
  Value write_data;
  Value read_address;
  bool read_on_falling_edge = false;  // then it answers within the cycle, as flip-flops would
};

// A port of an instance, and what it is joined to.
struct Connection {
  Operand port;
  Value to;
};

class Bundle;

// One Verilog module. Its text follows the order of the calls. A core is usually a struct derived
// from this, with its ports as members. Copies refer to the same module.
class Module {
 public:
  Module(const Name& name, const std::string& description);

  // A hand-written module with its ports declared in its header. port() finds them.
  static Module from_verilog(std::string_view text,
                             const std::map<std::string, std::int64_t>& parameters = {},
                             Where where = {});
  Value port(const Name& name) const;

  Value input(const Name& name, Shape shape = 1, const std::string& remark = {});
  // An input that follows no clock. A register may read it only through synchronized().
  Value async_input(const Name& name, Shape shape = 1, const std::string& remark = {});
  Value sys_rst();

  // The forms with a width leave the driving to assign() or an instance.
  Value output(const Name& name, Shape shape = 1, const std::string& remark = {});
  Value wire(const Name& name, Shape shape = 1);
  template <std::derived_from<Value> Expression>
  Value output(const Name& name, const Expression& value, const std::string& remark = {}) {
    return driven_output(name, value, remark);
  }
  template <std::derived_from<Value> Expression>
  Value wire(const Name& name, const Expression& value, const std::string& remark = {}) {
    return driven_wire(name, value, remark);
  }
  void assign(const Operand& target, const Operand& value);

  Reg reg(const Name& name, Shape shape = 1, const std::string& remark = {},
          const Value& reset = 0);
  Reg output_reg(const Name& name, Shape shape = 1, const std::string& remark = {},
                 const Value& reset = 0);

  // `value` as it was one cycle ago. It has no reset: a cycle after `value` is reset, so is this.
  Value delayed(const Name& name, const Value& value, const std::string& remark = {});

  // One bit from another clock or from none, through two flip-flops.
  Value synchronized(const Name& name, const Value& bit);

  // A combinational case statement. One row must have a width. Labels that no row lists give zero.
  Value table(const Name& name, const Value& index, const std::vector<Row>& rows,
              const std::string& comment = {});

  // Returns the word that read_address had at the last clock edge. sys_rst does not clear it.
  Value block_ram(const Name& name, const BlockRam& ram);

  void always(const Name& comment, const Body& body);
  void always(const Name& comment, const ClockDomain& domain, const Body& body);
  // In here, assign() may stand under when() and match().
  void combinational(const std::string& comment, const Body& body, Where where = {});
  Branch when(const Operand& condition, const Body& body);
  void match(const Operand& selector, const std::vector<Arm>& arms);

  // Checked at every edge of sys_clk outside reset: in C++, in Verilog and in formal tools.
  void assert_that(const Operand& condition, const std::string& claim);

  // Places `child` here, once. Its outputs can be read here, and assign() can drive its inputs.
  void instantiate(const Module& child, const std::vector<Connection>& connections = {},
                   const std::string& instance = {}, Where where = {});

  // Joins each port of one bundle to the same port of another.
  template <std::derived_from<Bundle> Ports>
  void connect(const Ports& source, const std::type_identity_t<Ports>& sink, Where where = {}) {
    connect_bundles(source, sink, where);
  }

  // Asks synthesis not to merge this module with its surroundings.
  void keep_hierarchy();

  // Checks the design, and returns it as one Verilog-2005 file with this module at the top.
  std::string verilog() const;

 private:
  friend struct detail::Access;
  Value driven_output(const Name& name, const Value& value, const std::string& remark);
  Value driven_wire(const Name& name, const Value& value, const std::string& remark);
  void connect_bundles(const Bundle& source, const Bundle& sink, Where where);

  std::shared_ptr<detail::ModuleData> data_;
};

// Ports that belong together. Derive a struct whose members are forward() and backward() ports.
class Bundle {
 public:
  enum class Side { Source, Sink };

  // Declares the ports on `module`, each name after `prefix`.
  Bundle(Module& module, Side side, std::string prefix = {})
      : module_(module), side_(side), prefix_(std::move(prefix)) {}

 protected:
  // An output of the source and an input of the sink, and the reverse.
  Value forward(const Name& name, Shape shape = 1, const std::string& remark = {});
  Value backward(const Name& name, Shape shape = 1, const std::string& remark = {});

 private:
  friend class Module;
  Value declare(bool is_output, const Name& name, Shape shape, const std::string& remark);

  Module module_;
  Side side_;
  std::string prefix_;
  std::vector<Value> forward_;
  std::vector<Value> backward_;
};

}  // namespace ledtwin::hls
