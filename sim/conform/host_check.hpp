#pragma once

#include <ostream>

#include "sim/conform/run_options.hpp"
#include "sim/core/panel_options.hpp"
#include "sim/diagnosis/diagnosis.hpp"

// Lets a controller drive a chain of golden models.
namespace ledtwin::sim::conform {

struct HostCheckOptions {
  RunOptions run;
  std::size_t length = 1;
  Time run_time = std::chrono::milliseconds(200);
  PanelOptions panel;
  bool matrix = false;
  std::vector<std::string> allowed;  // rules to report as hints
  std::ostream* vcd = nullptr;       // of a file, since another process writes to it
};

struct HostReport {
  std::vector<std::string> notes;
  Time end{};
  std::uint64_t transactions = 0;
  std::vector<ChipState> chips;
  Diagnosis diagnosis;
  std::string printed;  // the design's own last output
  double seconds = 0;
};

// Both throw InputError; check_host() also where the design hangs or crashes.
Design build_host(const Chip& chip, const DesignOptions& options);
HostReport check_host(const Chip& chip, const Design& design, const HostCheckOptions& options);

}  // namespace ledtwin::sim::conform
