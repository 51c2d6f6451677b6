#include "hls/controllers/dm13g_host.hpp"

#include <chrono>

namespace ledtwin::hls {
namespace {

// The longest of CLK's 13 ns, LAT's 15 ns, and the 10 ns of every set-up and hold.
constexpr Duration shortest_dm13g_pulse = std::chrono::nanoseconds(15);

// From a new image until its errors are read: time for the outputs and their comparators.
constexpr Duration detection_time = std::chrono::microseconds(2);

constexpr int dm13g_image_bits = 16;
constexpr int dm13g_command_bits = 10;

ControllerSpec dm13g_host_spec() {
  return {.chip = "dm13g", .fastest_bus = 30'000'000, .default_bus = 10'000'000};
}

BusPhases dm13g_phases(const ControllerOptions& options) {
  const Hertz rate = bus_limit(dm13g_host_spec(), options);
  const std::int64_t shortest = cycles_for(shortest_dm13g_pulse, options.clock);
  return BusPhases{shortest, shortest}.stretched_to(rate, options.clock);
}

}  // namespace

Dm13gController::Dm13gController(const ControllerOptions& options)
    : Module(dm13g_host_spec().top(),
             "Sends the gain and the image over and over, so that a display recovers from a glitch "
             "or a late supply, and reads the error bits back."),
      options_(options),
      bus_(dm13g_phases(options)) {
  const Reg shifter = reg("shifter", dm13g_image_bits, "out at the top, and dao in at the bottom");
  const Reg bits_left = reg("bits_left", 4);
  const Reg reading = reg("reading", 1, "dao carries error bits in this frame");
  const Value command = wire("command", concat({gain, decimal(2, 3), !find_shorts, decimal(6, 0)}),
                             "G, then ER: 111 finds open LEDs and 110 shorted ones");
  assign(errors, shifter);

  Sequence s(*this, "refresh", {.clock_hz = options.clock});
  const Routine send_frame = s.routine("send_frame", [&] {
    s.count_down(address, options.chain - 1, 0, [&] {
      s.wait("fetching", read_latency);
      s.set(shifter, select(mode, command, data));
      const Value top_bit = select(mode, decimal(4, dm13g_command_bits - 1), dm13g_image_bits - 1);
      s.count_down(bits_left, top_bit, 0, [&] {
        s.set(dai, shifter[dm13g_image_bits - 1]);
        s.wait("clk_low", bus_.low);
        s.set(shifter, concat({shifter.slice(dm13g_image_bits - 2, 0), dao}));
        s.set(clk, 1);
        s.wait("clk_high", bus_.high);
        s.set(clk, 0);
      });
      s.set(errors_valid, reading);
      s.wait("word_sent");
      s.set(errors_valid, 0);
    });
    s.wait("frame_sent", bus_.low);
    s.set(lat, 1);
    s.wait("latching", bus_.high);
    s.set(lat, 0);
    s.wait("latched", bus_.low);
  });
  s.run("A command, an image, and the image again: errors come out only right after an image.",
        [&] {
          s.forever([&] {
            s.set(mode, 1);
            s.call(send_frame);
            s.set(mode, 0);
            s.call(send_frame);
            s.set(enb, 0);
            s.wait("detecting", detection_time);
            s.set(reading, 1);
            s.call(send_frame);
            s.set(reading, 0);
          });
        });
  assert_that(!(clk && lat), "the bus clock rests while a frame is latched");
}

Controller Dm13gController::controller() const {
  const std::int64_t per_chip = (dm13g_command_bits + 2 * dm13g_image_bits) * bus_.period() +
                                std::int64_t{3} * (read_latency + 1);
  return finish_controller(dm13g_host_spec(), options_, *this, bus_,
                           options_.chain * per_chip + 3 * (bus_.period() + bus_.low) +
                               cycles_for(detection_time, options_.clock));
}

Controller generate_dm13g_host(const ControllerOptions& options) {
  return Dm13gController(options).controller();
}

}  // namespace ledtwin::hls
