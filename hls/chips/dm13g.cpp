// The DM13G. Its outputs follow the bus with no system clock in between, as the chip's do.

#include <array>
#include <string_view>

#include "hls/assemble.hpp"
#include "hls/parts/hand_written.hpp"
#include "support/error.hpp"

namespace ledtwin::hls {
namespace {

constexpr int channels = 16;
constexpr int gain_steps = 128;

// One PWM step lasts at least 80 ns, which a transistor can follow.
constexpr Hertz fastest_gain_step = 12'500'000;

enum Trait : unsigned { Reports = 1, Sleeps = 2, FindsShorts = 4, FindsGround = 8, Smart = 16 };
constexpr int trait_count = 5;

struct Function {
  std::string_view name;
  unsigned traits;
};

// Indexed by ER, which is 7 at power-up. A smart function differs from the one that it returns to
// only during its test.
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

// ER is decoded before it is latched, which leaves DAO only two look-up tables from its flip-flops.
struct Latches : Module {
  Value lat = input("lat");
  Value mode = input("mode");
  Value shifted = input("shifted", channels);
  Reg image = output_reg("image", channels);
  Reg gain = output_reg("gain", 7, "", 64);
  Reg traits = output_reg("traits", trait_count, "of the function that ER selects",
                          dm13g_functions.back().traits);
  Reg command_is_fresh = output_reg("command_is_fresh", 1, "no image has been latched since");

  Latches() : Module("registers", "The image and command latches.") {
    std::vector<Row> rows;
    rows.reserve(dm13g_functions.size());
    for (const Function& function : dm13g_functions) {
      rows.push_back({rows.size(), hex(trait_count, function.traits), std::string(function.name)});
    }
    const Value new_traits = table("new_traits", shifted.slice(2, 0), rows);
    always("", {.clock = lat}, [&] {
      command_is_fresh.next(mode);
      when(mode, [&] {
        gain.next(shifted.slice(9, 3));
        traits.next(new_traits);
      }).otherwise([&] { image.next(shifted); });
    });
  }
};

struct FunctionDecoder : Module {
  Value traits = input("traits", trait_count);
  Value testing = input("testing");
  Value command_is_fresh = input("command_is_fresh");
  Value reports_errors = output("reports_errors");
  Value sleeping = output("sleeping");
  Value finds_shorts = output("finds_shorts");
  Value test_is_due = output("test_is_due");
  Value testing_ground = output("testing_ground");
  Value probe = output("probe");

  FunctionDecoder() : Module("decoder", "What each function does.") {
    const auto has = [&](Trait trait) { return traits[bits_for(trait) - 1]; };
    assign(reports_errors, has(Reports));
    assign(sleeping, has(Sleeps));
    assign(finds_shorts, has(FindsShorts));
    assign(test_is_due, has(Smart) && command_is_fresh);
    assign(testing_ground, testing && has(FindsGround));
    assign(probe, testing && !has(FindsGround));
  }
};

struct Thermal : Module {
  Value over_170c = input("over_170c");
  Value over_130c = input("over_130c");
  Value overheated = output("overheated");

  Thermal() : Module("thermal", "Thermal shutdown: from over_170c until over_130c falls.") {
    const Reg tripped = reg("tripped");
    assign(overheated, over_170c || (tripped && over_130c));
    always(
        "Not synchronised: a temperature lasts many cycles, so the next cycle mends a bad sample.",
        [&] { tripped.next(overheated); });
  }
};

struct GainPwm : Module {
  Value gain = input("gain", 7);
  Reg gain_on = output_reg("gain_on");

  explicit GainPwm(Hertz cycles_per_step)
      : Module("gain_pwm", "Stands in for the current DAC: on for gain + 1 of 128 steps.") {
    const Reg step = reg("step", 7);
    const Body advance = [&] {
      step.next(step + 1);
      gain_on.next(step <= crossing(gain));
    };
    const char* const why = "gain comes from the LAT domain; a change can spoil one step at most.";
    if (cycles_per_step == 1) {
      always(why, advance);
      return;
    }
    const Reg cycles = reg("cycles", bits_for(cycles_per_step - 1));
    const Value step_ends = wire("step_ends", cycles == cycles_per_step - 1);
    always("", {.clear = step_ends}, [&] { cycles.next(cycles + 1); });
    always(why, [&] { when(step_ends, advance); });
  }
};

struct Sinks : Module {
  Value image = input("image", channels);
  Value enabled = input("enabled");
  Value sleeping = input("sleeping");
  Value overheated = input("overheated");
  Value probe = input("probe");
  Value testing_ground = input("testing_ground");
  Value finds_shorts = input("finds_shorts");
  Value vout_low = input("vout_low", channels);
  Value vout_high = input("vout_high", channels);
  Value out_n = output("out_n", channels);
  Value errors = output("errors", channels);

