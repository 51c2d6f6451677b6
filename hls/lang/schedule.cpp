// Turns a sequence into the two blocks of a state machine: a combinational one that works out each
// register's next value, and a clocked one that stores it.
//
// Every wait is a state, and a state's case holds the statements from there to the next waits.
// Statements that several ways lead to, such as a routine's, stand once after the case statement,
// under a flag that each of those ways sets.

#include <algorithm>
#include <cctype>

#include "hls/lang/flow_graph.hpp"
#include "hls/lang/statements.hpp"

namespace ledtwin::hls::detail {
namespace {

// The variables that may have been set earlier in this cycle.
using Changed = std::set<SignalPtr>;

class Scheduler {
 public:
  Scheduler(SequenceData& sequence, Where where)
      : sequence_(sequence), module_(data_of(sequence.module)), where_(where) {}

  void run(const std::string& comment) {
    std::map<const RoutineData*, SignalPtr> callers;
    for (const auto& routine : sequence_.routines) {
      if (routine->calls > 1) {
        callers[routine.get()] =
            add_register(routine->name.text + "_caller", bits_for(routine->calls - 1),
                         "which call to return to");
      }
    }
    const FlowGraph graph(sequence_, callers);
    declare_states(graph, comment);
    declare_timer(graph);
    declare_variables();
    declare_flags(graph);
    add_next_state_block(graph);
    add_register_block();
  }

 private:
  using Step = FlowGraph::Step;
  struct Shared {
    SignalPtr flag;
    Changed changed;
  };

  std::string own_name(const char* what) const { return cat(sequence_.name.text, '_', what); }

  SignalPtr add_register(const std::string& name, int width, const std::string& remark,
                         const Value& reset = 0) {
    return registers_.emplace_back(
        expr_of(sequence_.module.reg({module_.free_name(name), where_}, width, remark, reset))
            ->signal);
  }

  SignalPtr add_temporary(const std::string& name, Shape shape) {
    SignalPtr signal = module_.declare(
        {.name = module_.free_name(name), .shape = shape, .where = where_, .driven = true});
    module_.add({where_, Declaration{signal}});
    return signal;
  }

  void declare_states(const FlowGraph& graph, const std::string& comment) {
    const int width = bits_for(graph.states().size() - 1);
    Parameters names{.comment = comment};
    for (const Step* step : graph.states()) {
      std::string name = step->statement->name;
      std::transform(name.begin(), name.end(), name.begin(),
                     [](unsigned char letter) { return std::toupper(letter); });
      name = module_.free_name(name);
      module_.claim_name({name, step->statement->where});
      codes_[step] = names.constants.emplace_back(constant(width, names.constants.size(), name));
    }
    module_.add({where_, names});
    state_ = add_register(own_name("state"), width, {}, value_of(names.constants.front()));
    for (const Step* step : graph.states()) {
      sequence_.states.emplace(step->statement->name, value_of(equal(read(state_), codes_[step])));
    }
  }

  static bool is_fixed(const Expr& cycles) {
    return cycles->op == Op::Number || cycles->op == Op::Constant;
  }

  static bool is_timed(const Step& step) {
    const Expr& cycles = step.statement->value;
    return cycles && !(is_fixed(cycles) && cycles->number == 1);
  }

  void declare_timer(const FlowGraph& graph) {
    int width = 0;
    for (const Step* step : graph.states()) {
      if (is_timed(*step)) {
        const Expr& cycles = step->statement->value;
        width = std::max(width, is_fixed(cycles) ? bits_for(cycles->number - 1) : cycles->width);
      }
    }
    if (width > 0) {
      timer_ = add_register(own_name("timer"), width, "cycles since a timed wait began");
    }
  }

  void declare_variables() {
    Statements all = sequence_.main;
    for (const auto& routine : sequence_.routines) {
      all.insert(all.end(), routine->body.begin(), routine->body.end());
    }
    for (const SignalPtr& target : targets_of(all)) {
      if (target->reset) {
        registers_.push_back(target);
      }
    }
    for (const SignalPtr& each : registers_) {
      const Statement* first = first_assignment(all, each);
      module_.drive(each, first != nullptr ? first->where : where_);
      next_[each] = add_temporary(each->name + "_next", each->shape);
    }
    for (const auto& claim : sequence_.claims) {
      module_.add({where_, Declaration{claim.first}});
    }
  }

  // A few constants on the way into a state read better repeated than under a flag.
  static bool is_short(const Step* step) {
    constexpr int most_statements = 2;
    for (int statements = 0; !is_state(*step); step = step->next) {
      const bool sets_constant = step->kind == Step::Kind::Do && step->statement->target &&
                                 step->statement->value->op == Op::Constant;
      const bool is_passed = step->kind == Step::Kind::Jump && !step->ends_shared_routine &&
                             (!step->starts_routine || is_state(*step->next));
      if (!is_passed && (!sets_constant || ++statements > most_statements)) {
        return false;
      }
    }
    return true;
  }

  void declare_flags(const FlowGraph& graph) {
    for (const Step* step : graph.steps()) {
      if (step->ends_shared_routine || (step->arrivals > 1 && !is_short(step))) {
        const Step* wait = step;
        while (!is_state(*wait)) {
          wait = wait->next;
        }
        shared_[step].flag =
            add_temporary(step->label.empty() ? "toward_" + wait->statement->name : step->label, 1);
      }
    }
  }

  std::shared_ptr<Statement> give(const SignalPtr& target, const Value& value) const {
    return assignment(target, expr_of(value), where_);
  }

  Expr current(const Expr& value, const Changed& changed, Where where) const {
    module_.sequence_readings.push_back({sequence_.name.text, value, where, nullptr, changed});
    return substitute(value, [&](const SignalPtr& signal) {
      return changed.contains(signal) ? read(next_.at(signal)) : nullptr;
    });
  }

