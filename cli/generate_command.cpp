#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "sim/chips/registry.hpp"
#include "sim/core/chip.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace ledtwin::cli {
namespace {

struct GenerateArguments {
  std::string chip;
  hls::CloneOptions clone;
  std::string output;
};

Status run_generate(const GenerateArguments& arguments) {
  const hls::Clone clone = sim::find_chip(arguments.chip).generate(arguments.clone);
  if (arguments.output == "-") {
    fmt::print("{}", clone.verilog);
    return Status::Fine;
  }
  write_file(arguments.output, clone.verilog);
  fmt::print("Wrote {}: module {}, for a system clock of {}.\n", printable(arguments.output),
             clone.top, format_frequency(arguments.clone.clock));
  for (const std::string& note : clone.notes) {
    fmt::print("{}\n", note);
  }
  return Status::Fine;
}

}  // namespace

Command add_generate(CLI::App& app) {
  const auto arguments = std::make_shared<GenerateArguments>();
  CLI::App& parser =
      *app.add_subcommand("generate", "Write a chip's clone as one Verilog-2005 file");
  parser.add_option("chip", arguments->chip, "See `ledtwin chips`")->required();
  parser
      .add_option("-o,--output", arguments->output, "The file to write, or - for standard output")
      ->required()
      ->type_name("FILE.v");
  add_frequency(parser, "--clock", arguments->clone.clock,
                "The system clock, 1 to 200 MHz (default 12MHz)");
  add_clone_options(parser, arguments->clone);
  parser.add_flag("--gain-pwm", arguments->clone.gain_pwm,
                  "DM13G: apply the gain as PWM on the outputs");
  return {&parser, [arguments] { return run_generate(*arguments); }};
}

}  // namespace ledtwin::cli
