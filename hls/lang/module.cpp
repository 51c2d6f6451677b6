#include "hls/lang/module.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

namespace ledtwin::hls {
namespace {

std::string quoted_name(const std::string& name) {
  return fmt::format("'{}'", name);
}

bool is_identifier(const std::string& name) {
  // The Verilog and SystemVerilog words that a signal might plausibly be given.
  static const std::set<std::string> reserved = {
      "begin",   "bit",    "byte",  "case",  "cell",  "config", "default", "design",
      "edge",    "end",    "event", "force", "input", "logic",  "output",  "reg",
      "release", "repeat", "table", "time",  "type",  "wait",   "wire"};
  const auto allowed = [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; };
  return !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
         std::all_of(name.begin(), name.end(), allowed) && !reserved.contains(name);
}

}  // namespace

void Reg::next(const Value& value) const {
  module_->process(text()).assign(*this, value);
}

Module::Module(std::string name, std::string description)
    : name_(std::move(name)), description_(std::move(description)) {}

Value Module::input(const std::string& name, int width, const std::string& remark) {
  return declare({name, width, Kind::Input, remark, {}, true});
}

Value Module::output(const std::string& name, int width, const std::string& remark) {
  return declare({name, width, Kind::Output, remark});
}

Value Module::output(const std::string& name, const Value& value, const std::string& remark) {
  Value port = output(name, value.width(), remark);
  assign(port, value);
  return port;
}

Value Module::wire(const std::string& name, int width) {
  nets_.add(1, fmt::format("wire {};", ranged(width, name)));
  return declare({name, width, Kind::Wire});
}

Value Module::wire(const std::string& name, const Value& value, const std::string& remark) {
  body_.add(1, fmt::format("wire {} = {};", ranged(value.width(), name), value.text()), remark);
  return declare({name, value.width(), Kind::Wire, {}, {}, true});
}

void Module::assign(const Value& target, const Value& value) {
  const Signal& signal = drive(target.text());
  if (!signal.reset.empty()) {
    throw DesignError("'{}' is a register; drive it with next()", signal.name);
  }
  body_.add(1, fmt::format("assign {} = {};", signal.name,
                           value.sized(signal.width, quoted_name(signal.name)).text()));
}

Reg Module::reg(const std::string& name, int width, const std::string& remark, const Value& reset) {
  const std::string initial = reset.sized(width, quoted_name(name)).text();
  body_.add(1, fmt::format("reg {} = {};", ranged(width, name), initial), remark);
  return {*this, declare({name, width, Kind::Reg, {}, initial})};
}

Reg Module::output_reg(const std::string& name, int width, const std::string& remark,
                       const Value& reset) {
  return {*this, declare({name, width, Kind::OutputReg, remark,
                          reset.sized(width, quoted_name(name)).text()})};
}

Value Module::delayed(const std::string& name, const Value& value, const std::string& remark) {
  Value copy = reg(name, value.width(), remark);
  drive(name);
  body_.add(1, fmt::format("always @(posedge {}) {} <= {};", system_input("sys_clk").text(), name,
                           value.text()));
  return copy;
}

Value Module::table(const std::string& name, const Value& index, const std::vector<Row>& rows,
                    const std::string& comment) {
  const int width = rows.empty() ? 0 : rows.front().value.width();
  Value result = declare({name, width, Kind::Wire, {}, {}, true});
  Listing block;
  block.comment(1, comment);
  block.add(1, fmt::format("reg {};", ranged(width, name)));
  block.add(1, "always @* begin");
  block.add(2, fmt::format("case ({})", index.text()));
  std::set<std::string> labels;
  for (const Row& row : rows) {
    const std::string label = row.label.sized(index.width(), quoted_name(index.text())).text();
    if (!labels.insert(label).second) {
      throw DesignError("'{}' is driven twice for {}", name, label);
    }
    block.add(
        3,
        fmt::format("{}: {} = {};", label, name, row.value.sized(width, quoted_name(name)).text()),
        row.remark);
  }
  if (bits_for(rows.size()) <= index.width()) {
    block.add(3, fmt::format("default: {} = {};", name, decimal(width, 0).text()));
  }
  block.add(2, "endcase");
  block.add(1, "end");
  add_block(block);
  return result;
}

Value Module::block_ram(const std::string& name, const BlockRam& ram) {
  const std::string user = quoted_name(name);
  const int words = 1 << ram.write_address.width();
  const std::string zero = decimal(ram.width, 0).text();
  system_input("sys_clk");
  Listing block;
  block.add(1, fmt::format("(* ram_style = \"block\" *) reg {}[0:{}];", ranged(ram.width, name),
                           words - 1));
  block.add(1, fmt::format("reg {}_word;", ranged(ram.width, name)));
  block.add(1, fmt::format("integer {}_index;", name));
  block.add(1,
            fmt::format("initial for ({0}_index = 0; {0}_index < {1}; {0}_index = {0}_index + 1)",
                        name, words));
  block.add(2, fmt::format("{0}[{0}_index] = {1};", name, zero));
  block.add(1, fmt::format("always @(posedge sys_clk) if ({}) {}[{}] <= {};",
                           ram.write.sized(1, user).text(), name, ram.write_address.text(),
                           ram.write_data.sized(ram.width, user).text()));
  block.add(1, fmt::format("always @(negedge sys_clk) {0}_word <= {0}[{1}];", name,
                           ram.read_address.sized(ram.write_address.width(), user).text()));
  add_block(block);
  return declare({name + "_word", ram.width, Kind::Wire, {}, {}, true});
}

void Module::always(const std::string& comment, const ClockDomain& domain, const Body& body) {
  if (process_ || (domain.bus_clock && domain.clear)) {
    throw DesignError("{}: always() cannot nest, nor clear a bus-clocked block", name_);
  }
  process_.emplace();
  body();
  const Process done = *std::exchange(process_, std::nullopt);

  Listing block;
  block.comment(1, comment);
  block.add(1, domain.bus_clock
                   ? fmt::format("always @(posedge {} or posedge sys_rst) begin",
                                 domain.bus_clock->sized(1, "a clock").text())
                   : fmt::format("always @(posedge {}) begin", system_input("sys_clk").text()));
  const Value reset = system_input("sys_rst");
  block.add(2,
            fmt::format("if ({}) begin", (domain.clear ? reset || *domain.clear : reset).text()));
  for (const std::string& target : done.targets()) {
    block.add(3, fmt::format("{} <= {};", target, drive(target).reset));
  }
  if (done.is_single_if()) {
    const std::size_t first = block.size();
    block.append(done.statements(), 2);
    block.code(first).insert(0, "end else ");
  } else {
    block.add(2, "end else begin");
    block.append(done.statements(), 3);
    block.add(2, "end");
  }
  block.add(1, "end");
  add_block(block);
}

Branch Module::when(const Value& condition, const Body& body) {
  Process& current = process(condition.text());
  current.open_if(condition, body);
  return Branch(current);
}

void Module::match(const Value& selector, const std::vector<Arm>& arms) {
  process(selector.text()).match(selector, arms);
}

void Module::instantiate(const Component& child, const std::map<std::string, Value>& connections,
                         const std::map<std::string, std::int64_t>& parameters,
                         const std::string& instance) {
  for (const auto& connection : connections) {
    if (std::none_of(child.ports.begin(), child.ports.end(),
                     [&](const ModulePort& port) { return port.name == connection.first; })) {
      throw DesignError("{} has no port '{}'", child.name, connection.first);
    }
  }
  std::string settings;
  for (const auto& [parameter, value] : parameters) {
    settings += fmt::format("{}.{}({})", settings.empty() ? "" : ", ", parameter, value);
  }
  Listing block;
  block.add(1, fmt::format("{}{}{} u_{} (", module_prefix, child.name,
                           settings.empty() ? "" : fmt::format(" #({})", settings),
                           instance.empty() ? child.name : instance));
  for (const ModulePort& port : child.ports) {
    const auto given = connections.find(port.name);
    const Value value =
        (given != connections.end() ? given->second : default_connection(port))
            .sized(port.width, fmt::format("port '{}' of {}", port.name, child.name));
    if (port.is_output) {
      drive(value.text());
    }
    block.add(3, fmt::format(".{}({}){}", port.name, value.text(),
                             &port == &child.ports.back() ? "" : ","));
  }
  block.add(1, ");");
  add_block(block);
  children_.push_back(child);
}

Value Module::operator[](const std::string& name) const {
  if (const Signal* signal = find(name)) {
    return {name, signal->width, Value::Form::Name};
  }
  throw DesignError("{} has no signal '{}'", name_, name);
}

Component Module::finish() const {
  for (const Signal& signal : signals_) {
    if (!signal.driven) {
      throw DesignError("'{}' in {} is never driven", signal.name, name_);
    }
  }
  Component component{.name = name_, .children = children_};
  Listing text = header(component.ports);
  text.append(nets_);
  if (!nets_.empty()) {
    text.blank();
  }
  text.append(body_);
  text.blank();
  text.drop_last();
  text.add(0, "endmodule");
  component.verilog = text.text();
  return component;
}

Listing Module::header(std::vector<ModulePort>& ports) const {
  const auto rank = [](const Signal& signal) {
    return signal.name == "sys_clk"     ? 0
           : signal.name == "sys_rst"   ? 1
           : signal.kind == Kind::Input ? 2
                                        : 3;
  };
  std::vector<Signal> listed = signals_;
  std::erase_if(listed,
                [](const Signal& s) { return s.kind == Kind::Wire || s.kind == Kind::Reg; });
  std::stable_sort(listed.begin(), listed.end(),
                   [&](const Signal& a, const Signal& b) { return rank(a) < rank(b); });
  Listing text;
  text.comment(0, description_);
  if (keep_hierarchy_) {
    text.add(0, "(* keep_hierarchy *)");
  }
  text.add(0, fmt::format("module {}{} (", module_prefix, name_));
  for (const Signal& port : listed) {
    const bool is_reg = port.kind == Kind::OutputReg;
    ports.push_back({port.name, port.width, port.kind != Kind::Input});
    text.add(2,
             fmt::format("{} {} {}{}{}", port.kind == Kind::Input ? "input " : "output",
                         is_reg ? "reg " : "wire", ranged(port.width, port.name),
                         is_reg ? " = " + port.reset : "", &port == &listed.back() ? "" : ","),
             port.remark);
  }
  text.add(0, ");");
  return text;
}

const Module::Signal* Module::find(const std::string& name) const {
  const auto found = std::find_if(signals_.begin(), signals_.end(),
                                  [&](const Signal& signal) { return signal.name == name; });
  return found == signals_.end() ? nullptr : &*found;
}

Value Module::declare(Signal signal) {
  if (!is_identifier(signal.name)) {
    throw DesignError("'{}' cannot name a Verilog signal", signal.name);
  }
  if (find(signal.name) != nullptr) {
    throw DesignError("'{}' is declared twice in {}", signal.name, name_);
  }
  if (signal.width < 1) {
    throw DesignError("'{}' in {} has no width", signal.name, name_);
  }
  signals_.push_back(std::move(signal));
  return (*this)[signals_.back().name];
}

const Module::Signal& Module::drive(const std::string& name) {
  const Signal* signal = find(name);
  if (signal == nullptr) {
    throw DesignError("'{}' is not a signal of {}, so it cannot be driven", name, name_);
  }
  if (std::exchange(signals_[signal - signals_.data()].driven, true)) {
    throw DesignError("'{}' in {} is driven twice", name, name_);
  }
  return *signal;
}

Value Module::system_input(const std::string& name) {
  return find(name) != nullptr ? (*this)[name] : input(name);
}

Value Module::default_connection(const ModulePort& port) {
  if (port.name == "sys_clk" || port.name == "sys_rst") {
    return system_input(port.name);
  }
  return find(port.name) != nullptr ? (*this)[port.name] : wire(port.name, port.width);
}

Process& Module::process(const std::string& user) {
  if (!process_) {
    throw DesignError("'{}' is used in a statement outside always() in {}", user, name_);
  }
  return *process_;
}

void Module::add_block(const Listing& block) {
  body_.blank();
  body_.append(block);
  body_.blank();
}

}  // namespace ledtwin::hls
