#pragma once

#include <string>

#include "sim/core/random.hpp"
#include "tests/diagnosis/waveform.hpp"

// Drivers of many habits, each lawful unless it is told to make one mistake.
namespace ledtwin::test {

struct Planted {
  Waveform wave;
  std::size_t length = 1;  // as the user would give it
  bool matrix = false;
  std::int64_t sample = 1;              // the analyser's period, in nanoseconds
  std::vector<std::vector<int>> meant;  // by chip and digit; empty under Code B
  std::string style;                    // for a failure's message
};

// `mistake` is the rule that should be the cause, or empty.
Planted spi_host(const std::string& chip, const std::string& mistake, sim::Random& random);
Planted i2c_host(const std::string& mistake, sim::Random& random);
Planted dm13g_host(const std::string& mistake, sim::Random& random);

}  // namespace ledtwin::test
