#include "sim/capture/table/bus_drawing.hpp"

#include <algorithm>

namespace ledtwin::capture {
namespace {

constexpr std::chrono::nanoseconds idle_lead{1000};  // ahead of the first edge
constexpr std::chrono::nanoseconds spi_half_period{50};
constexpr std::chrono::nanoseconds spi_hold{10};  // of data, after the clock falls
constexpr std::chrono::nanoseconds spi_between_frames{100};
constexpr std::chrono::nanoseconds i2c_quarter_period{250};
constexpr std::chrono::nanoseconds i2c_set_up_and_hold{600};
constexpr std::chrono::nanoseconds i2c_bus_free{1300};

}  // namespace

bool Drawing::take(Step& step) {
  if (steps_.empty()) {
    return false;
  }
  step = steps_.front();
  steps_.pop_front();
  return true;
}

void Drawing::wait(Time least, Time wanted) {
  if (started_) {
    now_ = std::max(now_ + least, wanted);
    return;
  }
  started_ = true;
  now_ = wanted;
  steps_.push_back({now_ - idle_lead, levels_});
}

void Drawing::set(std::uint32_t line, bool high) {
  levels_ = high ? levels_ | line : levels_ & ~line;
  if (steps_.empty() || steps_.back().time != now_) {
    steps_.push_back({now_});
  }
  steps_.back().levels = levels_;
}

void SpiDrawing::select(Time time) {
  deselect();
  wait(spi_between_frames, time);
  set(cs, false);
}

void SpiDrawing::deselect(Time time) {
  if (selected()) {
    wait(spi_half_period, time);
    set(cs, true);
  }
}

void SpiDrawing::word(Time time, std::size_t bits, std::uint64_t out, std::uint64_t in) {
  if (!selected()) {
    select(time - 2 * spi_half_period);
  }
  for (std::size_t bit = bits; bit-- > 0;) {
    wait(spi_hold, time - (spi_half_period - spi_hold));
    set(mosi, (out >> bit & 1) != 0);
    set(miso, (in >> bit & 1) != 0);
    wait(spi_half_period - spi_hold);
    set(clk, true);
    wait(spi_half_period);
    set(clk, false);
  }
}

void I2cDrawing::start(Time time) {
  if (busy()) {
    wait(i2c_quarter_period);
    set(sda, true);
    wait(i2c_quarter_period, time - i2c_set_up_and_hold);
    set(scl, true);
    wait(i2c_set_up_and_hold);
  } else {
    wait(i2c_bus_free, time);
  }
  set(sda, false);
  wait(i2c_set_up_and_hold);
  set(scl, false);
}

void I2cDrawing::start_before(Time time, int bytes_between) {
  constexpr int quarters_in_byte = 9 * 4;
  start(time - i2c_set_up_and_hold - (2 + bytes_between * quarters_in_byte) * i2c_quarter_period);
}

void I2cDrawing::stop(Time time) {
  if (busy()) {
    wait(i2c_quarter_period);
    set(sda, false);
    wait(i2c_quarter_period, std::max(time, now()) - i2c_set_up_and_hold);
    set(scl, true);
    wait(i2c_set_up_and_hold);
    set(sda, true);
  }
}

void I2cDrawing::byte(Time time, std::uint64_t value, std::optional<bool> acknowledged) {
  for (int place = 7; place >= 0; --place) {
    bit((value >> place & 1) != 0, time);
  }
  if (acknowledged) {
    bit(!*acknowledged);
  }
}

void I2cDrawing::bit(bool high, Time rise) {
  wait(i2c_quarter_period);
  set(sda, high);
  wait(i2c_quarter_period, rise);
  set(scl, true);
  wait(2 * i2c_quarter_period);
  set(scl, false);
}

}  // namespace ledtwin::capture
