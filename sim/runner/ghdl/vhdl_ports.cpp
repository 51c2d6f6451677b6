#include "sim/runner/ghdl/vhdl_ports.hpp"

#include <algorithm>
#include <bit>
#include <sstream>

#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

using TypeKind = VhdlType::Kind;

constexpr std::string_view shape_mark = "ledtwin-shape";

std::map<std::string, VhdlType> standard_types() {
  std::map<std::string, VhdlType> types = {
      {"bit", {.kind = TypeKind::Enumeration, .literals = {"0", "1"}}},
      {"boolean", {.kind = TypeKind::Enumeration, .literals = {"false", "true"}}},
      {"character", {.kind = TypeKind::Enumeration}}};
  for (const char* name : {"std_logic", "std_ulogic", "x01", "x01z", "ux01", "ux01z"}) {
    types[name] = {TypeKind::Logic};
  }
  for (const char* name : {"integer", "natural", "positive"}) {
    types[name] = {TypeKind::Integer};
  }
  for (const auto& [name, element] : {std::pair("std_logic_vector", "std_logic"),
                                      {"std_ulogic_vector", "std_logic"},
                                      {"unsigned", "std_logic"},
                                      {"signed", "std_logic"},
                                      {"u_unsigned", "std_logic"},
                                      {"u_signed", "std_logic"},
                                      {"bit_vector", "bit"},
                                      {"boolean_vector", "boolean"},
                                      {"integer_vector", "integer"},
                                      {"string", "character"}}) {
    types[name] = {TypeKind::Array,
                   {.subtype = element, .type_name = element},
                   {name == std::string_view("string") ? "positive" : "natural"},
                   true};
  }
  return types;
}

int bits_to_hold(std::int64_t lowest, std::int64_t highest) {
  const auto magnitude =
      static_cast<std::uint64_t>(std::max({highest, -lowest - 1, std::int64_t{0}}));
  return std::max(1, static_cast<int>(std::bit_width(magnitude)) + (lowest < 0 ? 1 : 0));
}

}  // namespace

std::vector<std::string> VhdlPort::scalar_paths() const {
  std::vector<std::string> paths = {""};
  auto range = port.ranges.begin();
  for (const Step& step : steps) {
    for (std::string& path : paths) {
      path += step.field.empty() ? "" : "." + step.field;
    }
    for (std::size_t dimension = 0; dimension < step.dimensions; ++dimension, ++range) {
      std::vector<std::string> inner;
      for (const std::string& path : paths) {
        for (int distance = 0; distance < range->size(); ++distance) {
          inner.push_back(fmt::format("{}{}{}{}", path, dimension == 0 ? "(" : ", ",
                                      range->from_right(distance),
                                      dimension + 1 == step.dimensions ? ")" : ""));
        }
      }
      paths = std::move(inner);
    }
  }
  return paths;
}

VhdlTypes::VhdlTypes(const std::vector<VhdlFile>& files, const VhdlUnit* local) {
  if (local != nullptr) {
    types_ = local->types;
  }
  for (const VhdlFile& file : files) {
    for (const VhdlUnit& unit : file.units) {
      if (unit.kind == "package") {
        types_.insert(unit.types.begin(), unit.types.end());
      }
    }
  }
  types_.merge(standard_types());
}

const VhdlType& VhdlTypes::of(const VhdlObject& object) const {
  static const VhdlType unknown;
  auto type = types_.find(object.type_name);
  for (std::size_t depth = 0; type != types_.end() && depth < types_.size(); ++depth) {
    if (type->second.kind != TypeKind::Subtype) {
      return type->second;
    }
    type = types_.find(type->second.element.type_name);
  }
  return unknown;
}

bool VhdlTypes::lacks_range(const VhdlObject& object) const {
  const VhdlObject* step = &object;
  for (std::size_t depth = 0; depth < types_.size() && !step->subtype.ends_with(')'); ++depth) {
    const auto type = types_.find(step->type_name);
    if (type == types_.end() || type->second.kind != TypeKind::Subtype) {
      return of(*step).is_unconstrained;
    }
    step = &type->second.element;
  }
  return false;
}

std::vector<VhdlPort> VhdlTypes::ports_of(const VhdlObject& signal) const {
  std::vector<VhdlPort> ports;
  add_ports({.port = {.name = signal.name,
                      .is_input = signal.mode.starts_with("in"),
                      .is_output = signal.mode != "in",
                      .is_signed = signal.type_name == "signed",
                      .has_default = !signal.initial_value.empty(),
                      .ignores_case = true},
             .signal = signal},
            signal, ports);
  return ports;
}

