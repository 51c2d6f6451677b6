#include "sim/runner/ghdl/registers.hpp"

#include <fmt/format.h>

#include <set>

#include "sim/runner/ghdl/vhdl_ports.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

// Empty for a type that is not made of std_logic alone.
std::string zero_of(const VhdlObject& object, const VhdlTypes& types, int depth = 0) {
  constexpr int deepest = 16;
  const VhdlType& type = types.of(object);
  if (type.kind == VhdlType::Kind::Logic) {
    return "'0'";
  }
  std::string zero = type.kind == VhdlType::Kind::Array && depth < deepest
                         ? zero_of(type.element, types, depth + 1)
                         : "";
  for (std::size_t index = 0; index < type.index_types.size() && !zero.empty(); ++index) {
    zero = fmt::format("(others => {})", zero);
  }
  return zero;
}

bool is_clocked(const TokenizedText& text, const VhdlProcess& process) {
  return text.contains(process.tokens, {"rising_edge", "falling_edge", "event"});
}

std::set<std::string> registers_of(const TokenizedText& text, const VhdlUnit& architecture) {
  std::set<std::string> names;
  for (const VhdlProcess& process : architecture.processes) {
    const TokenSpan span = is_clocked(text, process) ? process.tokens : TokenSpan{};
    for (std::size_t at = span.first; at < span.last; ++at) {
      if (text[at - 1].is_any_of({";", "begin", "then", "else", "loop", "=>"}) &&
          text[at + 1].is_any_of({"<=", ":=", "("}) &&
          text[text.find(at, {"<=", ":=", ";"})] != ";") {
        names.insert(text[at].text);
      }
    }
  }
  return names;
}

}  // namespace

std::vector<VhdlFile> with_registers_at_zero(std::vector<VhdlFile> files) {
  std::set<std::pair<std::size_t, std::size_t>> done;  // a declaration may have several names
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (const VhdlUnit& unit : files[file].units) {
      const auto entity = find_unit(files, "entity", unit.entity);
      if (!entity || entity->unit->interface.ports.empty()) {
        continue;
      }
      const VhdlTypes types(files, &unit);
      const std::set<std::string> registers = registers_of(files[file].text, unit);
      const auto clear = [&](std::size_t place, const VhdlObject& object) {
        const std::string zero = zero_of(object, types);
        if (object.initial_value.empty() && !zero.empty() &&
            registers.contains(to_lower(object.name)) &&
            done.emplace(place, object.tokens.first).second) {
          files[place].text.insert_after(object.tokens.last - 1, " := " + zero);
        }
      };
      for (const VhdlObject& port : entity->unit->interface.ports) {
        // `others` needs a range, which a port may lack.
        const bool has_range =
            types.of(port).kind == VhdlType::Kind::Logic || port.subtype.ends_with(')');
        if ((port.mode == "out" || port.mode == "buffer") && has_range) {
          clear(entity->file, port);
        }
      }
      for (const VhdlObject& signal : unit.signals) {
        clear(file, signal);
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
