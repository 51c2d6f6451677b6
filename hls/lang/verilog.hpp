#pragma once

#include <string>
#include <string_view>

#include "hls/lang/design.hpp"

namespace ledtwin::hls::detail {

// Checks the design and prints its modules. The top is called `top_name`. The others' names start
// with `prefix`, so that several generated files can share a design.
std::string print_modules(const ModuleData& top, const std::string& top_name,
                          const std::string& prefix);

// `modules` between the directives that a file of them needs, with any further lint waivers.
std::string verilog_file(std::string_view modules, std::string_view waivers = {});

}  // namespace ledtwin::hls::detail
