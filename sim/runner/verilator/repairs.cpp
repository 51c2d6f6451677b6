#include "sim/runner/verilator/repairs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

int block_depth_change(const TokenizedText& text, std::size_t at) {
  if (text[at].is_any_of({"begin", "fork", "case", "casez", "casex", "task", "function"})) {
    return text[at - 1].is_any_of({"wait", "disable"}) || text[at - 1].kind == Token::Kind::String
               ? 0
               : 1;
  }
  return text[at].is_any_of(
             {"end", "join", "join_any", "join_none", "endcase", "endtask", "endfunction"})
             ? -1
             : 0;
}

// The last token of the statement that starts at `at`.
std::size_t statement_end(const TokenizedText& text, std::size_t at) {
  for (int depth = 0; at < text.size(); ++at) {
    at = text[at] == "(" ? text.closing_bracket(at) : at;
    const int change = block_depth_change(text, at);
    depth += change;
    if (depth == 0 && (change < 0 || text[at] == ";")) {
      at += change < 0 && text[at + 1] == ":" ? 2 : 0;
      if (text[at + 1] != "else") {
        break;
      }
    }
  }
  return at;
}

bool may_start_statement(const TokenizedText& text, std::size_t at) {
  return text[at - 1].is_any_of({";", ")", ":", "begin", "end", "else", "endcase", "default"}) ||
         text[at - 1].kind == Token::Kind::Directive ||
         (text[at - 2] == ":" && text[at - 3].is_any_of({"begin", "end"}));
}

std::set<std::string> names_declared(const TokenizedText& text, TokenSpan span,
                                     std::initializer_list<std::string_view> keywords) {
  std::set<std::string> names;
  for (std::size_t at = span.first; at < span.last; ++at) {
    if (text[at].is_any_of(keywords)) {
      names.insert(text[text.find(at, {"(", ";"}) - 1].text);
    }
  }
  return names;
}

// #(parameter A = 1, ) and (.clk(clk), )
void drop_trailing_commas(TokenizedText& text, TokenSpan module) {
  for (std::size_t at = module.first; at < module.last; ++at) {
    if (text[at + 1] == "(" && (text[at] == "#" || text[at + 2] == ".")) {
      if (const std::size_t last = text.closing_bracket(at + 1) - 1; text[last] == ",") {
        text.replace(last, " ");
      }
    }
  }
}

// wire [4] nibble;
void spell_out_sizes(TokenizedText& text, TokenSpan module) {
  for (std::size_t at = module.first; at < module.last; ++at) {
    if (!text[at].is_any_of({"reg", "wire", "input", "output", "inout", "signed"}) &&
        !(text[at].is_any_of({"logic", "bit"}) &&
          text[at - 1].is_any_of({";", "input", "output"}))) {
      continue;
    }
    std::vector<std::size_t> sizes;
    std::size_t open = at + 1;
    for (; text[open] == "["; open = text.closing_bracket(open) + 1) {
      if (text[text.find(open + 1, {":"})] == "]") {
        sizes.push_back(open);
      }
    }
    // In Verilog-2005, bit[3] may select from a register of that name.
    for (const std::size_t size : text[open].is_word() ? sizes : std::vector<std::size_t>{}) {
      text.insert_after(size, "0:(");
      text.insert_before(text.closing_bracket(size), ")-1");
    }
  }
}

// counter (clk, value);
void name_instances(TokenizedText& text, TokenSpan module, const std::set<std::string>& modules) {
  const std::set<std::string> subroutines = names_declared(text, module, {"task", "function"});
  for (std::size_t at = module.first + 2; at < module.last; ++at) {
    if (!text[at].is_word() || !may_start_statement(text, at)) {
      continue;
    }
    const std::size_t list =
        text[at + 1] == "#" && text[at + 2] == "(" ? text.closing_bracket(at + 2) + 1 : at + 1;
    if (modules.contains(text[at].text) && !subroutines.contains(text[at].text) &&
        text[list] == "(") {
      text.insert_before(list, fmt::format(" ledtwin_unnamed_{} ", at));
    }
  }
}

