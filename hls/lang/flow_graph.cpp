#include "hls/lang/flow_graph.hpp"

#include <algorithm>

#include "hls/lang/statements.hpp"

namespace ledtwin::hls::detail {
namespace {

using Step = FlowGraph::Step;

// Neither waits nor jumps, so it can stay as it was written.
bool is_plain(const Statement& statement) {
  return statement.kind <= Statement::Kind::Case &&
         std::all_of(statement.arms.begin(), statement.arms.end(), [](const Statement::Arm& arm) {
           return std::all_of(arm.body.begin(), arm.body.end(),
                              [](const auto& inner) { return is_plain(*inner); });
         });
}

bool reaches_without_waiting(const Step* from, const Step* to, std::set<const Step*>& seen) {
  if (from == to) {
    return true;
  }
  return from != nullptr && !is_state(*from) && seen.insert(from).second &&
         (reaches_without_waiting(from->next, to, seen) ||
          reaches_without_waiting(from->otherwise, to, seen));
}

std::shared_ptr<Statement> state_named(const char* name, std::size_t serial, Where where) {
  return std::make_shared<Statement>(
      Statement{.kind = Statement::Kind::Wait, .where = where, .name = name, .serial = serial});
}

}  // namespace

FlowGraph::FlowGraph(const SequenceData& sequence,
                     const std::map<const RoutineData*, SignalPtr>& callers) {
  const Where where = sequence.name.where;
  for (const auto& routine : sequence.routines) {
    const auto caller = callers.find(routine.get());
    const auto& [name, at] = routine->name;
    callees_[routine.get()] = {
        add({.where = at, .label = "enter_" + name, .starts_routine = true}),
        add({.where = at, .label = "leave_" + name, .ends_shared_routine = routine->calls > 2}),
        caller == callers.end() ? nullptr : caller->second};
  }
  Step* const done =
      add({.kind = Step::Kind::Stop, .statement = state_named("done", sequence.waits + 1, where)});
  Step* start = lower(sequence.main, done, nullptr);
  // Callers come first, so that a routine that nobody calls is left out along with its own calls.
  for (std::size_t left = sequence.routines.size(); left > 0; --left) {
    const RoutineData& routine = *sequence.routines[left - 1];
    const Callee& callee = callees_.at(&routine);
    if (!callee.returns.empty()) {
      callee.entry->next = lower(routine.body, callee.exit, nullptr);
    }
  }
  for (const auto& routine : sequence.routines) {
    const Callee& callee = callees_.at(routine.get());
    std::set<const Step*> seen;
    if (reaches_without_waiting(callee.entry, callee.exit, seen)) {
      throw DesignError(cat("some way through '", routine->name.text, "' does not wait. Add a ",
                            "wait, or make it a plain C++ function"),
                        routine->name.where);
    }
  }
  for (const auto& routine : sequence.routines) {
    lower_return(callees_.at(routine.get()));
  }

  // A sequence that opens with a wait needs no state before it.
  Step* first = start;
  for (std::size_t hops = 0; first->kind == Step::Kind::Jump && hops < storage_.size(); ++hops) {
    first = first->next;
  }
  if (first->kind != Step::Kind::Wait) {
    first =
        add({.kind = Step::Kind::Wait, .statement = state_named("start", 0, where), .next = start});
  }
  order_from(first);
}

Step* FlowGraph::add(Step step) {
  return &storage_.emplace_back(std::move(step));
}

Step* FlowGraph::lower(const Statements& statements, Step* next, Step* after_loop) {
  std::for_each(statements.rbegin(), statements.rend(),
                [&](const auto& statement) { next = lower(statement, next, after_loop); });
  return next;
}

Step* FlowGraph::lower(const std::shared_ptr<Statement>& statement, Step* next, Step* after_loop) {
  const Where where = statement->where;
  if (is_plain(*statement) || statement->kind == Statement::Kind::Wait) {
    return add({.kind = is_plain(*statement) ? Step::Kind::Do : Step::Kind::Wait,
                .where = where,
                .statement = statement,
                .next = next});
  }
  if (statement->kind == Statement::Kind::Break) {
    return after_loop;
  }
  if (statement->kind == Statement::Kind::Loop) {
    Step* const head =
        add({.where = where, .label = statement->name.empty() ? "" : "each_" + statement->name});
    head->next = lower(statement->arms[0].body, head, next);
    return head;
  }
  if (statement->kind == Statement::Kind::Call) {
    Callee& callee = callees_.at(statement->routine);
    callee.returns[statement->serial] = next;
    return !callee.caller
               ? callee.entry
               : add({.kind = Step::Kind::Do,
                      .where = where,
                      .statement = assignment(callee.caller, expr_of(statement->serial), where),
                      .next = callee.entry});
  }
  Step* rest = next;
  for (auto arm = statement->arms.rbegin(); arm != statement->arms.rend(); ++arm) {
    Step* const taken = lower(arm->body, next, after_loop);
    const bool is_case = statement->kind == Statement::Kind::Case;
    rest = !arm->test ? taken
                      : add({.kind = Step::Kind::Fork,
                             .where = arm->where,
                             .condition = is_case ? equal(statement->value, arm->test) : arm->test,
                             .next = taken,
                             .otherwise = rest});
  }
  return rest;
}

void FlowGraph::lower_return(const Callee& callee) {
  Step* rest = nullptr;
  for (auto each = callee.returns.rbegin(); each != callee.returns.rend(); ++each) {
    rest = rest == nullptr
               ? each->second
               : add({.kind = Step::Kind::Fork,
                      .where = callee.exit->where,
                      .condition = expr_of(value_of(read(callee.caller)) == each->first),
                      .next = each->second,
                      .otherwise = rest});
  }
  callee.exit->next = rest;
}

void FlowGraph::order_from(Step* start) {
  start->arrivals = 1;
  states_ = {start};
  // Visiting one state finds more.
  for (std::size_t visited = 0; visited < states_.size();) {
    std::vector<Step*> path;
    visit(states_[visited++]->next, path);
  }
  std::reverse(ordered_.begin(), ordered_.end());
  std::sort(states_.begin() + 1, states_.end(), [](const Step* a, const Step* b) {
    return a->statement->serial < b->statement->serial;
  });
}

void FlowGraph::visit(Step* step, std::vector<Step*>& path) {
  if (step == nullptr) {
    return;
  }
  const auto again = std::find(path.begin(), path.end(), step);
  if (again != path.end()) {
    // The outermost loop on the way is the one at fault, and its start was made first.
    const auto head = std::find_if(storage_.begin(), storage_.end(), [&](const Step& each) {
      return each.kind == Step::Kind::Jump && std::find(again, path.end(), &each) != path.end();
    });
    throw DesignError("some way round this loop does not wait, so it would never leave its cycle",
                      head->where);
  }
  if (++step->arrivals > 1) {
    return;
  }
  if (is_state(*step)) {
    states_.push_back(step);
    return;
  }
  path.push_back(step);
  visit(step->otherwise, path);
  visit(step->next, path);
  path.pop_back();
  ordered_.push_back(step);
}

}  // namespace ledtwin::hls::detail
