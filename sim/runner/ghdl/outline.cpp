#include "sim/runner/ghdl/outline.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

class OutlineReader {
 public:
  explicit OutlineReader(const TokenizedText& text) : text_(text) {}

  std::vector<VhdlUnit> units() const {
    std::vector<std::size_t> starts;
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (starts_unit(at)) {
        starts.push_back(at);
      }
    }
    starts.push_back(text_.size());
    std::vector<VhdlUnit> units;
    std::size_t context = 0;
    for (std::size_t index = 0; index + 1 < starts.size(); ++index) {
      std::size_t end = starts[index + 1];
      while (end > starts[index] && text_[end] != "end") {
        --end;
      }
      units.push_back(unit({starts[index], end}));
      units.back().context = {context, starts[index]};
      context = std::min(text_.find(end, {";"}) + 1, starts[index + 1]);
      units.back().tokens = {units.back().context.first, context};
    }
    return units;
  }

 private:
  bool starts_unit(std::size_t at) const {
    const Token& third = text_[at + 2];
    return (at == 0 || text_[at - 1] == ";") &&
           (text_[at].is_any_of({"architecture", "configuration"})
                ? third == "of"
                : text_[at].is_any_of({"entity", "package", "context"}) &&
                      (text_[at + 1] == "body" || (third == "is" && text_[at + 3] != "new")));
  }

  VhdlUnit unit(TokenSpan span) const {
    VhdlUnit unit{.kind = text_[span.first].text, .name = text_[span.first + 1].text};
    if (unit.kind == "entity") {
      unit.interface = interface(span.first + 1);
    } else if (unit.kind == "package" && unit.name == "body") {
      unit.kind = "body";
      unit.name = unit.primary = text_[span.first + 2].text;
    } else if (unit.kind == "package") {
      read_declarations(span, unit);
    } else if (unit.kind == "architecture") {
      unit.declarations = {text_.find(span.first, {"is"}) + 1, end_of_declarations(span)};
      unit.statements = {unit.declarations.last + 1, span.last};
      unit.primary = text_[unit.declarations.first - 2].text;
      read_declarations({span.first, unit.declarations.last}, unit);
      read_block_declarations(unit);
      read_instances(unit);
      read_processes(unit);
    }
    return unit;
  }

  // Each subprogram's body has a `begin` of its own.
  std::size_t end_of_declarations(TokenSpan span) const {
    int bodies = 0;
    std::size_t at = span.first;
    while ((at = text_.find(at + 1, {"function", "procedure", "begin"})) < span.last) {
      if (text_[at] == "begin" && bodies-- == 0) {
        return at;
      }
      if (text_[at] != "begin" && !text_[at - 1].is_any_of({"end", ":"})) {
        const std::size_t next = text_.find(at, {";", "is"});
        bodies += text_[next] == "is" && text_[next + 1] != "new" ? 1 : 0;
      }
    }
    return span.last;
  }

  VhdlInterface interface(std::size_t name) const {
    VhdlInterface result{text_.spelling({name, name + 1})};
    std::size_t at = name + (text_[name + 1] == "is" ? 2 : 1);
    for (; text_[at].is_any_of({"generic", "port"}); at = text_.find(at, {";"}) + 1) {
      (text_[at] == "port" ? result.ports : result.generics) =
          objects({at + 2, text_.closing_bracket(at + 1)});
      if (text_[at] == "port") {
        result.port_clause = {at, text_.find(at, {";"}) + 1};
      }
    }
    return result;
  }

  // [signal] a, b : in std_logic := '0'; ...
  std::vector<VhdlObject> objects(TokenSpan span) const {
    std::vector<VhdlObject> found;
    for (const TokenSpan declaration : text_.split(span, ";")) {
      const std::size_t colon = text_.find(declaration.first, {":"});
      if (colon >= declaration.last) {
        continue;
      }
      const bool has_mode = text_[colon + 1].is_any_of({"in", "out", "inout", "buffer"});
      const std::size_t assignment = std::min(text_.find(colon, {":="}), declaration.last);
      VhdlObject object = of_subtype({colon + (has_mode ? 2 : 1), assignment});
      object.mode = has_mode ? text_[colon + 1].text : "in";
      object.initial_value = text_.spelling({assignment + 1, declaration.last});
      object.tokens = declaration;
      for (const TokenSpan name : text_.split({declaration.first, colon}, ",")) {
        object.name = text_.spelling({name.last - 1, name.last});
        found.push_back(object);
      }
    }
    return found;
  }

  VhdlObject of_subtype(TokenSpan span) const {
    const std::size_t constraint = std::min(text_.find(span.first, {"(", "range"}), span.last);
    return {.subtype = text_.spelling(span), .type_name = text_[constraint - 1].text};
  }

  void read_declarations(TokenSpan span, VhdlUnit& unit) const {
    std::size_t at = span.first;
    while ((at = text_.find(at + 1, {"signal", "type", "subtype", "component"})) < span.last) {
      const std::size_t end = text_.find(at, {";"});
      if (text_[at - 1].is_any_of({"end", ":"})) {
        continue;
      }
      if (text_[at] == "signal") {
        const std::vector<VhdlObject> signals = objects({at, end});
        unit.signals.insert(unit.signals.end(), signals.begin(), signals.end());
      } else if (text_[at] == "component") {
        unit.components.push_back(interface(at + 1));
      } else if (text_[at] == "subtype") {
        unit.types[text_[at + 1].text] = {VhdlType::Kind::Subtype, of_subtype({at + 3, end})};
      } else {
        unit.types[text_[at + 1].text] = type_definition({at + 3, end});
      }
    }
  }

  void read_block_declarations(VhdlUnit& architecture) const {
    VhdlUnit inner;
    read_declarations(architecture.statements, inner);
    architecture.block_signals = std::move(inner.signals);
    architecture.types.merge(inner.types);
  }

  VhdlType type_definition(TokenSpan span) const {
    VhdlType type;
    const Token& first = text_[span.first];
    if (first == "(") {
      type.kind = VhdlType::Kind::Enumeration;
      for (const TokenSpan literal : text_.split({span.first + 1, span.last - 1}, ",")) {
        type.literals.push_back(text_[literal.first].text);
      }
    } else if (first == "array") {
      const std::size_t close = text_.closing_bracket(span.first + 1);
      type = {VhdlType::Kind::Array, of_subtype({close + 2, span.last})};
      for (const TokenSpan index : text_.split({span.first + 2, close}, ",")) {
        type.index_types.push_back(text_[index.first].text);
        type.is_unconstrained = text_[index.last - 1] == ">";
      }
    } else if (first == "record") {
      type.kind = VhdlType::Kind::Record;
      type.fields = objects({span.first + 1, text_.find(span.first, {"end"})});
    } else if (first == "range" && !text_.contains(span, {"units"}) &&
               text_.spelling(span).find('.') == std::string::npos) {
      type.kind = VhdlType::Kind::Integer;
    }
    return type;
  }

  // label : [entity work.]name[(architecture)] [generic map (...)] port map (...);
  void read_instances(VhdlUnit& unit) const {
    for (std::size_t at = unit.statements.first; at < unit.statements.last; ++at) {
      if (text_[at] != ":") {
        continue;
      }
      const bool is_marked = text_[at + 1].is_any_of({"entity", "component"});
      std::size_t name = at + (is_marked ? 2 : 1);
      while (text_[name + 1] == ".") {
        name += 2;
      }
      if (!is_marked && text_[name + 2] != "map") {
        continue;
      }
      VhdlInstance& instance = unit.instances.emplace_back(VhdlInstance{text_[name].text});
      if (const std::size_t map = text_.find(name, {"port", ";"}); text_[map] == "port") {
        for (TokenSpan each : text_.split({map + 3, text_.closing_bracket(map + 2)}, ",")) {
          const std::size_t arrow = text_.find(each.first, {"=>"});
          const bool is_named = arrow < each.last;
          instance.connections.emplace_back(is_named ? text_[each.first].text : "",
                                            is_named ? TokenSpan{arrow + 1, each.last} : each);
        }
      }
    }
  }

  void read_processes(VhdlUnit& unit) const {
    std::size_t at = unit.statements.first;
    while ((at = text_.find(at, {"process"})) < unit.statements.last) {
      VhdlProcess& process = unit.processes.emplace_back();
      process.tokens = {at, text_.find(at + 1, {"process"})};
      // Those after a subprogram or a type of the process's own may not be what they seem.
      while (text_[at = text_.find(at + 1, {"variable", "begin", "type", "subtype"})] ==
             "variable") {
        const std::vector<VhdlObject> variables = objects({at, text_.find(at, {";"})});
        process.variables.insert(process.variables.end(), variables.begin(), variables.end());
      }
      at = process.tokens.last + 1;
    }
  }

  const TokenizedText& text_;
};

std::string without_byte_order_mark(std::string source) {
  return source.starts_with("\xEF\xBB\xBF") ? source.substr(3) : std::move(source);
}

}  // namespace

std::string VhdlObject::declaration() const {
  return name + " : " + mode + " " + subtype +
         (initial_value.empty() ? "" : " := " + initial_value);
}

VhdlFile::VhdlFile(std::string source)
    : text(without_byte_order_mark(std::move(source)), Language::Vhdl),
      units(OutlineReader(text).units()) {}

std::optional<VhdlPlace> find_unit(const std::vector<VhdlFile>& files, std::string_view kind,
                                   std::string_view entity) {
  std::optional<VhdlPlace> found;
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (const VhdlUnit& unit : files[file].units) {
      if (unit.kind == kind &&
          (kind == "architecture" ? unit.primary : unit.name) == to_lower(entity)) {
        found = {file, &unit};
      }
    }
  }
  return found;
}

}  // namespace ledtwin::sim
