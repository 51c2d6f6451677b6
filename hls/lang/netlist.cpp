#include "hls/lang/netlist.hpp"

#include <algorithm>

#include "hls/lang/checks.hpp"
#include "hls/lang/statements.hpp"

namespace ledtwin::hls::detail {
namespace {

// What each of a block's targets holds so far; null where some path has not assigned it.
using Assigned = std::unordered_map<SignalPtr, Expr>;

// Adds one module to the netlist.
class Elaborator {
 public:
  Elaborator(const ModuleData& module, Netlist& netlist) : module_(module), netlist_(netlist) {}

  void run() {
    netlist_.modules.push_back(&module_);
    if (module_.recording) {
      throw DesignError(cat("a block of '", module_.name, "' is still being written"),
                        module_.where);
    }
    for (const SignalPtr& signal : module_.signals) {
      if (!signal->driven && signal->port != Signal::Port::Input) {
        throw DesignError(cat("'", signal->name, "' in '", module_.name, "' is never driven; ",
                              signal->reset ? "use next() in always(), or set() in a sequence"
                                            : "use assign(), since a C++ '=' only rebinds a Value"),
                          signal->where);
      }
    }
    for (const Item& item : module_.items) {
      if (const auto* instance = std::get_if<Instance>(&item.what)) {
        children_.insert(instance->child.get());
      }
    }
    // Ahead of the blocks that they became, whose lines are all run()'s.
    netlist_.readings.insert(netlist_.readings.end(), module_.sequence_readings.begin(),
                             module_.sequence_readings.end());
    for (const PinConnection& connection : module_.connections) {
      where_ = connection.where;
      join(connection);
    }
    for (const Item& item : module_.items) {
      where_ = item.where;
      std::visit([this](const auto& what) { add(what); }, item.what);
    }
  }

 private:
  bool is_pin(const Signal& signal, Signal::Port direction) const {
    return signal.port == direction && children_.contains(signal.owner.lock().get());
  }

  Expr visible(const Expr& value) {
    for_each_signal(value, [&](const SignalPtr& signal) {
      if (is_pin(*signal, Signal::Port::Output)) {
        netlist_.read_outside.insert(signal.get());
      } else if (!module_.owns(*signal)) {
        throw DesignError(cat("'", signal->name, "' (", place(signal->where), ") is neither in ",
                              in_quotes(module_.name), " nor an output of one of its instances"),
                          where_);
      }
    });
    return value;
  }

  void drive(const SignalPtr& signal, const Expr& value) {
    netlist_.drivers[signal.get()] = {value, where_};
  }

  void join(const PinConnection& connection) {
    if (connection.pin->port == Signal::Port::Output) {
      drive(connection.value->signal, visible(read(connection.pin)));
    } else if (is_pin(*connection.pin, Signal::Port::Input)) {
      drive(connection.pin, visible(connection.value));
    } else {
      throw DesignError(cat("'", connection.pin->name, "' is an input of a module that ",
                            in_quotes(module_.name), " does not instantiate"),
                        where_);
    }
  }

  void add(const Parameters& /*parameters*/) {}

  void add(const Declaration& declaration) {
    if (declaration.value) {
      drive(declaration.signal, visible(declaration.value));
    }
  }

  void add(const Assignment& assigned) { drive(assigned.target, visible(assigned.value)); }

  void add(const Delay& delay) {
    netlist_.registers.push_back({delay.target, visible(delay.value), nullptr, where_});
  }

  void add(const Table& table) {
    Expr value = constant(table.target->shape.width, 0);
    for (const Row& row : table.rows) {
      value = choose(equal(table.index, expr_of(row.label)), expr_of(row.value), value);
    }
    require_sensitivity({visible(value)});
    drive(table.target, value);
  }

  void add(const Ram& ram) {
    for (const Expr& input : {ram.write, ram.write_address, ram.write_data, ram.read_address}) {
      visible(input);
    }
    netlist_.rams.push_back({ram, where_});
  }

  void add(const Assertion& assertion) {
    visible(assertion.condition);
    netlist_.assertions.push_back({assertion, where_});
  }

  void add(const Instance& instance) {
    for (const SignalPtr& pin : instance.child->ports()) {
      if (pin->port == Signal::Port::Input && module_.connection(pin.get()) == nullptr) {
        throw DesignError(
            cat("the input '", pin->name, "' of '", instance.child->name, "' is not connected"),
            where_);
      }
    }
    netlist_.placements[instance.child.get()] = {
        cat(netlist_.placements.at(&module_).path, instance.name, '.'), where_};
    Elaborator(*instance.child, netlist_).run();
  }