void VhdlTypes::add_ports(VhdlPort port, const VhdlObject& part,
                          std::vector<VhdlPort>& ports) const {
  constexpr std::size_t deepest = 16;  // a type that holds itself is GHDL's to refuse
  const VhdlType& type = of(part);
  const bool has_whole_indexes =
      std::none_of(type.index_types.begin(), type.index_types.end(), [&](const std::string& name) {
        const TypeKind kind = of({.type_name = name}).kind;
        return kind == TypeKind::Enumeration || kind == TypeKind::Logic;
      });
  if (type.kind == TypeKind::Other || !has_whole_indexes || port.steps.size() == deepest) {
    return;
  }
  if (type.kind == TypeKind::Array) {
    port.steps.push_back({.dimensions = type.index_types.size()});
    add_ports(std::move(port), type.element, ports);
  } else if (type.kind == TypeKind::Record) {
    for (const VhdlObject& field : type.fields) {
      VhdlPort inner = port;
      inner.port.name += "." + field.name;
      inner.steps.push_back({field.name});
      add_ports(std::move(inner), field, ports);
    }
  } else {
    port.kind = type.kind;
    port.scalar = part;
    port.port.literals = type.literals;
    ports.push_back(std::move(port));
  }
}

std::string shape_probe(const std::vector<VhdlPort>& ports) {
  std::string subtypes;
  std::string statements;
  for (std::size_t index = 0; index < ports.size(); ++index) {
    const VhdlPort& port = ports[index];
    std::string name = port.signal.name;
    std::string is_filled = "true";
    std::string numbers;
    const auto print = [&](const std::string& number) {
      numbers += fmt::format(" & \" \" & integer'image(integer({}))", number);
    };
    for (const VhdlPort::Step& step : port.steps) {
      std::vector<std::string> lefts;
      for (std::size_t dimension = 1; dimension <= step.dimensions; ++dimension) {
        is_filled += fmt::format(" and {}'length({}) > 0", name, dimension);
        print(lefts.emplace_back(fmt::format("{}'left({})", name, dimension)));
        print(fmt::format("{}'right({})", name, dimension));
      }
      name += lefts.empty() ? "." + step.field : fmt::format("({})", fmt::join(lefts, ", "));
    }
    if (port.kind != TypeKind::Logic) {
      subtypes += fmt::format("subtype ledtwin_scalar_{} is {}; ", index, port.scalar.subtype);
      print(fmt::format("ledtwin_scalar_{0}'pos(ledtwin_scalar_{0}'low)", index));
      print(fmt::format("ledtwin_scalar_{0}'pos(ledtwin_scalar_{0}'high)", index));
    }
    statements += fmt::format("if {} then report \"{} {}\"{}; end if; ", is_filled, shape_mark,
                              index, numbers);
  }
  return fmt::format(
      "{}impure function ledtwin_probe return boolean is begin {}return true; end; "
      "constant ledtwin_probed : boolean := ledtwin_probe; ",
      subtypes, statements);
}

void take_shapes(std::string_view printed, std::vector<VhdlPort>& ports) {
  constexpr std::int64_t widest = 1 << 20;
  std::vector<VhdlPort> shaped;
  for (const std::string_view line : split(printed, '\n')) {
    const std::size_t mark = line.find(fmt::format("): {}", shape_mark));
    if (mark == std::string_view::npos) {
      continue;
    }
    std::istringstream numbers(std::string(line.substr(mark + 3 + shape_mark.size())));
    std::size_t index = 0;
    numbers >> index;
    VhdlPort each = ports.at(index);
    std::int64_t width = 1;
    for (const VhdlPort::Step& step : each.steps) {
      for (std::size_t dimension = 0; dimension < step.dimensions; ++dimension) {
        IndexRange& range = each.port.ranges.emplace_back();
        numbers >> range.left >> range.right;
        width = std::min(width * range.size(), widest + 1);
      }
    }
    if (each.kind != TypeKind::Logic) {
      auto& [lowest, highest] = each.port.bounds.emplace();
      numbers >> lowest >> highest;
      each.port.is_signed = lowest < 0;
      width *= bits_to_hold(lowest, highest);
    }
    if (width > widest) {
      throw InputError("{} has more than {} bits", each.port.name, widest);
    }
    each.port.width = static_cast<int>(width);
    shaped.push_back(std::move(each));
  }
  ports = std::move(shaped);
}

}  // namespace ledtwin::sim
