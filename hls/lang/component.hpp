#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ledtwin::hls {

// Every module's name starts with this. A generated file replaces it with its own top's name, so
// that several files can share a design.
inline constexpr std::string_view module_prefix = "ledtwin_";

struct ModulePort {
  std::string name;
  int width = 1;
  bool is_output = false;
};

// A finished Verilog module, generated or hand-written.
struct Component {
  std::string name;  // without the prefix
  std::vector<ModulePort> ports;
  std::string verilog;
  std::vector<Component> children;
};

// Reads the name and ports of a hand-written module that has one port per line, so that its
// connections are checked like any other.
Component parse_component(std::string_view verilog);

}  // namespace ledtwin::hls
