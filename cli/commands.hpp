#pragma once

#include <CLI/CLI.hpp>
#include <functional>

namespace ledtwin::cli {

enum class Status { Fine = 0, CheckFailed = 1, Unusable = 2 };

// A subcommand, and what to run once its arguments are parsed. `run` may throw InputError.
struct Command {
  CLI::App* parser = nullptr;
  std::function<Status()> run;
};

Command add_chips(CLI::App& app);
Command add_cosim(CLI::App& app);
Command add_replay(CLI::App& app);
Command add_generate(CLI::App& app);
Command add_power(CLI::App& app);
Command add_boards(CLI::App& app);
Command add_build(CLI::App& app);
Command add_flash(CLI::App& app);
Command add_watch(CLI::App& app);
Command add_self_test(CLI::App& app);
Command add_conform(CLI::App& app);

}  // namespace ledtwin::cli