// 8'h100 and 4'd20 lose their high bits.
void drop_excess_digits(TokenizedText& text, TokenSpan module) {
  static const std::regex sized(R"((\d{1,5})('s?)([bodh])(\w+))", std::regex::icase);
  for (std::size_t at = module.first; at < module.last; ++at) {
    std::smatch match;
    if (text[at].kind != Token::Kind::Number || text[at].text.size() > 200 ||
        !std::regex_match(text[at].text, match, sized)) {
      continue;
    }
    const std::size_t width = std::stoul(match.str(1));
    const std::string base = to_lower(match.str(3));
    std::string digits = replace_all(match.str(4), "_", "");
    if (base != "d") {
      const std::size_t bits = base == "b" ? 1 : base == "o" ? 3 : 4;
      digits.erase(0, digits.size() - std::min(digits.size(), (width + bits - 1) / bits));
    } else if (width < 64 && digits.size() < 20 &&
               digits.find_first_not_of("0123456789") == std::string::npos) {
      digits = std::to_string(std::strtoull(digits.c_str(), nullptr, 10) % (1ULL << width));
    }
    text.replace(at, fmt::format("{}{}{}{}", width, match.str(2), base, digits));
  }
}

// The name that a declarator such as `reg [7:0] count = 0` declares.
std::size_t declared_name(const TokenizedText& text, TokenSpan declarator) {
  std::size_t name = declarator.first;
  for (std::size_t at = name; at < declarator.last && text[at] != "="; ++at) {
    name = text[at].is_word() ? at : name;
    at = text[at] == "[" ? text.closing_bracket(at) : at;
  }
  return name;
}

// module m(output led); reg led = 1;
void merge_repeated_ports(TokenizedText& text, TokenSpan module) {
  const std::size_t body = text.find(module.first, {";"});
  std::size_t list = text.find(module.first, {"(", ";"});
  list = text[list - 1] == "#" ? text.closing_bracket(list) + 1 : list;
  if (text[list] != "(" || !text.contains({list, body}, {"input", "output", "inout"})) {
    return;
  }
  std::set<std::string> ports;
  for (const TokenSpan port : text.split({list + 1, body - 1}, ",")) {
    ports.insert(text[declared_name(text, port)].text);
  }
  int depth = 0;
  for (std::size_t at = body; at < module.last; ++at) {
    depth += block_depth_change(text, at);
    if (depth != 0 || !text[at].is_any_of({"reg", "wire", "logic"}) ||
        text.contains({body, at}, {"struct", "union"})) {
      continue;
    }
    const std::size_t end = text.find(at, {";"});
    for (const TokenSpan declarator : text.split({at, end}, ",")) {
      const std::size_t name = declared_name(text, declarator);
      if (const std::string& port = text[name].text; ports.contains(port)) {
        text.replace(name, "ledtwin_again_" + port);
        if (text.contains(declarator, {"="})) {
          text.insert_after(end, fmt::format(" {0} {1} = ledtwin_again_{1};",
                                             text[at] == "wire" ? "assign" : "initial", port));
        }
      }
    }
  }
}

// wire [7:0] rows[2] = '{1, 2};
void split_array_nets(TokenizedText& text, TokenSpan module) {
  for (std::size_t at = module.first; at < module.last; ++at) {
    if (text[at] != "wire" || text[at - 1].is_any_of({"input", "output", "inout"})) {
      continue;
    }
    const std::size_t equals = text.find(at, {"=", ",", ";"});
    if (text[equals] == "=" && text[equals - 1] == "]") {
      text.insert_before(equals,
                         fmt::format("; assign {} ", text[declared_name(text, {at, equals})].text));
    }
  }
}

struct Assignment {
  TokenSpan target;
  std::size_t semicolon = 0;
  bool is_blocking = false;
};

// The token after a name with its selects, or after a concatenation.
std::size_t end_of_target(const TokenizedText& text, std::size_t at) {
  at = text[at] == "{" ? text.closing_bracket(at) + 1 : at + 1;
  while (text[at].is_any_of({"[", "."})) {
    at = text[at] == "[" ? text.closing_bracket(at) + 1 : at + 2;
  }
  return at;
}

std::vector<Assignment> assignments_in(const TokenizedText& text, TokenSpan span) {
  std::vector<Assignment> found;
  for (std::size_t at = span.first; at < span.last; ++at) {
    if ((text[at].is_word() || text[at] == "{") && may_start_statement(text, at)) {
      const std::size_t sign = end_of_target(text, at);
      const bool is_blocking = text[sign] == "="
                                   ? text[sign + 1] != "="
                                   : text[sign].is_any_of({"+", "-", "|", "&", "^"}) &&
                                         text[sign + 1].is_any_of({"=", "+", "-"});
      if (is_blocking || text[sign] == "<=") {
        at =
            found.emplace_back(Assignment{{at, sign}, text.find(at, {";"}), is_blocking}).semicolon;
      }
    }
    at = text[at] == "(" ? text.closing_bracket(at) : at;
  }
  return found;
}

