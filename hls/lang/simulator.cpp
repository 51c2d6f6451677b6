#include "ledtwin/hls/simulator.hpp"

#include "hls/lang/expression_printer.hpp"
#include "hls/lang/netlist.hpp"

namespace ledtwin::hls {
namespace detail {
namespace {

std::int64_t sign_extended(std::uint64_t bits, int width) {
  return static_cast<std::int64_t>(bits << (64 - width)) >> (64 - width);
}

// Maps a value to one that orders correctly as an unsigned number.
std::uint64_t ordered(const Node& node, std::uint64_t bits) {
  return node.is_signed ? bits ^ (std::uint64_t{1} << (node.width - 1)) : bits;
}

// What an operator gives, before it is cut to its width. `in(n)` is its nth operand.
template <typename Operands>
std::uint64_t operate(const Node& node, const Operands& in) {
  const auto width = [&](std::size_t n) { return node.operands[n]->width; };
  const auto rank = [&](std::size_t n) { return ordered(*node.operands[n], in(n)); };
  const auto factor = [&](std::size_t n) -> std::uint64_t {
    return node.operands[n]->is_signed ? sign_extended(in(n), width(n)) : in(n);
  };
  std::uint64_t bits = 0;
  switch (node.op) {
    case Op::Number:
    case Op::Constant:
    case Op::Signal:
      return node.number;
    case Op::Crossing:
      return in(0);
    case Op::Slice:
      return in(0) >> node.number;
    case Op::Index:
      return in(0) >> in(1);
    case Op::Concat:
      for (std::size_t n = 0; n < node.operands.size(); ++n) {
        bits = bits << width(n) | in(n);
      }
      return bits;
    case Op::Repeat:
      for (int low = 0; low < node.width; low += width(0)) {
        bits |= in(0) << low;
      }
      return bits;
    case Op::Negate:
      return 0 - in(0);
    case Op::Invert:
    case Op::Not:
      return ~in(0);
    case Op::AllOnes:
      return in(0) == low_bits(width(0));
    case Op::Any:
      return in(0) != 0;
    case Op::Add:
      return in(0) + in(1);
    case Op::Subtract:
      return in(0) - in(1);
    case Op::Multiply:
      return factor(0) * factor(1);
    case Op::BitAnd:
    case Op::And:
      return in(0) & in(1);
    case Op::BitOr:
    case Op::Or:
      return in(0) | in(1);
    case Op::BitXor:
      return in(0) ^ in(1);
    case Op::ShiftLeft:
      return in(1) < 64 ? in(0) << in(1) : 0;
    case Op::ShiftRight:
      if (node.operands[0]->is_signed) {
        return sign_extended(in(0), node.width) >> std::min<std::uint64_t>(in(1), 63);
      }
      return in(1) < 64 ? in(0) >> in(1) : 0;
    case Op::Equal:
      return in(0) == in(1);
    case Op::NotEqual:
      return in(0) != in(1);
    case Op::Less:
      return rank(0) < rank(1);
    case Op::LessOrEqual:
      return rank(0) <= rank(1);
    case Op::Greater:
      return rank(0) > rank(1);
    case Op::GreaterOrEqual:
      return rank(0) >= rank(1);
    case Op::Select:
      break;
  }
  return in(0) != 0 ? in(1) : in(2);
}

void require_simulable(const Expr& value, Where where) {
  if (value->width > 64) {
    throw DesignError(cat("the simulator holds values of up to 64 bits, and '", describe(value),
                          "' has ", value->width),
                      where);
  }
}

}  // namespace

// The netlist as a list of operations over an array of values, each after those that it reads.
class Machine {
 public:
  explicit Machine(const std::shared_ptr<ModuleData>& top) : top_(top), netlist_(elaborate(*top)) {
    for (const ModuleData* module : netlist_.modules) {
      if (module->hand_written) {
        throw DesignError(cat("the simulator cannot run '", module->name, "', which is Verilog"),
                          module->where);
      }
      for (const SignalPtr& signal : module->signals) {
        slot_of(read(signal), signal->where);
      }
    }
    for (const auto& [signal, next, clock, where] : netlist_.registers) {
      const Flop flop{signals_.at(signal.get()), slot_of(next, where),
                      clock ? slot_of(clock, where) : 0, signal->reset->number};
      values_[flop.held] = flop.initial;
      (clock ? other_flops_ : flops_).push_back(flop);
    }
    for (const auto& [ram, where] : netlist_.rams) {
      memories_.push_back({signals_.at(ram.word.get()), slot_of(ram.write, where),
                           slot_of(ram.write_address, where), slot_of(ram.write_data, where),
                           slot_of(ram.read_address, where), ram.read_on_falling_edge,
                           std::vector<std::uint64_t>(std::size_t{1} << ram.write_address->width)});
    }
    for (const auto& [assertion, where] : netlist_.assertions) {
      claims_.push_back(slot_of(assertion.condition, where));
    }
    const SignalPtr reset = top->find_port("sys_rst");
    reset_ = reset ? signals_.at(reset.get()) : new_slot();
    propagate();
    for (Flop& flop : other_flops_) {
      flop.clock_was_high = values_[flop.clock] != 0;
    }
  }

