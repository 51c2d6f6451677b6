#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/runner/design.hpp"
#include "sim/runner/hierarchy.hpp"

namespace ledtwin::sim {

struct DesignOptions {
  std::vector<std::filesystem::path> files;
  std::string top;  // empty to have it found
  std::vector<std::filesystem::path> include_directories;
  std::vector<std::string> defines;       // NAME[=VALUE]
  std::vector<std::string> parameters;    // NAME=VALUE
  std::vector<std::string> pins;          // see map_ports()
  std::vector<std::string> extra_clocks;  // their ports
  std::vector<std::string> ties;          // to be checked before the build; see tie_spare_inputs()
  std::vector<std::string> simulator_arguments;
  std::chrono::milliseconds time_limit = std::chrono::minutes(2);  // for each tool

  // Where a file that the design reads may be: the current directory, beside each source, and -I.
  std::vector<std::filesystem::path> data_directories() const;
};

struct TopModule {
  std::string name;
  std::vector<DesignPort> ports;  // and a test bench's signals
  TopTraits traits;
  std::vector<std::string> children;  // the modules that it instantiates itself
};

// A design's files in one language, as its simulator reads them. Throws InputError.
class HdlSources {
 public:
  virtual ~HdlSources() = default;

  // One of each name.
  virtual std::vector<UnitOutline> units() const = 0;
  virtual TopModule elaborate(const std::string& top) = 0;
  // `top` is the one that was elaborated last.
  virtual Design compile(const TopModule& top, PortMap port_map) = 0;
};

}  // namespace ledtwin::sim
