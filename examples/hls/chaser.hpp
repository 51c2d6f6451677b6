#pragma once

#include <chrono>
#include <ledtwin/hls.hpp>

// One lit LED runs to and fro along a DM13G's sixteen outputs, a step every millisecond.
struct Chaser : ledtwin::hls::Module {
  using Reg = ledtwin::hls::Reg;

  ledtwin::hls::Value pause = async_input("pause", 1, "a switch");
  Reg clk = output_reg("clk");
  Reg dai = output_reg("dai");
  Reg lat = output_reg("lat");
  Reg position = reg("position", 4, "the lit output");

  explicit Chaser(std::int64_t clock_hz) : Module("chaser", "A running light on a DM13G.") {
    using namespace std::chrono_literals;
    const auto paused = synchronized("paused", pause);
    const Reg channel = reg("channel", 4, "the output whose bit is being sent");

    ledtwin::hls::Sequence s(*this, "chase", {.clock_hz = clock_hz});
    const auto show = s.routine("show", [&] {
      s.count_down(channel, 15, 0, [&] {
        s.set(dai, channel == position);
        s.wait("clk_low", 50ns);
        s.set(clk, 1);
        s.wait("clk_high", 50ns);
        s.set(clk, 0);
      });
      s.wait("frame_sent", 50ns);
      s.set(lat, 1);
      s.wait("latching", 50ns);
      s.set(lat, 0);
      s.wait("showing", 1ms);
      s.when(paused, [&] { s.wait_until("pausing", !paused); });
    });
    s.run("Up from output 0, and down from output 15.", [&] {
      s.forever([&] {
        s.count_up(position, 0, 14, [&] { s.call(show); });
        s.count_down(position, 15, 1, [&] { s.call(show); });
      });
    });
    assert_that(!(clk && lat), "the clock rests while the image is latched");
  }
};