  void set(const Operand& input, const Operand& number) {
    const SignalPtr signal = expr_of(input)->signal;
    if (!signal || !top_->owns(*signal) || signal->port != Signal::Port::Input ||
        !signals_.contains(signal.get())) {
      throw DesignError(cat("'", input.text(), "' is not an input of this ", in_quotes(top_->name)),
                        input.where);
    }
    const Expr bits = sized(expr_of(number), signal->shape, in_quotes(signal->name), number.where);
    change(signals_.at(signal.get()), get(bits, number.where));
  }

  void set_reset(bool level) { change(reset_, level ? 1 : 0); }

  std::uint64_t get(const Expr& value, Where where) {
    settle();
    require_simulable(value, where);
    if (const Signal* signal = with_width(value, "get()", where)->signal.get()) {
      if (!signals_.contains(signal)) {
        throw DesignError(cat("'", signal->name, "' is not in this ", in_quotes(top_->name)),
                          where);
      }
      return values_[signals_.at(signal)];
    }
    return operate(*value, [&](std::size_t n) { return get(value->operands[n], where); }) &
           low_bits(value->width);
  }

  void tick() {
    settle();
    for (Memory& memory : memories_) {
      if (memory.read_on_falling_edge) {
        updates_.emplace_back(memory.word, memory.words[values_[memory.read_address]]);
      }
    }
    apply_updates();
    settle();
    check_assertions();
    for (Memory& memory : memories_) {
      if (!memory.read_on_falling_edge) {
        updates_.emplace_back(memory.word, memory.words[values_[memory.read_address]]);
      }
      if (values_[memory.write] != 0) {
        memory.words[values_[memory.write_address]] = values_[memory.write_data];
      }
    }
    for (const Flop& flop : flops_) {
      updates_.emplace_back(flop.held, values_[flop.next]);
    }
    apply_updates();
    settle();
    ++cycles_;
  }

  std::int64_t cycles() const { return cycles_; }

 private:
  using Slot = std::size_t;  // an index into values_
  struct Operation {
    Expr node;
    Slot result;
    std::vector<Slot> operands;
    std::uint64_t mask;
  };
  struct Flop {
    Slot held;
    Slot next;
    Slot clock;
    std::uint64_t initial;
    bool clock_was_high = false;
  };
  struct Memory {
    Slot word;
    Slot write;
    Slot write_address;
    Slot write_data;
    Slot read_address;
    bool read_on_falling_edge;
    std::vector<std::uint64_t> words;
  };

  Slot new_slot(std::uint64_t value = 0) {
    values_.push_back(value);
    return values_.size() - 1;
  }

