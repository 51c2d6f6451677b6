#include <array>

#include "tests/hls/random_designs.hpp"

namespace ledtwin::test {
namespace {

constexpr int program_variables = 4;
constexpr int program_routines = 3;

struct Instruction {
  enum class Kind { Add, Wait, WaitFor, WaitUntil, Call, BreakIf, If, Repeat, While, Forever };

  Kind kind = Kind::Add;
  int a = 0;  // two variables
  int b = 0;
  int number = 0;
  std::vector<Instruction> body;
  std::vector<Instruction> otherwise;
};

using Kind = Instruction::Kind;
using Instructions = std::vector<Instruction>;

// `callable` routines exist so far. A wait ends whatever must not take zero time.
Instructions random_instructions(Dice& dice, int depth, int callable, bool in_loop,
                                 bool must_wait) {
  Instructions list(1 + dice.below(4));
  for (Instruction& each : list) {
    each = {dice.below(4) == 0 ? Kind::Add : static_cast<Kind>(dice.below(depth > 0 ? 9 : 6)),
            dice.below(program_variables), dice.below(program_variables), dice.below(4)};
    if ((each.kind == Kind::Call && each.number >= callable) ||
        (each.kind == Kind::BreakIf && !in_loop)) {
      each.kind = Kind::Add;
    }
    if (each.kind == Kind::If) {
      each.body = random_instructions(dice, depth - 1, callable, in_loop, false);
      each.otherwise = random_instructions(dice, depth - 1, callable, in_loop, false);
    } else if (each.kind > Kind::If) {
      each.body = random_instructions(dice, depth - 1, callable, true, true);
    }
  }
  if (must_wait) {
    list.insert(list.begin() + dice.below(list.size() + 1), {.kind = Kind::Wait});
  }
  return list;
}

struct ProgramText {
  std::vector<Instructions> routines;
  Instructions main;
};

class ProgramCompiler {
 public:
  ProgramCompiler(RandomDesign& design, const ProgramText& text, bool with_wire)
      : m_(design), s_(design, "main") {
    for (int n = 0; n < program_variables; ++n) {
      variables_.push_back(m_.reg("v" + std::to_string(n), 8));
    }
    addends_.assign(variables_.begin(), variables_.end());
    if (with_wire) {
      addends_[0] = m_.wire("copy", variables_[0]);
    }
    for (const Instructions& body : text.routines) {
      routines_.push_back(s_.routine("r" + std::to_string(routines_.size()), [&] { emit(body); }));
    }
    s_.run("", [&] {
      for (const hls::Reg& variable : variables_) {
        s_.set(variable, 1);
      }
      emit(text.main);
    });
    m_.assign(m_.out, hls::concat({variables_.rbegin(), variables_.rend()}).extend(64));
  }

 private:
  void emit(const Instructions& list) {
    for (const Instruction& each : list) {
      const hls::Reg& a = variables_[each.a];
      const hls::Value test = a[each.number] != m_.in[each.b];
      const hls::Body body = [&] { emit(each.body); };
      switch (each.kind) {
        case Kind::Add:
          s_.set(a, a + addends_[each.b] + m_.in.slice(15, 8));
          break;
        case Kind::Wait:
          s_.wait("fixed", each.number + 1);
          break;
        case Kind::WaitFor:
          s_.wait("variable", a.slice(1, 0));
          break;
        case Kind::WaitUntil:
          s_.wait_until("until", test);
          break;
        case Kind::Call:
          s_.call(routines_[each.number]);
          break;
        case Kind::BreakIf:
          s_.when(test, [&] { s_.break_loop(); });
          break;
        case Kind::If:
          s_.when(test, body).otherwise([&] { emit(each.otherwise); });
          break;
        case Kind::Repeat:
          s_.loop("passes", each.number + 1, body);
          break;
        case Kind::While:
          s_.loop_while(test, body);
          break;
        case Kind::Forever:
          s_.forever(body);
      }
    }
  }

  RandomDesign& m_;
  hls::Sequence s_;
  std::vector<hls::Reg> variables_;
  std::vector<hls::Value> addends_;
  std::vector<hls::Routine> routines_;
};

// Knows nothing of states: it runs the instructions in order, and only a wait ends a cycle.
class ProgramInterpreter {
 public:
  ProgramInterpreter(const ProgramText& text, const std::vector<std::uint64_t>& inputs)
      : text_(text), inputs_(inputs) {
    run(text.main);
    pass_cycles(inputs.size());
  }

  std::vector<std::uint64_t> outputs;

 private:
  bool is_over() const { return outputs.size() == inputs_.size(); }
  std::uint64_t in() const { return is_over() ? 0 : inputs_[outputs.size()]; }

  void pass_cycles(std::size_t cycles) {
    for (; cycles > 0 && !is_over(); --cycles) {
      outputs.push_back(std::uint64_t{v_[3]} << 24 | v_[2] << 16 | v_[1] << 8 | v_[0]);
    }
  }

  // Returns false to leave the enclosing loop.
  bool run(const Instructions& list) {
    return std::all_of(list.begin(), list.end(),
                       [&](const Instruction& each) { return !is_over() && run(each); });
  }

  bool run(const Instruction& each) {
    const auto test = [&] { return ((v_.at(each.a) >> each.number ^ in() >> each.b) & 1) != 0; };
    switch (each.kind) {
      case Kind::Add:
        v_.at(each.a) = static_cast<std::uint8_t>(v_.at(each.a) + v_.at(each.b) + (in() >> 8));
        break;
      case Kind::Wait:
        pass_cycles(each.number + 1);
        break;
      case Kind::WaitFor:
        pass_cycles(std::max(1, v_.at(each.a) & 3));
        break;
      case Kind::WaitUntil:
        do {
          pass_cycles(1);
        } while (!is_over() && !test());
        break;
      case Kind::Call:
        run(text_.routines[each.number]);
        break;
      case Kind::BreakIf:
        return !test();
      case Kind::If:
        return run(test() ? each.body : each.otherwise);
      default:
        for (int pass = 0; (each.kind != Kind::Repeat || pass <= each.number) &&
                           (each.kind != Kind::While || test()) && run(each.body);) {
          ++pass;
        }
    }
    return true;
  }

  const ProgramText& text_;
  const std::vector<std::uint64_t>& inputs_;
  std::array<std::uint8_t, program_variables> v_ = {1, 1, 1, 1};
};

}  // namespace

RandomProgram random_program(const std::string& name, Dice& dice,
                             const std::vector<std::uint64_t>& inputs, bool with_wire) {
  ProgramText text;
  for (int n = 0; n < program_routines; ++n) {
    text.routines.push_back(random_instructions(dice, 1, n, false, true));
  }
  text.main = random_instructions(dice, 2, program_routines, false, true);
  if (dice.below(8) != 0) {
    text.main = {{.kind = Kind::Forever, .body = text.main}};
  }
  RandomDesign design(name);
  const ProgramCompiler compiler(design, text, with_wire);
  return {design, ProgramInterpreter(text, inputs).outputs};
}

}  // namespace ledtwin::test
