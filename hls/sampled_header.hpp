#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/units.hpp"

// A sampled clone serves less than the datasheet's bus, and only at its own clock. Its file's
// header states both rates, so that `conform` can judge it by them.
namespace ledtwin::hls {

struct StatedRates {
  Hertz clock = 0;
  Hertz bus_clock = 0;
};

std::string sampled_rates_note(const StatedRates& rates);

// Empty unless `verilog` is a generated file with that note, and `top` is its top module.
std::optional<StatedRates> find_sampled_rates(std::string_view verilog, std::string_view top);

}  // namespace ledtwin::hls
