#include "sim/bus/shift_register/monitor.hpp"

#include <fmt/format.h>

#include <utility>

#include "sim/bus/frame_length.hpp"
#include "sim/bus/serial_checks.hpp"
#include "sim/bus/shift_register/pins.hpp"

namespace ledtwin::sim::shift_register {
namespace {

using namespace std::chrono_literals;

class ShiftRegisterMonitor final : public Monitor {
 public:
  explicit ShiftRegisterMonitor(MonitorContext context) : context_(std::move(context)) {}

  void observe(Time time, Pins before, Pins after) override {
    if (clk.rises(before, after)) {
      if (lat.high(before)) {
        clocked_in_latch_ = clocked_in_latch_.value_or(time);
      } else {
        latch_hold_.measure(latch_fell_, time);
      }
      serial_.on_clock_rise(time);
      ++bits_;
      ever_clocked_ = true;
    } else if (clk.falls(before, after)) {
      serial_.on_clock_fall(time);
      close_early_latch(time);
    }
    if (lat.rises(before, after)) {
      if (!clk.high(after)) {
        latch_setup_.measure(serial_.clock_fell, time);
      } else if (bits_ > 0) {
        latched_in_clock_ = time;
      }
      latch(time, mode.high(before));
    } else if (lat.falls(before, after)) {
      latch_width_.measure(latch_rose_, time);
      latch_fell_ = time;
      close_early_clock(time);
    }
    if (dai.high(before ^ after)) {
      serial_.on_data(time);
    }
    if (enb.high(before ^ after)) {
      enable_width_.measure(std::exchange(enable_changed_, time), time);
    }
    // Clocks that only read the errors back, before a change of mode, belong to no frame.
    if (mode.high(before ^ after)) {
      bits_ = 0;
    }
  }

  void finish(Time time, Time resolution) override {
    close_early_latch(time);
    serial_.report(context_.findings, resolution);
    for (const TimingCheck* check : {&latch_setup_, &latch_hold_, &latch_width_, &enable_width_}) {
      check->report(context_.findings, resolution);
    }
  }

 private:
  void close_early_latch(Time clock_fell) {
    if (const Since latched = std::exchange(latched_in_clock_, std::nullopt)) {
      latch_setup_.measure(clock_fell, *latched);
    }
  }

  void close_early_clock(Time latch_fell) {
    if (const Since clocked = std::exchange(clocked_in_latch_, std::nullopt)) {
      latch_hold_.measure(latch_fell, *clocked);
    }
  }

  void latch(Time time, bool is_command) {
    latch_rose_ = time;
    const int word_bits = is_command ? command_bits : image_bits;
    if (ever_clocked_) {
      check_frame_length(context_.findings, time, bits_, word_bits, context_.model.length());
    }
    serial_.data_edge.end_frame(context_.findings, "Change DAI on the falling edge.");
    if (context_.on_transaction) {
      Transaction frame{.time = time, .kind = is_command ? "command" : "image"};
      frame.text = fmt::format("{}, {} bits:", frame.kind, bits_);
      for (std::size_t chip = 0; chip < context_.model.length(); ++chip) {
        const int word = context_.model.state(chip).shift_register & ((1 << word_bits) - 1);
        frame.data.push_back(word);
        frame.text += chip == 0 ? " " : ", ";
        frame.text += is_command ? fmt::format("gain {} function {:03b}", word >> 3, word & 7)
                                 : fmt::format("{:04X}", word);
      }
      context_.on_transaction(frame);
    }
    bits_ = 0;
  }

  MonitorContext context_;
  SerialChecks serial_{{"The clock period (FCKI, 30 MHz)", Time(33'333)},
                       {"The clock's high time (tw CLK)", 13ns},
                       {"The clock's low time (tw CLK)", 13ns},
                       {"DAI's set-up time (tsetup(D))", 10ns},
                       {"DAI's hold time (thold(D))", 10ns}};
  TimingCheck latch_setup_{"The time from CLK's last fall to LAT's rise (tsetup(L))", 10ns,
                           "Bring CLK low and wait before raising LAT; with SPI, use mode 0."};
  TimingCheck latch_hold_{"The time from LAT's fall to CLK's next rise (thold(L))", 10ns,
                          "End LAT's pulse and wait before the next clock."};
  TimingCheck latch_width_{"LAT's pulse (tw LAT)", 15ns};
  TimingCheck enable_width_{"ENB's pulse (tw ENB)", 50ns};
  Since latch_rose_;
  Since latch_fell_;
  Since latched_in_clock_;  // LAT rose, and CLK is still high
  Since clocked_in_latch_;  // CLK rose, and LAT is still high
  Since enable_changed_;
  std::uint64_t bits_ = 0;
  bool ever_clocked_ = !context_.from_power_up;
};

}  // namespace

std::unique_ptr<Monitor> make_monitor(const MonitorContext& context) {
  return std::make_unique<ShiftRegisterMonitor>(context);
}

}  // namespace ledtwin::sim::shift_register
