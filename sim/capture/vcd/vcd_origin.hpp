#pragma once

#include <optional>
#include <string>

#include "sim/capture/reader.hpp"

namespace ledtwin::capture {

// What a VCD's header gives away about its writer.
struct VcdMarks {
  std::string version;
  std::string comments;
  bool nested_scopes = false;
  bool hdl_variables = false;  // reg, integer, logic and the like
  bool ila_trigger = false;    // a variable called _TRIGGER
};

// Sets `info.origin` and `info.origin_reason`.
void judge_vcd_origin(const VcdMarks& marks, Info& info);

// Vivado writes the dumps of both its simulator and its ILA.
bool names_ila_software(const VcdMarks& marks);

std::optional<Hertz> stated_sample_rate(const VcdMarks& marks);

}  // namespace ledtwin::capture
