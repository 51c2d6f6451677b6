#include "cli/board_link.hpp"
#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "flow/flash.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace ledtwin::cli {
namespace {

struct FlashArguments {
  std::string folder;
  std::string target;
  bool dry_run = false;
  std::vector<std::string> extra;
};

Status run_flash(const FlashArguments& arguments) {
  const flow::FlashJob job =
      flow::prepare_flash(arguments.folder, arguments.target, arguments.extra);
  if (arguments.dry_run) {
    fmt::print("{}\n", command_line(job.command));
    return Status::Fine;
  }
  flow::locate_tool(flow::loader_tool);
  fmt::print("Loading {} ({}) to the {} of {}\n$ {}\n", printable(job.build.chip),
             job.build.verified ? "verified" : "not verified", job.target,
             printable(job.build.board), printable(command_line(job.command)));
  std::fflush(stdout);
  const ProcessResult result = run_process(job.command, {.echo = true});
  if (!result.ok()) {
    throw InputError(
        "{} failed with status {}; check that the board is plugged in, and that you "
        "may use its USB device",
        flow::loader_tool.name, result.status);
  }
  if (const auto failure = flow::loader_failure(result.output)) {
    throw InputError("the board was not loaded, though {} ended with status 0: {}",
                     flow::loader_tool.name, *failure);
  }
  if (const auto& linked = job.build.linked) {
    fmt::print(
        "Next: {}\n",
        printable(command_line({"ledtwin", command_for(linked->purpose()), arguments.folder})));
  }
  return Status::Fine;
}

}  // namespace

Command add_flash(CLI::App& app) {
  const auto arguments = std::make_shared<FlashArguments>();
  CLI::App& parser = *app.add_subcommand("flash", "Load a build into its board");
  parser.add_option("dir", arguments->folder, "A folder that `ledtwin build` wrote")->required();
  parser.add_option("loader-options", arguments->extra, "After --, passed on to openFPGALoader");
  add_choice<std::string>(parser, "--to", arguments->target, {{"sram", "sram"}, {"flash", "flash"}},
                          "Where to (default sram, if the board can)");
  parser.add_flag("--dry-run", arguments->dry_run, "Only print the command");
  return {&parser, [arguments] { return run_flash(*arguments); }};
}

}  // namespace ledtwin::cli
