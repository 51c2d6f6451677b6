#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/capture/input/byte_source.hpp"

namespace ledtwin::capture {

// The output of a program that converts the file `name`; `arguments` start with the program's path.
// Reading throws InputError if the program fails or stalls. Destruction ends it.
std::unique_ptr<ByteSource> run_converter(std::string name,
                                          const std::vector<std::string>& arguments);

}  // namespace ledtwin::capture