  Slot slot_of(const Expr& value, Where where) {
    require_simulable(value, where);
    if (const Signal* signal = value->signal.get()) {
      if (!signals_.contains(signal)) {
        const auto driver = netlist_.drivers.find(signal);
        signals_[signal] = driver == netlist_.drivers.end()
                               ? new_slot()
                               : slot_of(driver->second.value, driver->second.where);
      }
      return signals_[signal];
    }
    if (!nodes_.contains(value.get())) {
      Operation operation{.node = value, .mask = low_bits(value->width)};
      for (const Expr& operand : value->operands) {
        operation.operands.push_back(slot_of(operand, where));
      }
      nodes_[value.get()] = operation.result = new_slot(value->number);
      if (value->op != Op::Constant) {
        operations_.push_back(std::move(operation));
      }
    }
    return nodes_[value.get()];
  }

  void change(Slot input, std::uint64_t value) {
    updates_.emplace_back(input, value);
    apply_updates();
    if (!other_flops_.empty()) {
      settle();
    }
  }

  void apply_updates() {
    for (const auto& [slot, value] : updates_) {
      stale_ = stale_ || values_[slot] != value;
      values_[slot] = value;
    }
    updates_.clear();
  }

  void propagate() {
    std::uint64_t* const values = values_.data();
    for (const Operation& each : operations_) {
      const Slot* const operands = each.operands.data();
      values[each.result] =
          operate(*each.node, [&](std::size_t n) { return values[operands[n]]; }) & each.mask;
    }
    stale_ = false;
  }

  // A flip-flop on another clock can make yet another clock rise.
  void settle() {
    for (std::size_t round = 0; stale_; ++round) {
      if (round > 4 * other_flops_.size()) {
        throw DesignError("clocks that drive each other never come to rest", top_->where);
      }
      propagate();
      for (Flop& flop : other_flops_) {
        const bool is_high = values_[flop.clock] != 0;
        if ((is_high && !flop.clock_was_high) || values_[reset_] != 0) {
          updates_.emplace_back(flop.held, values_[flop.next]);
        }
        flop.clock_was_high = is_high;
      }
      apply_updates();
    }
  }

  void check_assertions() const {
    for (std::size_t at = 0; at < claims_.size() && values_[reset_] == 0; ++at) {
      if (values_[claims_[at]] == 0) {
        const auto& [assertion, where] = netlist_.assertions[at];
        throw AssertionFailure(
            cat(place(where), ": assertion failed in cycle ", cycles_, ": ", assertion.claim));
      }
    }
  }

  std::shared_ptr<ModuleData> top_;
  Netlist netlist_;
  std::unordered_map<const Signal*, Slot> signals_;
  std::unordered_map<const Node*, Slot> nodes_;
  std::vector<std::uint64_t> values_;
  std::vector<Operation> operations_;
  std::vector<Flop> flops_;
  std::vector<Flop> other_flops_;  // on clocks other than sys_clk
  std::vector<Memory> memories_;
  std::vector<Slot> claims_;
  std::vector<std::pair<Slot, std::uint64_t>> updates_;
  Slot reset_ = 0;
  bool stale_ = false;
  std::int64_t cycles_ = 0;
};

}  // namespace detail

Simulator::Simulator(const Module& top)
    : machine_(std::make_unique<detail::Machine>(detail::Access::data(top))) {}
Simulator::Simulator(Simulator&& other) noexcept = default;
Simulator& Simulator::operator=(Simulator&& other) noexcept = default;
Simulator::~Simulator() = default;

void Simulator::set(const Operand& input, const Operand& number) {
  machine_->set(input, number);
}

std::uint64_t Simulator::get(const Operand& value) const {
  return machine_->get(detail::expr_of(value), value.where);
}

void Simulator::tick(std::int64_t cycles) {
  for (std::int64_t cycle = 0; cycle < cycles; ++cycle) {
    machine_->tick();
  }
}

void Simulator::reset() {
  machine_->set_reset(true);
  tick(2);
  machine_->set_reset(false);
}

std::int64_t Simulator::cycles() const {
  return machine_->cycles();
}

}  // namespace ledtwin::hls
