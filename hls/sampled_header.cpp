#include "hls/sampled_header.hpp"

#include <fmt/format.h>

#include "support/error.hpp"

namespace ledtwin::hls {
namespace {

constexpr std::string_view before_clock = "The bus is sampled at ";
constexpr std::string_view before_bus_clock = ", and runs at up to ";

}  // namespace

std::string sampled_rates_note(const StatedRates& rates) {
  return fmt::format("{}{}{}{}.", before_clock, format_frequency(rates.clock), before_bus_clock,
                     format_frequency(rates.bus_clock));
}

std::optional<StatedRates> find_sampled_rates(std::string_view verilog, std::string_view top) {
  const std::size_t start = verilog.find(before_clock);
  if (!verilog.starts_with(fmt::format("// {}, made by", top)) || start == std::string_view::npos) {
    return std::nullopt;
  }
  std::string_view note = verilog.substr(start + before_clock.size());
  note = note.substr(0, note.find('\n'));
  const std::size_t middle = note.find(before_bus_clock);
  if (middle == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view bus_clock = note.substr(middle + before_bus_clock.size());
  try {
    return StatedRates{parse_frequency(note.substr(0, middle)),
                       parse_frequency(bus_clock.substr(0, bus_clock.rfind('.')))};
  } catch (const InputError&) {
    return std::nullopt;  // an edited comment is no error
  }
}

}  // namespace ledtwin::hls
