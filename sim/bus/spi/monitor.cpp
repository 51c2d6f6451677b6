#include "sim/bus/spi/monitor.hpp"

#include <fmt/format.h>

#include "sim/bus/display_watch.hpp"
#include "sim/bus/frame_length.hpp"
#include "sim/bus/serial_checks.hpp"

namespace ledtwin::sim::spi {
namespace {

using namespace std::chrono_literals;

class SpiMonitor final : public Monitor {
 public:
  SpiMonitor(const MonitorContext& context, Features features)
      : context_(context), features_(features), display_(context) {}

  void observe(Time time, Pins before, Pins after) override {
    const bool selected = !strobe.high(before & after);
    if (strobe.falls(before, after)) {
      strobe_width_.measure(strobe_rose_, time);
      strobe_fell_ = time;
    }
    // Another device's traffic may be as fast as it likes, so only selected clocks are timed.
    if (clk.rises(before, after)) {
      clock_rise(time, selected);
    } else if (clk.falls(before, after) && selected) {
      serial_.on_clock_fall(time);
    }
    if (din.high(before ^ after) && selected) {
      serial_.on_data(time);
    }
    if (strobe.rises(before, after)) {
      latch(time);
    }
  }

  void finish(Time /*time*/, Time resolution) override {
    serial_.report(context_.findings, resolution);
    for (const TimingCheck* check : {&select_setup_, &load_to_clock_, &strobe_width_}) {
      check->report(context_.findings, resolution);
    }
    display_.finish();
  }

 private:
  std::uint64_t capacity() const { return 16 * context_.model.length(); }

  void clock_rise(Time time, bool selected) {
    if (features_.chip_select && !selected) {
      return;
    }
    (features_.chip_select ? select_setup_ : load_to_clock_)
        .measure(features_.chip_select ? strobe_fell_ : strobe_rose_, time);
    ever_clocked_ = true;
    if (selected) {
      serial_.on_clock_rise(time);
      ++bits_;
      stray_bits_ -= stray_bits_ > 0 ? 1 : 0;
    } else {
      stray_bits_ = capacity();
    }
  }

  void latch(Time time) {
    strobe_rose_ = time;
    Transaction frame{.time = time, .kind = "frame"};
    bool free_running = false;
    for (std::size_t chip = 0; chip < context_.model.length(); ++chip) {
      const ChipState state = context_.model.state(chip);
      check_word(time, chip, state.shift_register);
      display_.update(time, chip, state);
      free_running = free_running || state.external_clock;
      if (context_.on_transaction) {
        frame.data.push_back(state.shift_register);
      }
    }
    check_frame(time, free_running || was_free_running_);
    was_free_running_ = free_running;
    if (context_.on_transaction) {
      frame.text = describe(frame.data);
      context_.on_transaction(frame);
    }
    bits_ = 0;
  }

  void check_frame(Time time, bool free_running) {
    if (stray_bits_ > 0) {
      context_.findings.add("clocks-while-deselected", time, [&] {
        return fmt::format(
            "{} shifts even while LOAD is high, and this strobe latched such bits, perhaps "
            "another device's. Send a whole frame before every strobe, or use an MA7221.",
            context_.chip.name);
      });
    }
    // A host that raises the strobe as it starts up latches nothing but the power-up no-op.
    const bool harmless =
        bits_ == 0 ? !ever_clocked_ || stray_bits_ > 0 : free_running && bits_ > capacity();
    if (!harmless) {
      check_frame_length(context_.findings, time, bits_, 16, context_.model.length());
    }
    serial_.data_edge.end_frame(context_.findings, "Use SPI mode 0 or 3.");
  }

  void check_word(Time time, std::size_t chip, unsigned word) {
    const unsigned address = word >> 8 & 0xF;
    if (address >= 1 && address <= 8) {
      display_.digit_written(time, chip);
    } else if (register_name(address).empty()) {
      context_.findings.add("unknown-register", time, [&] {
        return fmt::format(
            "The word {:04X} goes to address 0x{:X}, which {} lacks, and does nothing. The "
            "frame may be misaligned{}.",
            word, address, context_.chip.name,
            address == 0xE ? ", or the host may expect an A8468" : "");
      });
    }
  }

  std::string_view register_name(unsigned address) const {
    static constexpr std::array<std::string_view, 16> names = {
        "no-op",    "digit 0", "digit 1",         "digit 2",     "digit 3",   "digit 4",
        "digit 5",  "digit 6", "digit 7",         "decode mode", "intensity", "scan limit",
        "shutdown", "",        "reset and clock", "display test"};
    return address == 0xE && !features_.reset_and_clock ? "" : names.at(address);
  }

  std::string describe(const std::vector<int>& words) const {
    std::string text = fmt::format("{} bits:", bits_);
    for (std::size_t chip = 0; chip < words.size(); ++chip) {
      const std::string_view name = register_name(words[chip] >> 8 & 0xF);
      text += fmt::format("{} {:04X} {}", chip == 0 ? "" : ",", words[chip],
                          name.empty() ? "unknown" : name);
    }
    return text;
  }

  MonitorContext context_;
  Features features_;
  DisplayWatch display_;
  SerialChecks serial_{{"The clock period (tCP)", 100ns},
                       {"The clock's high time (tCH)", 50ns},
                       {"The clock's low time (tCL)", 50ns},
                       {"DIN's set-up time (tDS)", 25ns},
                       {"DIN's hold time (tDH)", 0ns}};
  TimingCheck select_setup_{"The time from CS's fall to the first clock (tCSS)", 25ns};
  TimingCheck load_to_clock_{"The time from LOAD's rise to the next clock (tLDCK)", 50ns};
  TimingCheck strobe_width_{"The strobe's high time (tCSW)", 50ns};
  Since strobe_rose_;
  Since strobe_fell_;
  std::uint64_t bits_ = 0;        // selected clocks since the last strobe
  std::uint64_t stray_bits_ = 0;  // clocks still needed to push out the last deselected bit
  bool ever_clocked_ = !context_.from_power_up;
  bool was_free_running_ = false;
};

}  // namespace

std::unique_ptr<Monitor> make_monitor(const MonitorContext& context, Features features) {
  return std::make_unique<SpiMonitor>(context, features);
}

}  // namespace ledtwin::sim::spi