std::vector<std::string> registers_written(const TokenizedText& text, TokenSpan target) {
  std::vector<std::string> names;
  const bool is_list = text[target.first] == "{";
  for (const TokenSpan part :
       text.split(is_list ? TokenSpan{target.first + 1, target.last - 1} : target, ",")) {
    names.push_back(text[part.first].text);
  }
  return names;
}

// Where a clocked process gives a register both = and <=, Verilator overwrites what = wrote with
// the old value. So each such = is followed by a <= of the same value.
void keep_blocking_assignments(TokenizedText& text, TokenSpan module) {
  std::vector<Assignment> blocking;
  std::set<std::string> nonblocking;
  for (std::size_t at = module.first; at < module.last; ++at) {
    if (!text[at].is_any_of({"always", "always_ff"}) || text[at + 1] != "@" ||
        text[at + 2] != "(" ||
        !text.contains({at, text.closing_bracket(at + 2)}, {"posedge", "negedge"})) {
      continue;
    }
    for (const Assignment& each : assignments_in(text, {at + 1, statement_end(text, at + 1)})) {
      if (each.is_blocking) {
        blocking.push_back(each);
      } else {
        const std::vector<std::string> names = registers_written(text, each.target);
        nonblocking.insert(names.begin(), names.end());
      }
    }
  }
  for (const Assignment& each : blocking) {
    const std::vector<std::string> names = registers_written(text, each.target);
    if (std::any_of(names.begin(), names.end(),
                    [&](const std::string& name) { return nonblocking.contains(name); })) {
      text.insert_after(each.semicolon,
                        fmt::format(" {0} <= {0} ; end", text.spelling(each.target)));
      text.insert_before(each.target.first, "begin ");
    }
  }
}

bool is_delay(const TokenizedText& text, std::size_t at) {
  const Token& before = text[at - 1];
  return text[at] == "#" && (!before.is_word() || text[at - 2].is_any_of({":", "#", "@"}) ||
                             before.is_any_of({"begin", "end", "always", "initial", "forever",
                                               "else", "fork", "join", "endcase", "assign", "do"}));
}

// Verilator 5.006 works delays out in 32 bits, so 5 ms at 1 ps wraps around. This keeps it from
// doing so as it compiles, and verilate() widens what it does instead.
void defer_delays(TokenizedText& text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_delay(text, at)) {
      continue;
    }
    const std::size_t last = text[at + 1] == "(" ? text.closing_bracket(at + 1) : at + 1;
    const bool is_single = text[at + 1] == "(" ? text.find(at + 2, {",", ":"}) == last ||
                                                     text.contains({at, last}, {"?"})
                                               : !text[last + 1].is_any_of({".", "::", "'"});
    if (is_single) {
      text.insert_after(at, R"(($c32("1")*1.0*)");
      text.insert_after(last, " )");
    }
  }
}

// Verilator runs <= in an initial block as =, which lets the design see a strobe a clock early or
// not at all. In an always block it does as it should.
void keep_assignments_nonblocking(TokenizedText& text) {
  const std::set<std::string> tasks = names_declared(text, {0, text.size()}, {"task"});
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != "initial") {
      continue;
    }
    const std::size_t last = statement_end(text, at + 1);
    bool calls_task = false;
    for (std::size_t inner = at; inner < last; ++inner) {
      calls_task = calls_task || tasks.contains(text[inner].text);
    }
    if (calls_task ||
        (text.contains({at, last}, {"<="}) && text.contains({at, last}, {"#", "@", "wait"}))) {
      text.replace(at, "always begin");
      text.insert_after(last, " forever #(64'd1000000); end");
    }
  }
}

// Nothing is traced, and Verilator would print that it ignores them.
void drop_dump_tasks(TokenizedText& text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at].text.starts_with("$dump")) {
      text.erase({at, text.find(at, {";"})});
      text.replace(at, R"($write(""))");
    }
  }
}

}  // namespace

void repair_module(TokenizedText& text, TokenSpan module, const std::set<std::string>& modules) {
  drop_excess_digits(text, module);
  drop_trailing_commas(text, module);
  name_instances(text, module, modules);
  spell_out_sizes(text, module);
  split_array_nets(text, module);
  merge_repeated_ports(text, module);
  keep_blocking_assignments(text, module);
}

void repair_test_bench(TokenizedText& text) {
  drop_dump_tasks(text);
  defer_delays(text);
  keep_assignments_nonblocking(text);
}

}  // namespace ledtwin::sim
