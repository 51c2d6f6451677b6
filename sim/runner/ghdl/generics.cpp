#include "sim/runner/ghdl/generics.hpp"

#include <algorithm>
#include <regex>

#include "sim/runner/port_value.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

// A number as a bit string of the vector's length, where that is known.
std::string as_bit_string(const std::string& value, const VhdlObject& generic) {
  static const std::regex plain_range(R"(\(\s*(\d{1,5})\s+(downto|to)\s+(\d{1,5})\s*\)$)",
                                      std::regex::icase);
  std::smatch range;
  if (std::regex_search(generic.subtype, range, plain_range)) {
    const int width = IndexRange{std::stoi(range.str(1)), std::stoi(range.str(3))}.size();
    const PortValue bits = parse_port_value(value, {.name = generic.name}, width);
    return fmt::format("\"{}\"", std::string(bits.rbegin(), bits.rend()));
  }
  if (!value.starts_with("0x") && !value.starts_with("0b")) {
    throw InputError("write all of the vector's bits, as in 0x0F or 0b1010");
  }
  return fmt::format("{}\"{}\"", value[1], value.substr(2));
}

// VHDL's own notation is taken as it is, and so is what a shell leaves of it.
std::string as_vhdl_value(const std::string& value, const VhdlObject& generic,
                          const VhdlTypes& types) {
  static const std::regex number(R"(0x[0-9a-fA-F_]+|0b[01_]+|\d+)");
  static const std::regex literal(
      R"([-+]?[\w.#]+(e[-+]\d+)?( ?[a-z]+)?|'[^']'|[a-z]?"[^"]*"|\([\w ,=>'"#.()]*\))",
      std::regex::icase);
  static const std::regex glued_unit(R"(^([\d.]+)(fs|ps|ns|us|ms|sec)$)");
  if (printable(value) != value) {
    throw InputError("it holds a control character");
  }
  if (generic.type_name == "string" && value.find('"') == std::string::npos) {
    return fmt::format("\"{}\"", value);
  }
  if (!std::regex_match(value, literal)) {
    throw InputError("write NAME=VALUE, with a number, a name, a \"string\" or an (aggregate)");
  }
  const VhdlType::Kind kind = types.of(generic).kind;
  if (!std::regex_match(value, number)) {
    return std::regex_replace(value, glued_unit, "$1 $2");
  }
  if (kind == VhdlType::Kind::Array) {
    return as_bit_string(value, generic);
  }
  if (kind == VhdlType::Kind::Logic) {
    return fmt::format("'{}'", value);
  }
  const std::string whole = value.starts_with("0x")   ? fmt::format("16#{}#", value.substr(2))
                            : value.starts_with("0b") ? fmt::format("2#{}#", value.substr(2))
                                                      : value;
  return kind == VhdlType::Kind::Integer ? whole
         : generic.type_name == "real"   ? fmt::format("real({})", whole)
                                         : fmt::format("{}'val({})", generic.type_name, whole);
}

}  // namespace

VhdlInterface with_generics(VhdlInterface entity, const std::vector<std::string>& parameters,
                            const VhdlTypes& types) {
  std::vector<std::string> names;
  names.reserve(entity.generics.size());
  for (const VhdlObject& generic : entity.generics) {
    names.push_back(generic.name);
  }
  for (const std::string& text : parameters) {
    const std::size_t equals = text.find('=');
    const auto generic =
        std::find_if(entity.generics.begin(), entity.generics.end(), [&](const VhdlObject& each) {
          return to_lower(each.name) == to_lower(text.substr(0, equals));
        });
    try {
      if (equals == std::string::npos || generic == entity.generics.end()) {
        throw InputError("write NAME=VALUE; the generics of {} are: {}", entity.name,
                         names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", ")));
      }
      generic->initial_value = as_vhdl_value(text.substr(equals + 1), *generic, types);
    } catch (const InputError& error) {
      throw InputError("--param {}: {}", text, error.what());
    }
  }
  std::vector<std::string> missing;
  for (const VhdlObject& generic : entity.generics) {
    if (generic.initial_value.empty()) {
      missing.push_back(fmt::format("-G {}=VALUE", generic.name));
    }
  }
  if (!missing.empty()) {
    throw InputError("{} has generics without a default; add {}", entity.name,
                     fmt::join(missing, " "));
  }
  return entity;
}

void write_generics(TokenizedText& text, const VhdlInterface& entity) {
  std::map<std::size_t, std::vector<std::string>> declarations;  // by their first token
  for (const VhdlObject& generic : entity.generics) {
    for (std::size_t at = generic.tokens.first; at < generic.tokens.last; ++at) {
      text.replace(at, "");
    }
    declarations[generic.tokens.first].push_back(
        fmt::format("{} : {} := {}", generic.name, generic.subtype, generic.initial_value));
  }
  for (const auto& [first, each] : declarations) {
    text.replace(first, fmt::format("{}", fmt::join(each, "; ")));
  }
}

}  // namespace ledtwin::sim
