#include "sim/bus/shift_register/monitor.hpp"

#include <fmt/format.h>

#include <utility>

#include "sim/bus/frame_length.hpp"
#include "sim/bus/serial_checks.hpp"
#include "sim/chips/dm13g/family.hpp"

namespace ledtwin::sim::dm13g {
namespace {

using namespace std::chrono_literals;

class Dm13gMonitor final : public Monitor {
 public:
  explicit Dm13gMonitor(MonitorContext context) : context_(std::move(context)) {}

  void observe(Time time, Pins before, Pins after) override {
    if (clk.rises(before, after)) {
      latch_hold_.measure(latch_rose_, time);
      serial_.on_clock_rise(time);
      ++bits_;
      ever_clocked_ = true;
    } else if (clk.falls(before, after)) {
      serial_.on_clock_fall(time);
    }
    if (lat.rises(before, after)) {
      latch(time, mode.high(before));
    } else if (lat.falls(before, after)) {
      latch_width_.measure(latch_rose_, time);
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

  void finish(Time /*time*/, Time resolution) override {
    serial_.report(context_.findings, resolution);
    for (const TimingCheck* check : {&latch_setup_, &latch_hold_, &latch_width_, &enable_width_}) {
      check->report(context_.findings, resolution);
    }
  }

 private:
  void latch(Time time, bool is_command) {
    latch_setup_.measure(serial_.clock_rose, time);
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
  TimingCheck latch_setup_{"The time from the last clock to LAT (tsetup(L))", 10ns};
  TimingCheck latch_hold_{"The time from LAT to the next clock (thold(L))", 10ns};
  TimingCheck latch_width_{"LAT's pulse (tw LAT)", 15ns};
  TimingCheck enable_width_{"ENB's pulse (tw ENB)", 50ns};
  Since latch_rose_;
  Since enable_changed_;
  std::uint64_t bits_ = 0;
  bool ever_clocked_ = !context_.from_power_up;
};

}  // namespace

std::unique_ptr<Monitor> make_monitor(const MonitorContext& context) {
  return std::make_unique<Dm13gMonitor>(context);
}

}  // namespace ledtwin::sim::dm13g
