#include "ledtwin/hls/sequence.hpp"

#include <algorithm>

#include "hls/lang/program.hpp"
#include "hls/lang/statements.hpp"

namespace ledtwin::hls {

using namespace detail;

namespace {

// The module, if one of this sequence's bodies is running.
ModuleData& inside(SequenceData& sequence, Where where) {
  ModuleData& module = data_of(sequence.module);
  if (!module.recording || module.recording->sequence != &sequence) {
    throw DesignError(
        cat("this statement belongs in run() or a routine of '", sequence.name.text, "'"), where);
  }
  return module;
}

Statements record_program(SequenceData& sequence, const Body& body, Where where) {
  if (sequence.scheduled) {
    throw DesignError(cat("'", sequence.name.text, "' is complete: run() comes last, and once"),
                      where);
  }
  sequence.open_loops = 0;
  return record_block(data_of(sequence.module),
                      {.kind = Recording::Kind::Sequence, .sequence = &sequence}, body, where);
}

void add_wait(SequenceData& sequence, const Name& name, Statement wait) {
  // In capitals, as the state will be, no name is a reserved word.
  std::string capitals = name.text;
  std::transform(capitals.begin(), capitals.end(), capitals.begin(), [](char letter) {
    return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  });
  require_identifier({capitals, name.where});
  wait.kind = Statement::Kind::Wait;
  wait.where = name.where;
  wait.name = name.text;
  wait.serial = ++sequence.waits;
  append(inside(sequence, name.where), std::move(wait));
}

void add_loop(SequenceData& sequence, const std::string& name, const Body& body, Where where) {
  ModuleData& module = inside(sequence, where);
  ++sequence.open_loops;
  Statements statements = record_body(module, body);
  --sequence.open_loops;
  append(module, {.kind = Statement::Kind::Loop,
                  .where = where,
                  .arms = {{nullptr, std::move(statements)}},
                  .name = name});
}

}  // namespace

std::int64_t cycles_for(Duration time, std::int64_t clock_hz, Where where) {
  constexpr std::int64_t million = 1'000'000;
  if (time < Duration::zero() || clock_hz < 1 || clock_hz > 100'000 * million) {
    throw DesignError(
        "to wait for a time, it must not be negative, and clock_hz must be from 1 Hz to 100 GHz",
        where);
  }
  // Picoseconds times hertz would overflow, so the division by 10^12 takes two steps.
  const auto round_up = [](std::int64_t millionths) {
    return (millionths + million - 1) / million;
  };
  const std::int64_t picoseconds = time.count() % million;
  const std::int64_t microseconds = time.count() / million % million;
  const std::int64_t seconds = time.count() / million / million;
  return std::max<std::int64_t>(
      1, seconds * clock_hz + round_up(microseconds * clock_hz + round_up(picoseconds * clock_hz)));
}

Sequence::Sequence(Module& module, const Name& name, const SequenceOptions& options)
    : data_(std::make_shared<SequenceData>(SequenceData{module, name, options})) {
  require_identifier({name.text + "_state", name.where});
}

Routine Sequence::routine(const Name& name, const Body& body) {
  require_identifier({name.text + "_caller", name.where});
  Statements statements = record_program(*data_, body, name.where);
  return Routine(data_->routines.emplace_back(
      std::make_shared<RoutineData>(RoutineData{name, std::move(statements)})));
}

void Sequence::run(const std::string& comment, const Body& body, Where where) {
  data_->main = record_program(*data_, body, where);
  schedule(*data_, comment, where);
  data_->scheduled = true;
}

Value Sequence::waiting_in(const Name& wait) const {
  const auto [first, last] = data_->states.equal_range(wait.text);
  if (first == last) {
    throw DesignError(cat("'", data_->name.text, "' ",
                          data_->scheduled ? "never reaches a wait called '"
                                           : "has no states until run() has returned, so not '",
                          wait.text, "'"),
                      wait.where);
  }
  Value any = first->second;
  for (auto each = std::next(first); each != last; ++each) {
    any = any || each->second;
  }
  return any;
}

void Sequence::set(const Reg& variable, const Operand& value) {
  append(inside(*data_, value.where),
         *assignment(expr_of(variable)->signal, expr_of(value), value.where));
}

Branch Sequence::when(const Operand& condition, const Body& body) {
  inside(*data_, condition.where);
  return data_->module.when(condition, body);
}

void Sequence::call(const Routine& routine, Where where) {
  ModuleData& module = inside(*data_, where);
  if (std::count(data_->routines.begin(), data_->routines.end(), routine.data_) == 0) {
    throw DesignError(cat("'", routine.data_->name.text, "' belongs to another sequence"), where);
  }
  append(module, {.kind = Statement::Kind::Call,
                  .where = where,
                  .serial = routine.data_->calls++,
                  .routine = routine.data_.get()});
}

void Sequence::assert_that(const Operand& condition, const std::string& claim) {
  ModuleData& module = inside(*data_, condition.where);
  const Expr holds = condition_of(condition);
  const SignalPtr flag = module.declare({.name = module.free_name(data_->name.text + "_claim"),
                                         .where = condition.where,
                                         .remark = claim,
                                         .driven = true});
  data_->claims.emplace_back(flag, claim);
  append(module, *assignment(flag, holds, condition.where));
}

void Sequence::wait(const Name& name, const Value& cycles) {
  const Expr& count = expr_of(cycles);
  if (count->is_signed || (count->operands.empty() && !count->signal && count->number == 0)) {
    throw DesignError(cat("a wait lasts one cycle or more, and has no sign; '", name.text,
                          "' asks for ", cycles.text()),
                      name.where);
  }
  add_wait(*data_, name, {.value = count});
}

void Sequence::wait(const Name& name, Duration time) {
  if (data_->options.clock_hz == 0) {
    throw DesignError(cat("'", name.text, "' waits for a time, so give the Sequence '",
                          data_->name.text, "' its clock's rate: {.clock_hz = ...}"),
                      name.where);
  }
  wait(name, cycles_for(time, data_->options.clock_hz, name.where));
}

void Sequence::wait_until(const Name& name, const Value& condition) {
  add_wait(*data_, name, {.until = condition_of({condition, name.where})});
}

void Sequence::forever(const Body& body, Where where) {
  add_loop(*data_, {}, body, where);
}

void Sequence::loop_while(const Operand& condition, const Body& body) {
  forever([&] { when(condition, body).otherwise([&] { break_loop(condition.where); }); },
          condition.where);
}

void Sequence::loop(const Name& counter, std::int64_t times, const Body& body) {
  const Where where = counter.where;
  // "bit" and "byte" are what loops count, and both are reserved.
  const std::string name =
      inside(*data_, where)
          .free_name(counter.text + (is_reserved_word(counter.text) ? "_count" : ""));
  if (times < 1) {
    throw DesignError(cat("'", counter.text, "' must count one pass or more, not ", times), where);
  }
  count_up(data_->module.reg({name, where}, bits_for(times - 1)), {0, where}, {times - 1, where},
           body);
}

void Sequence::count_up(const Reg& counter, const Operand& first, const Operand& last,
                        const Body& body) {
  count(counter, first, last, counter + Operand(1, first.where), body);
}

void Sequence::count_down(const Reg& counter, const Operand& first, const Operand& last,
                          const Body& body) {
  count(counter, first, last, counter - Operand(1, first.where), body);
}

void Sequence::count(const Reg& counter, const Operand& first, const Operand& last,
                     const Value& next, const Body& body) {
  const Where where = first.where;
  set(counter, first);
  const Body pass = [&] {
    body();
    when({counter == last, where}, [&] { break_loop(where); });
    set(counter, {next, where});
  };
  add_loop(*data_, counter.text(), pass, where);
}

void Sequence::break_loop(Where where) {
  ModuleData& module = inside(*data_, where);
  if (data_->open_loops == 0) {
    throw DesignError("break_loop() is outside any loop of its routine", where);
  }
  append(module, {.kind = Statement::Kind::Break, .where = where});
}

}  // namespace ledtwin::hls
