#include "hls/lang/component.hpp"

#include <sstream>

#include "hls/lang/value.hpp"
#include "support/text.hpp"

namespace ledtwin::hls {

Component parse_component(std::string_view verilog) {
  Component component;
  for (const auto line : split(trim(verilog), '\n')) {
    // The file that takes this module in has directives of its own.
    if (line.starts_with("`default_nettype") || line.starts_with("// verilator") ||
        (line.empty() && component.verilog.empty())) {
      continue;
    }
    component.verilog += fmt::format("{}\n", line);

    std::istringstream words{std::string(line)};
    std::string keyword;
    std::string word;
    words >> keyword >> word;
    if (keyword == "module" && word.starts_with(module_prefix)) {
      component.name = word.substr(module_prefix.size());
    } else if (keyword == "input" || keyword == "output") {
      ModulePort port{.is_output = keyword == "output"};
      words >> word;
      if (word.starts_with('[')) {
        port.width = std::stoi(word.substr(1)) + 1;
        words >> word;
      }
      port.name = word.substr(0, word.find(','));
      component.ports.push_back(port);
    }
  }
  if (component.name.empty()) {
    throw DesignError("a hand-written module's name must start with {}", module_prefix);
  }
  component.verilog = std::string(trim(component.verilog)) + '\n';
  return component;
}

}  // namespace ledtwin::hls