  Sinks() : Module("outputs", "The sixteen sinks and their error detection.") {
    const Value shows_image =
        wire("shows_image", enabled && !sleeping && !testing_ground && !overheated);
    const Value all_on = wire("all_on", probe && !overheated);
    const Value shown = wire("shown", image & repeat(channels, shows_image));
    assign(out_n, ~(shown | repeat(channels, all_on)));
    const Value checks_all = wire("checks_all", all_on || testing_ground);
    const Value checked = wire("checked", shown | repeat(channels, checks_all));
    assign(errors, checked & select(finds_shorts, vout_high, vout_low));
  }
};

struct Dm13gChip : Module {
  Value clk = input("clk");
  Value dai = input("dai");
  Value lat = input("lat");
  Value enb = input("enb", 1, "1 turns the outputs off");
  Value mode = input("mode", 1, "0 for an image, 1 for a command");
  Value vout_low = input("vout_low", channels, "an output is under 0.2 V");
  Value vout_high = input("vout_high", channels, "an output is over 2/3 VCC");
  Value over_130c = input("over_130c");
  Value over_170c = input("over_170c");
  Value dao = output("dao");
  Value alarm_pull = output("alarm_pull", 1, "1 pulls the open-drain pin low");
  Value out_n = output("out_n", channels, "0 sinks current");
  Value gain = output("gain", 7, "the current is (gain + 1)/128 of the full scale");
  Value probe = output("probe", 1, "asks for the 50 uA current of smart detection");

  explicit Dm13gChip(std::optional<Hertz> cycles_per_gain_step)
      : Module("chip", "One chip: shift register, latches, function decoder and outputs.") {
    const ReadbackShifter shifter;
    const Latches latches;
    const FunctionDecoder function;
    const Thermal thermal;
    const Sinks sinks;
    instantiate(shifter, {{shifter.clk, clk},
                          {shifter.dai, dai},
                          {shifter.lat, lat},
                          {shifter.mode, mode},
                          {shifter.errors, sinks.errors},
                          {shifter.reports_errors, function.reports_errors},
                          {shifter.test_is_due, function.test_is_due},
                          {shifter.dao, dao}});
    instantiate(latches, {{latches.lat, lat},
                          {latches.mode, mode},
                          {latches.shifted, shifter.shifted},
                          {latches.gain, gain}});
    instantiate(function, {{function.traits, latches.traits},
                           {function.testing, shifter.testing},
                           {function.command_is_fresh, latches.command_is_fresh},
                           {function.probe, probe}});
    instantiate(thermal, {{thermal.over_170c, over_170c}, {thermal.over_130c, over_130c}});
    Value enabled = !enb;
    if (cycles_per_gain_step) {
      const GainPwm pwm(*cycles_per_gain_step);
      instantiate(pwm, {{pwm.gain, gain}});
      enabled = enabled && pwm.gain_on;
    }
    instantiate(sinks, {{sinks.image, latches.image},
                        {sinks.enabled, enabled},
                        {sinks.sleeping, function.sleeping},
                        {sinks.overheated, thermal.overheated},
                        {sinks.probe, probe},
                        {sinks.testing_ground, function.testing_ground},
                        {sinks.finds_shorts, function.finds_shorts},
                        {sinks.vout_low, vout_low},
                        {sinks.vout_high, vout_high},
                        {sinks.out_n, out_n}});
    assign(alarm_pull, select(enb, over_130c, shifter.error_found));
  }
};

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
  assemble(clone, spec, options, Dm13gChip(cycles_per_step));
  return clone;
}

}  // namespace ledtwin::hls
