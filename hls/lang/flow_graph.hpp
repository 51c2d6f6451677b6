#pragma once

#include <deque>

#include "hls/lang/program.hpp"

namespace ledtwin::hls::detail {

// A sequence as steps that lead to each other, with its loops and calls turned into jumps.
class FlowGraph {
 public:
  struct Step {
    enum class Kind { Jump, Do, Fork, Wait, Stop };

    Kind kind = Kind::Jump;
    Where where;
    std::shared_ptr<Statement> statement;  // to do, or the wait
    Expr condition;
    Step* next = nullptr;       // a fork's if its condition holds
    Step* otherwise = nullptr;  // a fork's if not
    std::string label;          // of the start of a loop, or of a routine's start or end
    bool starts_routine = false;
    bool ends_shared_routine = false;  // one with so many callers that its return stands apart
    int arrivals = 0;                  // the ways that lead here
  };

  // `callers` has a register for each routine that must remember where to return to.
  // Throws DesignError for a loop or a routine that might take no time.
  FlowGraph(const SequenceData& sequence, const std::map<const RoutineData*, SignalPtr>& callers);

  // Where the sequence rests between cycles: at reset first, the rest in the order of the source.
  const std::vector<Step*>& states() const { return states_; }

  // Every other step that can be reached, each after all that lead to it.
  const std::vector<Step*>& steps() const { return ordered_; }

 private:
  struct Callee {
    Step* entry = nullptr;
    Step* exit = nullptr;
    SignalPtr caller;
    std::map<std::size_t, Step*> returns;  // by the call's serial
  };

  Step* add(Step step);
  Step* lower(const Statements& statements, Step* next, Step* after_loop);
  Step* lower(const std::shared_ptr<Statement>& statement, Step* next, Step* after_loop);
  void lower_return(const Callee& callee);
  void order_from(Step* start);
  void visit(Step* step, std::vector<Step*>& path);

  std::deque<Step> storage_;
  std::map<const RoutineData*, Callee> callees_;
  std::vector<Step*> states_;
  std::vector<Step*> ordered_;
};

inline bool is_state(const FlowGraph::Step& step) {
  return step.kind == FlowGraph::Step::Kind::Wait || step.kind == FlowGraph::Step::Kind::Stop;
}

}  // namespace ledtwin::hls::detail
