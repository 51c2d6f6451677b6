#include "cli/commands.hpp"
#include "cli/conform_report.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "sim/chips/registry.hpp"
#include "support/files.hpp"

namespace ledtwin::cli {
namespace {

namespace conform = sim::conform;

constexpr const char* chip_role_group = "With --role chip";
constexpr const char* host_role_group = "With --role host";

struct ConformArguments {
  std::vector<std::string> files;
  std::vector<std::string> include_directories;
  std::string chip;
  bool is_host = false;
  sim::DesignOptions design;
  conform::RunOptions run;
  conform::ChipCheckOptions as_chip;
  conform::HostCheckOptions as_host;
  std::optional<std::chrono::milliseconds> time_limit;
  LayoutArguments layout;
  std::string vcd_directory = "conform-failures";
  std::string vcd;
  std::string junit;
  bool json = false;
  bool list = false;
};

void print_json_object(const Json& json) {
  fmt::print("{{\n{}\n}}\n", dump_members(json));
}

template <typename Report>
void publish(const Report& report, const ConformArguments& arguments, OutputFile* junit) {
  if (junit != nullptr) {
    junit->stream() << junit_xml({report.junit()});
    junit->commit();
  }
  if (arguments.json) {
    print_json_object(report.json());
  } else {
    fmt::print("{}", report.text());
  }
}

// The verdicts matter more than their waveforms, so a failure to write is only a note.
std::map<std::string, std::string> save_waveforms(const sim::Chip& chip,
                                                  const std::filesystem::path& directory,
                                                  conform::ChipReport& report) {
  std::map<std::string, std::string> files;
  try {
    for (const conform::Verdict& verdict : report.verdicts) {
      if (!verdict.waveform.empty()) {
        const std::string& name = verdict.requirement->name;
        const auto file = directory / fmt::format("{}-{}.vcd", chip.name, name);
        std::error_code ignored;
        std::filesystem::create_directories(directory, ignored);
        write_file(file, verdict.waveform);
        files[name] = file.string();
      }
    }
  } catch (const InputError& error) {
    report.notes.push_back(fmt::format("Waveforms are missing (see --vcd-dir): {}", error.what()));
  }
  return files;
}

Status judge_as_chip(const sim::Chip& chip, const ConformArguments& arguments, OutputFile* junit) {
  conform::select_requirements(chip, arguments.as_chip.only);
  conform::select_requirements(chip, arguments.as_chip.waived);
  const sim::Design design = conform::build_chip(chip, arguments.design);
  conform::ChipReport report = [&] {
    ProgressBar progress("Checking");
    conform::ChipCheckOptions options = arguments.as_chip;
    options.run = arguments.run;
    options.on_progress = [&](double share) { progress.update(share); };
    return conform::check_chip(chip, design, options);
  }();
  publish(ChipVerdicts{{chip, arguments.design.top, design.port_map, arguments.run.clock},
                       report,
                       save_waveforms(chip, arguments.vcd_directory, report)},
          arguments, junit);
  return report.conforms() ? Status::Fine : Status::CheckFailed;
}

Status judge_as_host(const sim::Chip& chip, const ConformArguments& arguments, OutputFile* junit) {
  const picture::Layout layout = choose_layout(chip, arguments.layout);
  const auto vcd = open_if_named(arguments.vcd);
  conform::HostCheckOptions options = arguments.as_host;
  options.run = arguments.run;
  options.matrix = layout.shape == picture::Shape::Matrix;
  options.vcd = vcd ? &vcd->stream() : nullptr;
  const sim::Design design = conform::build_host(chip, arguments.design);
  const conform::HostReport report = conform::check_host(chip, design, options);
  if (vcd) {
    vcd->commit();
  }
  publish(
      HostVerdict{{chip, arguments.design.top, design.port_map, options.run.clock}, report, layout},
      arguments, junit);
  return report.diagnosis.findings.empty() ? Status::Fine : Status::CheckFailed;
}

// Every group after the chip role's belongs to the host role.
void refuse_the_other_roles_options(const CLI::App& parser, bool is_host) {
  bool past_shared = false;
  for (const CLI::Option* option : parser.get_options()) {
    const bool for_chip = option->get_group() == chip_role_group;
    past_shared = past_shared || for_chip;
    if (past_shared && option->count() != 0 && for_chip == is_host) {
      throw InputError("{} goes with --role {}", option->get_name(), for_chip ? "chip" : "host");
    }
  }
}

Status run_conform(const CLI::App& parser, ConformArguments& arguments) {
  const sim::Chip& chip = sim::find_chip(arguments.chip);
  refuse_the_other_roles_options(parser, arguments.is_host);
  if (arguments.list) {
    const Requirements chosen = conform::select_requirements(chip, arguments.as_chip.only);
    if (arguments.json) {
      print_json_object(requirements_json(chip, chosen));
    } else {
      fmt::print("{}", describe_requirements(chosen));
    }
    return Status::Fine;
  }
  if (arguments.files.empty() || arguments.design.top.empty()) {
    throw InputError("name the design's files and its --top module\nSee: ledtwin conform --help");
  }
  require_different_files(arguments.junit, arguments.vcd);
  for (const std::string& file : arguments.files) {
    require_different_files(arguments.junit, file);
    require_different_files(arguments.vcd, file);
    arguments.design.files.emplace_back(file);
  }
  arguments.design.include_directories.assign(arguments.include_directories.begin(),
                                              arguments.include_directories.end());
  if (arguments.time_limit) {
    arguments.design.time_limit = arguments.run.time_limit = *arguments.time_limit;
  }
  const auto junit = open_if_named(arguments.junit);
  return (arguments.is_host ? judge_as_host : judge_as_chip)(chip, arguments, junit.get());
}

std::chrono::milliseconds parse_time_limit(const std::string& text) {
  const auto limit = std::chrono::ceil<std::chrono::milliseconds>(parse_time(text));
  if (limit.count() <= 0) {
    throw InputError("'{}' is not a positive time", text);
  }
  return limit;
}

void add_design_options(CLI::App& parser, ConformArguments& arguments) {
  sim::DesignOptions& design = arguments.design;
  parser.option_defaults()->group("The design");
  parser.add_option("--top", design.top, "The module to check")->type_name("MODULE");
  add_frequency(parser, "--clock", arguments.run.clock, "Its system clock (default 12MHz)");
  add_repeated(parser, "--pin", design.pins, "PIN=[~]PORT",
               "Join a pin to a port, as in sys_rst=~rst_n or 'seg[7]=dp'");
  add_repeated(parser, "--tie", arguments.run.ties, "PORT=VALUE",
               "Hold an input that is no pin (default 0)");
  add_repeated(parser, "-I,--include", arguments.include_directories, "DIR",
               "Look for included files and modules here too");
  add_repeated(parser, "-D,--define", design.defines, "NAME[=VALUE]", "Define a macro");
  add_repeated(parser, "-G,--param", design.parameters, "NAME=VALUE",
               "Set a parameter of the top module");
  add_parsed(parser, "--time-limit", arguments.time_limit, parse_time_limit,
             "Real time for each compiler (default 120s) and simulation (600s)")
      ->type_name("TIME");
}

void add_role_options(CLI::App& parser, ConformArguments& arguments) {
  conform::ChipCheckOptions& as_chip = arguments.as_chip;
  parser.option_defaults()->group(chip_role_group);
  add_frequency(parser, "--bus-clock", as_chip.bus_clock,
                "Judge a slower design at the bus speed that it claims");
  parser.add_flag("--list", arguments.list, "Print the chip's requirements; needs no design");
  add_repeated(parser, "--only", as_chip.only, "NAME", "Judge only these; * and ? match");
  add_repeated(parser, "--skip", as_chip.waived, "NAME", "Report these as skipped");
  parser.add_flag("--fail-fast", as_chip.stop_at_first_failure, "Stop at the first failure");
  add_number(parser, "--jobs", as_chip.jobs, 1, 256, "Simulations at once (default one per core)");
  parser
      .add_option("--vcd-dir", arguments.vcd_directory,
                  "Where failures leave waveforms (default conform-failures)")
      ->type_name("DIR");

  parser.option_defaults()->group(host_role_group);
  add_chain(parser, arguments.as_host.length);
  add_time(parser, "--run-time", arguments.as_host.run_time, "Simulated time (default 200ms)");
  add_allow(parser, arguments.as_host.allowed);
  add_layout_options(parser, arguments.layout);
  parser.add_option("--vcd", arguments.vcd, "Write the chips' pins")->type_name("FILE");
  add_panel_options(parser, arguments.as_host.panel);
}

}  // namespace

Command add_conform(CLI::App& app) {
  const auto arguments = std::make_shared<ConformArguments>();
  CLI::App& parser = *app.add_subcommand(
      "conform", "Check your own RTL, a chip or its controller, against the datasheet");
  parser.add_option("files", arguments->files, "Verilog or SystemVerilog")->type_name("FILE");
  parser.add_option("--chip", arguments->chip, "See `ledtwin chips`")
      ->required()
      ->type_name("CHIP");
  add_choice<bool>(parser, "--role", arguments->is_host, {{"chip", false}, {"host", true}},
                   "Whether the design is the chip (the default) or drives it");
  parser.add_option("--junit", arguments->junit, "Write a JUnit report")->type_name("FILE");
  parser.add_flag("--json", arguments->json, "Print JSON instead of text");
  add_design_options(parser, *arguments);
  add_role_options(parser, *arguments);
  return {&parser, [&parser, arguments] { return run_conform(parser, *arguments); }};
}

}  // namespace ledtwin::cli
