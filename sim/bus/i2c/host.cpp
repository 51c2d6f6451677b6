#include "sim/bus/i2c/host.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/bus/i2c/pins.hpp"

namespace ledtwin::sim::i2c {

using namespace std::chrono_literals;

Timing Timing::fastest(Hertz rate) {
  if (rate <= 100'000) {
    return {4000ns, 6000ns, 0ns, 250ns, 4700ns};
  }
  if (rate <= 400'000) {
    return {600ns, 1900ns, 0ns, 100ns, 600ns};
  }
  if (rate <= 1'000'000) {
    return {260ns, 740ns, 0ns, 50ns, 260ns};
  }
  return {60ns, 236ns, 0ns, 10ns, 160ns, true};
}

void Host::start() {
  const bool was_busy = busy_;
  if (!was_busy) {
    current_ = wanted_;
  }
  start_condition();
  if (!was_busy && current_.high_speed) {
    constexpr std::uint8_t master_code = 0x09;
    write_byte(master_code);
    in_high_speed_ = true;
    start_condition();
  }
}

void Host::start_condition() {
  if (busy_) {
    free_sda(true);
    driver_.schedule(driver_.now(), scl, true);
    driver_.wait(timing().condition);
  }
  busy_ = true;
  driver_.schedule(driver_.now(), sda, false);
  hold_lines(timing().condition);
  driver_.schedule(driver_.now(), scl, false);
}

void Host::stop() {
  if (!busy_) {
    return;
  }
  free_sda(false);
  driver_.schedule(driver_.now(), scl, true);
  driver_.wait(timing().condition);
  driver_.schedule(driver_.now(), sda, true);
  const Time bus_free = std::max(timing().bus_free, timing().condition);
  busy_ = in_high_speed_ = false;
  hold_lines(bus_free);
}

void Host::hold_lines(Time duration) {
  const Time end = driver_.now() + duration;
  if (on_phase_ && !current_.high_speed) {
    // Lets the edge that opens this phase happen first.
    driver_.wait(Time(2));
    on_phase_(driver_.now(), end - driver_.now());
  }
  driver_.run_to(end);
}

void Host::low_phase(bool level) {
  driver_.schedule(driver_.now() + timing().data_hold, sda, level);
  driver_.wait(timing().low);
}

// Ends in a low phase of SCL in which no target pulls SDA.
void Host::free_sda(bool level) {
  // A read that this host acknowledges by holding SDA low would go on for ever.
  constexpr int longest_pull = 10;
  low_phase(true);
  for (int clocks = 0; clocks < longest_pull && target_pulls(); ++clocks) {
    driver_.schedule(driver_.now(), scl, true);
    driver_.wait(timing().high);
    driver_.schedule(driver_.now(), scl, false);
    low_phase(true);
  }
  if (!level) {
    driver_.schedule(driver_.now(), sda, false);
    driver_.wait(timing().data_setup);
  }
}

bool Host::clock_bit(bool level) {
  driver_.wait(timing().data_hold);
  driver_.schedule(driver_.now(), sda, level);
  hold_lines(timing().low - timing().data_hold);
  const bool seen = level && !target_pulls();
  driver_.schedule(driver_.now(), scl, true);
  hold_lines(timing().high);
  driver_.schedule(driver_.now(), scl, false);
  return seen;
}

bool Host::write_byte(std::uint8_t byte) {
  for (int bit = 7; bit >= 0; --bit) {
    clock_bit((byte >> bit & 1) != 0);
  }
  return !clock_bit(true);
}

std::uint8_t Host::read_byte(bool acknowledge) {
  unsigned byte = 0;
  for (int bit = 0; bit < 8; ++bit) {
    byte = byte << 1 | (clock_bit(true) ? 1 : 0);
  }
  clock_bit(!acknowledge);
  return static_cast<std::uint8_t>(byte);
}

bool Host::write(std::uint8_t address, const Bytes& bytes, bool then_stop) {
  start();
  driver_.note(fmt::format("write to 0x{:02X}: {:02X}, SCL {} + {}", address, fmt::join(bytes, " "),
                           format_time(timing().high), format_time(timing().low)));
  bool acknowledged = write_byte(static_cast<std::uint8_t>(address << 1));
  for (const std::uint8_t byte : bytes) {
    acknowledged = write_byte(byte) && acknowledged;
  }
  if (then_stop) {
    stop();
  }
  return acknowledged;
}

std::optional<Bytes> Host::read(std::uint8_t address, std::size_t count, bool then_stop) {
  start();
  driver_.note(fmt::format("read {} bytes from 0x{:02X}", count, address));
  const bool acknowledged = write_byte(static_cast<std::uint8_t>(address << 1 | 1));
  Bytes bytes;
  while (bytes.size() < count) {
    bytes.push_back(read_byte(bytes.size() + 1 < count));
  }
  if (then_stop) {
    stop();
  }
  return acknowledged ? std::optional(bytes) : std::nullopt;
}

std::optional<Bytes> Host::read_registers(std::uint8_t address, std::uint8_t first,
                                          std::size_t count) {
  write(address, {first}, false);
  return read(address, count);
}

void Host::reset(Time duration) {
  // RESETN is asynchronous to the bus; an edge of each within one system clock has no order.
  const Time quiet = plain_.low;
  driver_.note("RESETN pulse");
  driver_.wait(quiet);
  driver_.schedule(driver_.now(), reset_n, false);
  driver_.wait(duration);
  driver_.schedule(driver_.now(), reset_n, true);
  driver_.wait(quiet);
  in_high_speed_ = false;
}

bool Host::target_pulls() const {
  return sda_pull.high(driver_.outputs()[host_group]);
}

}  // namespace ledtwin::sim::i2c
