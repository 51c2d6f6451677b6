#pragma once

#include <map>
#include <string>

#include "hls/clone.hpp"

namespace ledtwin::test {

inline hls::Clone generate(const std::string& chip, const hls::CloneOptions& options = {}) {
  static const std::map<std::string, hls::Clone (*)(const hls::CloneOptions&)> generators = {
      {"ma7219", hls::generate_ma7219}, {"ma7221", hls::generate_ma7221},
      {"a8468", hls::generate_a8468},   {"as1115", hls::generate_as1115},
      {"as1117", hls::generate_as1117}, {"dm13g", hls::generate_dm13g}};
  return generators.at(chip)(options);
}

}  // namespace ledtwin::test
