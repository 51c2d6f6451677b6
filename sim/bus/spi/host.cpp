#include "sim/bus/spi/host.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/bus/spi/pins.hpp"

namespace ledtwin::sim::spi {

using namespace std::chrono_literals;

Timing Timing::fastest(Time period) {
  const Time half = (period + Time(3)) / 4 * 2;
  return {half, half, 0ns, 25ns, 0ns, 50ns};
}

void Host::frame(const BitString& bits, std::size_t early) {
  driver_.note(fmt::format("frame {}{}, mode {}, clock {} + {}", describe_bits(bits, 16),
                           early == 0 ? "" : fmt::format(", the first {} deselected", early),
                           timing_.clock_idles_high ? 3 : 0, format_time(timing_.high),
                           format_time(timing_.low)));
  shift(bits, 0, early, driver_.now());
  const Time selected = std::max(driver_.now(), strobe_rose_ + timing_.strobe_width);
  driver_.schedule(selected, strobe, false);
  if (timing_.clock_idles_high) {
    driver_.run_to(selected);
  }
  shift(bits, early, bits.size(), selected + timing_.select_lead);

  const Time spaced = bits.empty() ? Time::zero() : strobe_rose_ + strobe_spacing_;
  strobe_rose_ = std::max({clock_rose_ + timing_.strobe_delay,
                           selected + std::max<Time>(timing_.select_lead, 10ns), spaced});
  driver_.schedule(strobe_rose_, strobe, true);
  driver_.run_to(strobe_rose_);
}

void Host::write_all(unsigned address, unsigned data) {
  write(std::vector(driver_.length(), static_cast<std::uint16_t>(address << 8 | data)));
}

void Host::clock_deselected(const BitString& bits) {
  driver_.note(fmt::format("clocks while deselected {}", describe_bits(bits, 16)));
  shift(bits, 0, bits.size(), driver_.now());
}

void Host::shift(const BitString& bits, std::size_t from, std::size_t to, Time first_rise) {
  constexpr Time data_setup = 25ns;
  constexpr Time strobe_to_clock = 50ns;
  for (std::size_t at = from; at < to; ++at) {
    const Time data = std::max(driver_.now(), clock_rose_ + timing_.data_hold);
    driver_.schedule(data, din, bits[at]);
    lower_clock(driver_.now());
    clock_rose_ = std::max(
        {first_rise, clock_fell_ + timing_.low, data + data_setup, strobe_rose_ + strobe_to_clock});
    clock_high_ = true;
    driver_.schedule(clock_rose_, clk, true);
    driver_.run_to(clock_rose_);
    if (!timing_.clock_idles_high) {
      lower_clock(clock_rose_);
    }
  }
}

void Host::lower_clock(Time earliest) {
  if (std::exchange(clock_high_, false)) {
    clock_fell_ = std::max(earliest, clock_rose_ + timing_.high);
    driver_.schedule(clock_fell_, clk, false);
  }
}

}  // namespace ledtwin::sim::spi
