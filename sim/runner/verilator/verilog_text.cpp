#include "sim/runner/verilator/verilog_text.hpp"

#include <fmt/format.h>

#include <algorithm>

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

// #(parameter A = 1, )
void drop_trailing_commas(TokenizedText& text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == "#" && text[at + 1] == "(") {
      if (const std::size_t last = text.closing_bracket(at + 1) - 1; text[last] == ",") {
        text.replace(last, " ");
      }
    }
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
void split_array_nets(TokenizedText& text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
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
  std::set<std::string> tasks;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == "task") {
      tasks.insert(text[text.find(at, {"(", ";"}) - 1].text);
    }
  }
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

// A file that is included, and is neither .v nor .sv, keeps the keywords of the one around it.
void choose_keywords(TokenizedText& text, const std::set<std::string>& verilog_2005) {
  bool is_2005 = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string& line = text[at].text;
    const std::size_t name = line.starts_with("`line") ? line.find('"') + 1 : 0;
    const std::string file = name == 0 ? "" : line.substr(name, line.rfind('"') - name);
    if ((file.ends_with(".v") || file.ends_with(".sv")) && verilog_2005.contains(file) != is_2005) {
      is_2005 = !is_2005;
      text.insert_before(at, is_2005 ? "`begin_keywords \"1364-2005\"\n" : "`end_keywords\n");
    }
  }
  text.insert_after(text.size() - 1, is_2005 ? "\n`end_keywords\n" : "");
}

}  // namespace

VerilogText::VerilogText(std::string text) : text_(std::move(text), Language::Verilog) {
  bool has_timescale = false;
  for (std::size_t at = 0; at < text_.size(); ++at) {
    has_timescale = has_timescale || text_[at].text.starts_with("`timescale");
    if (text_[at].is_any_of({"module", "macromodule"})) {
      std::size_t name = at + 1;
      while (text_[name].is_any_of({"automatic", "static"}) ||
             text_[name].kind == Token::Kind::Directive) {
        ++name;
      }
      const TokenSpan tokens{name, text_.find(name, {"endmodule"})};
      modules_.push_back(
          {text_[name].text, tokens, has_timescale || text_.contains(tokens, {"timeunit"})});
    }
  }
}

std::vector<std::string> VerilogText::uninstantiated_modules() const {
  std::set<std::string> used;
  for (const Module& module : modules_) {
    for (std::size_t at = module.tokens.first + 1; at < module.tokens.last; ++at) {
      const Token& next = text_[at + 1];
      const bool is_instance = next == "#" || next.kind == Token::Kind::Directive ||
                               (next.is_word() && (text_[at + 2].is_any_of({"(", "["}) ||
                                                   text_[at + 2].kind == Token::Kind::Directive)) ||
                               (next == "(" && text_[at + 2] == ".");
      if (is_instance && text_[at] != module.name) {
        used.insert(text_[at].text);
      }
    }
  }
  std::vector<std::string> names;
  for (const Module& module : modules_) {
    if (used.insert(module.name).second) {
      names.push_back(module.name);
    }
  }
  return names;
}

bool VerilogText::has_time_unit(std::string_view module) const {
  return std::any_of(modules_.begin(), modules_.end(),
                     [&](const Module& each) { return each.name == module && each.has_time_unit; });
}

std::string VerilogText::for_verilator(const std::set<std::string>& verilog_2005,
                                       bool is_bench) const {
  TokenizedText text = text_;
  drop_trailing_commas(text);
  split_array_nets(text);
  for (const Module& module : modules_) {
    merge_repeated_ports(text, module.tokens);
  }
  if (is_bench) {
    defer_delays(text);
    keep_assignments_nonblocking(text);
  }
  choose_keywords(text, verilog_2005);
  return text.edited();
}

}  // namespace ledtwin::sim
