#include "sim/runner/ghdl/units.hpp"

#include <algorithm>

namespace ledtwin::sim {
namespace {

bool is_primary(const VhdlUnit& unit) {
  return unit.kind == "entity" || unit.kind == "package";
}

bool defines_primary(const VhdlFile& file, const std::string& name) {
  return std::any_of(file.units.begin(), file.units.end(),
                     [&](const VhdlUnit& unit) { return is_primary(unit) && unit.name == name; });
}

// An architecture or a body belongs to the unit in its own file, if there is one.
std::vector<VhdlPlace> with_secondary_units(const std::vector<VhdlFile>& files, VhdlPlace primary) {
  std::vector<VhdlPlace> places = {primary};
  const std::string& name = primary.unit->name;
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (const VhdlUnit& unit : files[file].units) {
      if (unit.primary == name && (file == primary.file || !defines_primary(files[file], name))) {
        places.push_back({file, &unit});
      }
    }
  }
  return places;
}

void add_to_outline(const TokenizedText& text, const VhdlUnit& unit, UnitOutline& outline) {
  outline.add_text(text, unit.tokens);
  for (const VhdlInstance& instance : unit.instances) {
    outline.parts.insert(instance.entity);
  }
  for (std::size_t at = unit.tokens.first; at < unit.tokens.last; ++at) {
    if (text[at + 2] == "." && (text[at].is_any_of({"use", "entity"}) || text[at + 1] == "work")) {
      outline.parts.insert(text[at + 3].text);
    }
  }
}

}  // namespace

std::vector<UnitOutline> keep_one_unit_of_each_name(std::vector<VhdlFile>& files,
                                                    const std::vector<std::string>& names) {
  std::vector<UnitOutline> outlines;
  std::vector<std::vector<VhdlPlace>> places;  // of each outline's units
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (const VhdlUnit& unit : files[file].units) {
      if (!is_primary(unit)) {
        continue;
      }
      const bool is_package = unit.kind == "package";
      outlines.push_back(
          {is_package ? unit.name : unit.interface.name, Language::Vhdl, names[file], is_package});
      for (const VhdlPlace& each :
           places.emplace_back(with_secondary_units(files, {file, &unit}))) {
        add_to_outline(files[each.file].text, *each.unit, outlines.back());
      }
    }
  }
  std::vector<UnitOutline> kept;
  std::set<const VhdlUnit*> needed;
  for (const std::size_t index : choose_one_of_each_name(outlines)) {
    kept.push_back(outlines[index]);
    for (const VhdlPlace& place : places[index]) {
      needed.insert(place.unit);
    }
  }
  for (const std::vector<VhdlPlace>& definition : places) {
    for (const VhdlPlace& place : definition) {
      if (!needed.contains(place.unit)) {
        files[place.file].text.erase(place.unit->tokens);
      }
    }
  }
  for (VhdlFile& file : files) {
    file = VhdlFile(file.text.edited());
  }
  return kept;
}

}  // namespace ledtwin::sim
