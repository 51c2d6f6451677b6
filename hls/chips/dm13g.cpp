// The DM13G. Its outputs follow the bus with no system clock in between, as the chip's do.

#include <array>
#include <string_view>

#include "hls/assemble.hpp"
#include "hls/lang/module.hpp"
#include "support/error.hpp"

namespace ledtwin::hls {
namespace {

constexpr int channels = 16;
constexpr int gain_steps = 128;

// One PWM step lasts at least 80 ns, which a transistor can follow.
constexpr Hertz fastest_gain_step = 12'500'000;

enum Trait : unsigned { Reports = 1, Sleeps = 2, FindsShorts = 4, FindsGround = 8, Smart = 16 };

struct Function {
  std::string_view name;
  unsigned traits;
};

// Indexed by ER. A smart function differs from the one that it returns to only during its test.
constexpr std::array<Function, 8> dm13g_functions = {{
    {"normal", 0},
    {"smart short to ground", Reports | Smart | FindsGround},
    {"smart LED short", Reports | Smart | FindsShorts},
    {"smart LED open", Reports | Smart},
    {"unassigned, as normal", 0},
    {"sleep", Sleeps},
    {"real-time LED short", Reports | FindsShorts},
    {"real-time LED open", Reports},
}};

Component dm13g_registers() {
  Module m("registers", "The image and command latches.");
  const Value lat = m.input("lat");
  const Value mode = m.input("mode");
  const Value shifted = m.input("shifted", channels);
  const Reg image = m.output_reg("image", channels);
  const Reg gain = m.output_reg("gain", 7, "", 64);
  const Reg function_code = m.output_reg("function_code", 3, "ER", 7);
  const Reg fresh = m.output_reg("command_is_fresh", 1, "no image has been latched since");
  m.always("", {.bus_clock = lat}, [&] {
    fresh.next(mode);
    m.when(mode, [&] {
       gain.next(shifted.slice(9, 3));
       function_code.next(shifted.slice(2, 0));
     }).otherwise([&] { image.next(shifted); });
  });
  return m.finish();
}

Component dm13g_function_decoder() {
  Module m("decoder", "What each function does.");
  std::vector<Row> rows;
  rows.reserve(dm13g_functions.size());
  for (const Function& function : dm13g_functions) {
    rows.push_back({rows.size(), hex(5, function.traits), std::string(function.name)});
  }
  const Value traits = m.table("traits", m.input("function_code", 3), rows);
  const auto has = [&](Trait trait) { return traits[bits_for(trait) - 1]; };
  const Value testing = m.input("testing");
  m.output("reports_errors", has(Reports));
  m.output("sleeping", has(Sleeps));
  m.output("finds_shorts", has(FindsShorts));
  m.output("test_is_due", has(Smart) && m.input("command_is_fresh"));
  m.output("testing_ground", testing && has(FindsGround));
  m.output("probe", testing && !has(FindsGround));
  return m.finish();
}

Component dm13g_thermal() {
  Module m("thermal", "Thermal shutdown: from over_170c until over_130c falls.");
  const Reg tripped = m.reg("tripped");
  const Value critical = m.input("over_170c");
  const Value overheated = m.output("overheated", critical || (tripped && m.input("over_130c")));
  m.always(
      "Not synchronised: a temperature lasts many cycles, so the next cycle mends a bad sample.",
      [&] { tripped.next(overheated); });
  return m.finish();
}

Component dm13g_gain_pwm(Hertz cycles_per_step) {
  Module m("gain_pwm", "Stands in for the current DAC: on for gain + 1 of 128 steps.");
  const Value gain = m.input("gain", 7);
  const Reg step = m.reg("step", 7);
  const Reg on = m.output_reg("gain_on");
  const Body advance = [&] {
    step.next(step + 1);
    on.next(step <= gain);
  };
  const char* const why = "gain comes from the LAT domain; a change can spoil one step at most.";
  if (cycles_per_step == 1) {
    m.always(why, advance);
    return m.finish();
  }
  const Reg cycles = m.reg("cycles", bits_for(cycles_per_step - 1));
  const Value step_ends = m.wire("step_ends", cycles == cycles_per_step - 1);
  m.always("", {.clear = step_ends}, [&] { cycles.next(cycles + 1); });
  m.always(why, [&] { m.when(step_ends, advance); });
  return m.finish();
}

Component dm13g_outputs() {
  Module m("outputs", "The sixteen sinks and their error detection.");
  const Value image = m.input("image", channels);
  const Value enabled = m.input("enabled");
  const Value sleeping = m.input("sleeping");
  const Value overheated = m.input("overheated");
  const Value probe = m.input("probe");
  const Value testing_ground = m.input("testing_ground");
  const Value finds_shorts = m.input("finds_shorts");
  const Value vout_low = m.input("vout_low", channels);
  const Value vout_high = m.input("vout_high", channels);

  const Value shows_image =
      m.wire("shows_image", enabled && !sleeping && !testing_ground && !overheated);
  const Value all_on = m.wire("all_on", probe && !overheated);
  const Value on = m.wire("on", (image & repeat(channels, shows_image)) | repeat(channels, all_on));
  m.output("out_n", ~on);
  const Value checked = m.wire("checked", on | repeat(channels, testing_ground));
  m.output("errors", checked & select(finds_shorts, vout_high, vout_low));
  return m.finish();
}

Component dm13g_chip(std::optional<Hertz> cycles_per_gain_step) {
  Module m("chip", "One chip: shift register, latches, function decoder and outputs.");
  m.input("clk");
  m.input("dai");
  m.input("lat");
  const Value enb = m.input("enb", 1, "1 turns the outputs off");
  m.input("mode", 1, "0 for an image, 1 for a command");
  m.input("vout_low", channels, "an output is under 0.2 V");
  m.input("vout_high", channels, "an output is over 2/3 VCC");
  const Value over_130c = m.input("over_130c");
  m.input("over_170c");
  m.output("dao");
  const Value alarm_pull = m.output("alarm_pull", 1, "1 pulls the open-drain pin low");
  m.output("out_n", channels, "0 sinks current");
  m.output("gain", 7, "the current is (gain + 1)/128 of the full scale");
  m.output("probe", 1, "asks for the 50 uA current of smart detection");

  m.instantiate(hand_written("readback_shifter"));
  m.instantiate(dm13g_registers());
  m.instantiate(dm13g_function_decoder());
  m.instantiate(dm13g_thermal());
  Value enabled = !enb;
  if (cycles_per_gain_step) {
    m.instantiate(dm13g_gain_pwm(*cycles_per_gain_step));
    enabled = enabled && m["gain_on"];
  }
  m.instantiate(dm13g_outputs(), {{"enabled", enabled}});
  m.assign(alarm_pull, select(enb, over_130c, m["error_found"]));
  return m.finish();
}

}  // namespace

Clone generate_dm13g(const CloneOptions& options) {
  const CloneSpec spec{
      .name = "dm13g",
      .chain_ports = {.serial_in = "dai",
                      .serial_out = "dao",
                      .own_inputs = {"vout_low", "vout_high", "over_130c", "over_170c"},
                      .wired_or = {"alarm_pull"}},
      .fastest_bus = 30'000'000,
      .has_gain = true};
  check_options(spec, options);
  Clone clone{.timing = {.bus_clock = spec.fastest_bus},
              .notes = {"The bus runs at up to 30 MHz, whatever the system clock."}};
  std::optional<Hertz> cycles_per_step;
  if (options.gain_pwm) {
    cycles_per_step = (options.clock + fastest_gain_step - 1) / fastest_gain_step;
    clone.notes.push_back(fmt::format(
        "The gain is applied as PWM at {:.1f} kHz. Real-time detection sees a fault only while "
        "the PWM is on; smart detection is not affected.",
        static_cast<double>(options.clock) / static_cast<double>(*cycles_per_step * gain_steps) /
            1e3));
  }
  assemble(clone, spec, options, dm13g_chip(cycles_per_step));
  return clone;
}

}  // namespace ledtwin::hls
