#include "sim/runner/verilator/verilog_text.hpp"

#include <algorithm>

#include "sim/runner/verilator/repairs.hpp"

namespace ledtwin::sim {
namespace {

// Of a `line directive; empty for any other token.
std::string file_named_by(const Token& token) {
  const std::string& line = token.text;
  const std::size_t name = line.starts_with("`line") ? line.find('"') + 1 : 0;
  return name == 0 ? "" : line.substr(name, line.rfind('"') - name);
}

bool starts_instance(const TokenizedText& text, std::size_t at) {
  const Token& next = text[at + 1];
  return text[at].is_word() &&
         (next == "#" || next.kind == Token::Kind::Directive ||
          (next.is_word() &&
           (text[at + 2].is_any_of({"(", "["}) || text[at + 2].kind == Token::Kind::Directive)) ||
          (next == "(" && (text[at + 2] == "." || text[at - 1].is_any_of({";", "end"}))));
}

UnitOutline outline_of(const TokenizedText& text, TokenSpan module, std::string file) {
  std::size_t name = module.first + 1;
  while (text[name].is_any_of({"automatic", "static"}) ||
         text[name].kind == Token::Kind::Directive) {
    ++name;
  }
  UnitOutline outline{text[name].text, Language::Verilog, std::move(file)};
  outline.add_text(text, module);
  for (std::size_t at = name + 1; at < module.last; ++at) {
    if (starts_instance(text, at)) {
      outline.parts.insert(text[at].text);
    }
  }
  return outline;
}

// A file that is included, and is neither .v nor .sv, keeps the keywords of the one around it.
void choose_keywords(TokenizedText& text, const std::set<std::string>& verilog_2005) {
  bool is_2005 = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string file = file_named_by(text[at]);
    if ((file.ends_with(".v") || file.ends_with(".sv")) && verilog_2005.contains(file) != is_2005) {
      is_2005 = !is_2005;
      text.insert_before(at, is_2005 ? "`begin_keywords \"1364-2005\"\n" : "`end_keywords\n");
    }
  }
  text.insert_after(text.size() - 1, is_2005 ? "\n`end_keywords\n" : "");
}

}  // namespace

VerilogText::VerilogText(std::string text) : text_(std::move(text), Language::Verilog) {
  std::vector<UnitOutline> outlines;
  std::vector<Module> modules;
  std::string file;
  bool has_timescale = false;
  for (std::size_t at = 0; at < text_.size(); ++at) {
    has_timescale = has_timescale || text_[at].text.starts_with("`timescale");
    if (std::string named = file_named_by(text_[at]); !named.empty()) {
      file = std::move(named);
    } else if (text_[at].is_any_of({"module", "macromodule"})) {
      const std::size_t end = text_.find(at, {"endmodule"});
      const TokenSpan tokens{at, end + (text_[end + 1] == ":" ? 3 : 1)};
      outlines.push_back(outline_of(text_, tokens, file));
      modules.push_back(
          {outlines.back().name, tokens, has_timescale || text_.contains(tokens, {"timeunit"})});
    }
  }
  const std::set<std::size_t> chosen = choose_one_of_each_name(outlines);
  for (std::size_t index = 0; index < modules.size(); ++index) {
    if (chosen.contains(index)) {
      modules_.push_back(modules[index]);
      outlines_.push_back(outlines[index]);
    } else {
      left_out_.push_back(modules[index].tokens);
    }
  }
}

bool VerilogText::has_time_unit(std::string_view module) const {
  return std::any_of(modules_.begin(), modules_.end(),
                     [&](const Module& each) { return each.name == module && each.has_time_unit; });
}

std::string VerilogText::for_verilator(const std::set<std::string>& verilog_2005,
                                       bool is_bench) const {
  TokenizedText text = text_;
  std::set<std::string> names;
  for (const Module& module : modules_) {
    names.insert(module.name);
  }
  for (const Module& module : modules_) {
    repair_module(text, module.tokens, names);
  }
  if (is_bench) {
    repair_test_bench(text);
  }
  for (const TokenSpan module : left_out_) {
    text.erase(module);
  }
  choose_keywords(text, verilog_2005);
  return text.edited();
}

}  // namespace ledtwin::sim
