#include "sim/runner/ghdl/registers.hpp"

#include <fmt/format.h>

#include <set>

#include "sim/runner/ghdl/vhdl_ports.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

// What VHDL itself starts a scalar at.
std::string leftmost_value(const VhdlObject& scalar) {
  const TokenizedText subtype(scalar.subtype, Language::Vhdl);
  const std::size_t range = subtype.find(0, {"range"});
  const std::size_t direction = subtype.find(range, {"to", "downto"});
  return direction < subtype.size() ? subtype.spelling({range + 1, direction})
         : range < subtype.size()
             ? replace_all(to_lower(subtype.spelling({range + 1, direction})), "'range", "'left")
             : scalar.subtype + "'left";
}

// Its first value, with '0' in place of each 'U'. Empty for a type that is not known here.
std::string zero_of(const VhdlObject& object, const VhdlTypes& types, int depth = 0) {
  constexpr int deepest = 16;
  const VhdlType& type = types.of(object);
  if (type.kind == VhdlType::Kind::Other || depth == deepest) {
    return "";
  }
  if (type.kind == VhdlType::Kind::Array) {
    std::string zero = zero_of(type.element, types, depth + 1);
    for (std::size_t index = 0; index < type.index_types.size() && !zero.empty(); ++index) {
      zero = fmt::format("(others => {})", zero);
    }
    return zero;
  }
  if (type.kind == VhdlType::Kind::Record) {
    std::vector<std::string> fields;
    for (const VhdlObject& field : type.fields) {
      const std::string zero = zero_of(field, types, depth + 1);
      if (zero.empty()) {
        return "";
      }
      fields.push_back(fmt::format("{} => {}", field.name, zero));
    }
    return fmt::format("({})", fmt::join(fields, ", "));
  }
  return type.kind == VhdlType::Kind::Logic ? "'0'" : leftmost_value(object);
}

bool waits_for_edge(const TokenizedText& text, TokenSpan span) {
  return text.contains(span, {"rising_edge", "falling_edge", "event", "stable", "until"});
}

std::set<std::string> registers_of(const TokenizedText& text, const VhdlUnit& architecture) {
  std::set<std::size_t> in_clocked_process;
  for (const VhdlProcess& process : architecture.processes) {
    const TokenSpan span = waits_for_edge(text, process.tokens) ? process.tokens : TokenSpan{};
    for (std::size_t at = span.first; at < span.last; ++at) {
      in_clocked_process.insert(at);
    }
  }
  std::set<std::string> names;
  for (std::size_t at = architecture.statements.first; at < architecture.statements.last; ++at) {
    const bool is_assigned =
        text[at - 1].is_any_of({";", "begin", "then", "else", "loop", "=>", "generate"}) &&
        text[at + 1].is_any_of({"<=", ":=", "(", "."}) &&
        text[text.find(at, {"<=", ":=", ";"})] != ";";
    // q <= d when rising_edge(clk);
    if (is_assigned &&
        (in_clocked_process.contains(at) || waits_for_edge(text, {at, text.find(at, {";"})}))) {
      names.insert(text[at].text);
    }
  }
  return names;
}

}  // namespace

std::vector<VhdlFile> with_registers_at_zero(std::vector<VhdlFile> files) {
  std::set<std::pair<std::size_t, std::size_t>> done;  // a declaration may have several names
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (const VhdlUnit& unit : files[file].units) {
      const auto entity = find_unit(files, "entity", unit.primary);
      if (!entity || entity->unit->interface.ports.empty()) {
        continue;
      }
      const VhdlTypes types(files, &unit);
      const std::set<std::string> registers = registers_of(files[file].text, unit);
      const auto clear = [&](std::size_t place, const VhdlObject& object) {
        const std::string zero = zero_of(object, types);
        if (object.initial_value.empty() && zero.find("'0'") != std::string::npos &&
            registers.contains(to_lower(object.name)) &&
            done.emplace(place, object.tokens.first).second) {
          files[place].text.insert_after(object.tokens.last - 1, " := " + zero);
        }
      };
      for (const VhdlObject& port : entity->unit->interface.ports) {
        // `others` needs a range.
        if ((port.mode == "out" || port.mode == "buffer") && !types.lacks_range(port)) {
          clear(entity->file, port);
        }
      }
      for (const auto* signals : {&unit.signals, &unit.block_signals}) {
        for (const VhdlObject& signal : *signals) {
          clear(file, signal);
        }
      }
      for (const VhdlProcess& process : unit.processes) {
        for (const VhdlObject& variable : process.variables) {
          clear(file, variable);
        }
      }
    }
  }
  for (VhdlFile& file : files) {
    file = VhdlFile(file.text.edited());
  }
  return files;
}

}  // namespace ledtwin::sim
