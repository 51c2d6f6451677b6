#include "hls/controllers/ma7219_host.hpp"

#include <chrono>

namespace ledtwin::hls {
namespace {

constexpr Duration shortest_spi_pulse = std::chrono::nanoseconds(50);  // tCH, tCL and tCSW

// Register addresses. The eight digits come first.
constexpr int spi_first_digit = 0x1;
constexpr int spi_decode_mode = 0x9;
constexpr int spi_intensity = 0xA;
constexpr int spi_scan_limit = 0xB;
constexpr int spi_shutdown = 0xC;
constexpr int spi_reset_and_clock = 0xE;
constexpr int spi_display_test = 0xF;

ControllerSpec spi_host_spec(const Ma7219HostVariant& variant) {
  return {.chip = variant.chip, .fastest_bus = 10'000'000, .default_bus = 10'000'000};
}

BusPhases spi_phases(const Ma7219HostVariant& variant, const ControllerOptions& options) {
  const Hertz rate = bus_limit(spi_host_spec(variant), options);
  const std::int64_t shortest = cycles_for(shortest_spi_pulse, options.clock);
  return BusPhases{shortest, shortest}.stretched_to(rate, options.clock);
}

}  // namespace

Ma7219Host::Ma7219Host(const Ma7219HostVariant& variant, const ControllerOptions& options)
    : Module(spi_host_spec(variant).top(),
             "Writes every register of every chip, over and over, so that a display recovers from "
             "a glitch or a late supply."),
      address(0),
      strobe(output_reg(variant.strobe)),
      variant_(variant),
      options_(options),
      bus_(spi_phases(variant, options)) {
  refresh();
}

void Ma7219Host::refresh() {
  const int chips = options_.chain;
  const Reg target = reg("target", 4, "the register being written", spi_first_digit);
  const auto chip = chips > 1 ? std::optional(reg("chip", bits_for(chips - 1))) : std::nullopt;
  const Reg shifter = reg("shifter", 8, "the byte being sent");
  const Value digit = target.slice(2, 0) - spi_first_digit;
  address = output("address", chip ? concat({*chip, digit}) : digit,
                   "8 x chip + digit; chip 0 is next to the controller");
  assign(din, shifter[7]);
  const Value setting = table("setting", target,
                              {{hex(4, spi_decode_mode), decode},
                               {hex(4, spi_intensity), intensity.extend(8)},
                               {hex(4, spi_scan_limit), 7, "all eight digits"},
                               {hex(4, spi_shutdown), 1, "awake"}},
                              "The control registers. Zero turns everything else off.");

  Sequence s(*this, "refresh", {.clock_hz = options_.clock});
  const Routine send = s.routine("send", [&] {
    s.loop("bits_sent", 8, [&] {
      s.wait("clk_low", bus_.low);
      s.set(clk, 1);
      s.wait("clk_high", bus_.high);
      s.set(clk, 0);
      s.set(shifter, shifter << 1);
    });
  });
  // The address byte takes far longer than `data` needs to arrive.
  const Body send_word = [&] {
    s.set(shifter, target.extend(8));
    s.call(send);
    s.set(shifter, select(target < spi_decode_mode, data, setting));
    s.call(send);
  };
  const int after_shutdown = variant_.has_reset_register ? spi_reset_and_clock : spi_display_test;
  s.run("One frame for each register, the far chip's word first. A chip wakes after its digits.",
        [&] {
          s.forever([&] {
            s.set(strobe, 0);
            if (chip) {
              s.count_down(*chip, chips - 1, 0, send_word);
            } else {
              send_word();
            }
            s.wait("frame_sent", bus_.low);
            s.set(strobe, 1);
            s.set(target, select(target == spi_shutdown, after_shutdown,
                                 select(target == spi_display_test, spi_first_digit, target + 1)));
            s.wait("latching", bus_.high);
          });
        });
  assert_that(!(clk && strobe), "the bus clock rests while a frame is latched");
}

Controller Ma7219Host::controller() const {
  const int frames = spi_shutdown + (variant_.has_reset_register ? 2 : 1);
  return finish_controller(spi_host_spec(variant_), options_, *this, bus_,
                           bus_.period() * (16 * options_.chain + 1) * frames);
}

Controller generate_ma7219_host(const ControllerOptions& options) {
  return Ma7219Host({.chip = "ma7219"}, options).controller();
}

Controller generate_ma7221_host(const ControllerOptions& options) {
  return Ma7219Host({.chip = "ma7221", .strobe = "cs_n"}, options).controller();
}

Controller generate_a8468_host(const ControllerOptions& options) {
  return Ma7219Host({.chip = "a8468", .has_reset_register = true}, options).controller();
}

}  // namespace ledtwin::hls