  // A statement without waits, acting on the next values.
  std::shared_ptr<Statement> rewritten(Statement statement, Changed& changed) const {
    const Changed before = changed;
    if (statement.value) {
      statement.value = current(statement.value, before, statement.where);
    }
    if (next_.contains(statement.target)) {
      changed.insert(statement.target);
      statement.target = next_.at(statement.target);
    }
    for (Statement::Arm& arm : statement.arms) {
      Changed in_arm = before;
      arm.test = arm.test ? current(arm.test, before, arm.where) : nullptr;
      for (auto& inner : arm.body) {
        inner = rewritten(*inner, in_arm);
      }
      changed.merge(in_arm);
    }
    return std::make_shared<Statement>(std::move(statement));
  }

  std::shared_ptr<Statement> if_statement(const Expr& condition, Statements taken,
                                          Statements otherwise = {}) const {
    Statement statement{
        .kind = Statement::Kind::If, .where = where_, .arms = {{condition, std::move(taken)}}};
    if (otherwise.size() == 1 && otherwise[0]->kind == Statement::Kind::If) {
      statement.arms.insert(statement.arms.end(), otherwise[0]->arms.begin(),
                            otherwise[0]->arms.end());
    } else if (!otherwise.empty()) {
      statement.arms.push_back({nullptr, std::move(otherwise)});
    }
    return std::make_shared<Statement>(std::move(statement));
  }

  // The statements from `step` to the next states and flags. `own` is the flag that they are under.
  Statements follow(const Step* step, Changed changed, const Step* own = nullptr) {
    Statements statements;
    for (; !is_state(*step); step = step->next) {
      if (step != own && shared_.contains(step)) {
        shared_[step].changed.merge(changed);
        statements.push_back(give(shared_[step].flag, 1));
        return statements;
      }
      if (step->kind == Step::Kind::Fork) {
        statements.push_back(if_statement(current(step->condition, changed, step->where),
                                          follow(step->next, changed),
                                          follow(step->otherwise, changed)));
        statements.back()->where = step->where;
        return statements;
      }
      if (step->kind == Step::Kind::Do) {
        statements.push_back(rewritten(*step->statement, changed));
      }
    }
    if (is_timed(*step)) {
      statements.push_back(give(next_.at(timer_), 0));
    }
    statements.push_back(give(next_.at(state_), value_of(codes_.at(step))));
    return statements;
  }

  // Null if the wait lasts one cycle.
  Expr end_of(const Step& wait) const {
    if (!is_timed(wait)) {
      return wait.statement->until;
    }
    const Expr& cycles = wait.statement->value;
    const Value timer = value_of(read(timer_));
    return expr_of(is_fixed(cycles) ? timer == cycles->number - 1
                                    : timer + 1 >= value_of(cycles).extend(timer.width()));
  }

  Statements defaults(const FlowGraph& graph) const {
    Statements statements;
    for (const SignalPtr& each : registers_) {
      const Value held = value_of(read(each));
      statements.push_back(give(next_.at(each), each == timer_ ? held + 1 : held));
    }
    for (const Step* step : graph.steps()) {
      if (shared_.contains(step)) {
        statements.push_back(give(shared_.at(step).flag, 0));
      }
    }
    for (const auto& claim : sequence_.claims) {
      statements.push_back(give(claim.first, 1));
    }
    return statements;
  }

  void add_next_state_block(const FlowGraph& graph) {
    Statement cases{.kind = Statement::Kind::Case, .where = where_, .value = read(state_)};
    for (const Step* state : graph.states()) {
      Statements body = state->next != nullptr ? follow(state->next, {}) : Statements();
      if (const Expr ends = end_of(*state)) {
        body = {if_statement(current(ends, {}, state->where), body)};
        body[0]->where = state->where;
      }
      cases.arms.push_back({codes_.at(state), body});
    }
    if (bits_for(cases.arms.size()) <= state_->shape.width) {
      cases.arms.push_back({nullptr, {give(next_.at(state_), value_of(state_->reset))}});
    }
    Block block{.body = defaults(graph)};
    block.body.push_back(std::make_shared<Statement>(std::move(cases)));
    for (const Step* step : graph.steps()) {
      if (shared_.contains(step)) {
        block.body.push_back(
            if_statement(read(shared_[step].flag), follow(step, shared_[step].changed, step)));
      }
    }
    module_.add({where_, block});
  }

  void add_register_block() {
    module_.system_input("sys_clk");
    const std::optional<Value>& restart = sequence_.options.restart;
    const Value reset = sequence_.module.sys_rst();
    Block block{.reset = expr_of(restart ? reset || Operand(*restart, where_) : reset)};
    for (const SignalPtr& each : registers_) {
      block.body.push_back(give(each, value_of(read(next_.at(each)))));
    }
    module_.add({where_, block});
    for (const auto& [flag, claim] : sequence_.claims) {
      const Value holds = value_of(read(flag));
      module_.add({flag->where, Assertion{expr_of(restart ? *restart || holds : holds), claim}});
    }
  }

  SequenceData& sequence_;
  ModuleData& module_;
  Where where_;
  SignalPtr state_;
  SignalPtr timer_;  // null if no wait needs it
  std::vector<SignalPtr> registers_;
  std::map<SignalPtr, SignalPtr> next_;
  std::map<const Step*, Expr> codes_;
  std::map<const Step*, Shared> shared_;
};

}  // namespace

void schedule(SequenceData& sequence, const std::string& comment, Where where) {
  Scheduler(sequence, where).run(comment);
}

}  // namespace ledtwin::hls::detail