  void add(const Block& block) {
    const Where where = where_;
    const std::vector<SignalPtr> targets = targets_of(block.body);
    Assigned values;
    for (const SignalPtr& target : targets) {
      values[target] = block.reset ? read(target) : nullptr;
    }
    blocking_ = !block.reset;
    execute(block.body, values);
    where_ = where;
    std::vector<Expr> results;
    for (const SignalPtr& target : targets) {
      const Expr& value = results.emplace_back(values[target]);
      if (!value) {
        throw DesignError(cat("'", target->name, "' would be a latch: some way through this block ",
                              "does not assign it. Give it a default first"),
                          where);
      }
      if (block.reset) {
        netlist_.registers.push_back({target, choose(visible(block.reset), target->reset, value),
                                      block.clock ? visible(block.clock) : nullptr, where});
      } else {
        drive(target, value);
      }
    }
    if (block.reset) {
      note_readings(block.body, block.clock);
    } else {
      require_sensitivity(results);
    }
  }

  // A condition is put down to the first register that it decides on.
  void note_readings(const Statements& statements, const Expr& clock) {
    for (const auto& statement : statements) {
      const auto rest = std::make_shared<Statement>(*statement);
      const auto note = [&](const Expr& value, Where where) {
        const std::vector<SignalPtr> targets = targets_of({rest});
        if (value && !targets.empty()) {
          netlist_.readings.push_back({targets.front()->name, value, where, clock});
        }
      };
      note(statement->value, statement->where);
      for (const Statement::Arm& arm : statement->arms) {
        note(arm.test, arm.where);
        note_readings(arm.body, clock);
        rest->arms.erase(rest->arms.begin());
      }
    }
  }

  // `always @*` waits for a signal to change, so with none to read it would never run.
  void require_sensitivity(const std::vector<Expr>& results) const {
    bool reads = false;
    for (auto each = results.begin(); each != results.end() && !reads; ++each) {
      for_each_signal(*each, [&](const SignalPtr&) { reads = true; });
    }
    if (!reads) {
      throw DesignError("this depends on no signal; give the constant to assign() or wire()",
                        where_);
    }
  }

  // In a combinational block, a target reads as what the statements so far have left in it.
  Expr evaluate(const Expr& value, const Assigned& values) {
    if (!blocking_) {
      return visible(value);
    }
    return substitute(visible(value), [&](const SignalPtr& signal) -> Expr {
      const auto found = values.find(signal);
      if (found != values.end() && !found->second) {
        throw DesignError(cat("'", signal->name, "' is read before this block has assigned it, ",
                              "which makes a latch or a combinational loop"),
                          where_);
      }
      return found == values.end() ? nullptr : found->second;
    });
  }

  void execute(const Statements& statements, Assigned& values) {
    for (const auto& statement : statements) {
      where_ = statement->where;
      if (statement->target) {
        values[statement->target] = evaluate(statement->value, values);
      } else {
        branch(*statement, values);
      }
    }
  }

  void branch(const Statement& statement, Assigned& values) {
    const bool is_case = statement.kind == Statement::Kind::Case;
    const Expr selector = is_case ? evaluate(statement.value, values) : nullptr;
    const bool lists_every_label = is_case && bits_for(statement.arms.size()) > selector->width;
    Assigned merged = values;
    for (auto arm = statement.arms.rbegin(); arm != statement.arms.rend(); ++arm) {
      Assigned taken = values;
      execute(arm->body, taken);
      where_ = statement.where;
      if (!arm->test || (lists_every_label && arm == statement.arms.rbegin())) {
        merged = std::move(taken);
        continue;
      }
      const Expr test = is_case ? equal(selector, arm->test) : evaluate(arm->test, values);
      for (auto& [target, value] : merged) {
        value = value && taken[target] ? choose(test, taken[target], value) : nullptr;
      }
    }
    values = std::move(merged);
  }

  const ModuleData& module_;
  Netlist& netlist_;
  std::set<const ModuleData*> children_;
  Where where_;
  bool blocking_ = false;
};

}  // namespace

std::string Netlist::name_of(const Signal& signal) const {
  return in_quotes(placements.at(signal.owner.lock().get()).path + signal.name);
}

Netlist elaborate(const ModuleData& top) {
  Netlist netlist;
  netlist.placements[&top] = {.where = top.where};
  Elaborator(top, netlist).run();
  require_no_loops(netlist);
  require_marked_crossings(netlist);
  require_fresh_readings(netlist);
  return netlist;
}

}  // namespace ledtwin::hls::detail
