#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <vector>

#include "cli/commands.hpp"
#include "support/error.hpp"
#include "support/janitor.hpp"
#include "support/text.hpp"

namespace {

using namespace ledtwin;
using cli::Status;

Status dispatch(int argc, char** argv) {
  CLI::App app("Golden models and Verilog clones of LED driver chips.", "ledtwin");
  app.set_version_flag("--version", "ledtwin " LEDTWIN_VERSION);
  app.footer("Exit status: 0 all is well, 1 a check failed, 2 the call or its input is unusable.");
  app.require_subcommand(0, 1);
  const std::vector<cli::Command> commands = {
      cli::add_chips(app),  cli::add_cosim(app),   cli::add_replay(app), cli::add_generate(app),
      cli::add_boards(app), cli::add_build(app),   cli::add_flash(app),  cli::add_self_test(app),
      cli::add_watch(app),  cli::add_conform(app), cli::add_power(app),
  };
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::Fine;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw InputError("{}\nSee: ledtwin {}--help", error.what(),
                     chosen.empty() ? "" : chosen.front()->get_name() + " ");
  }
  for (const cli::Command& command : commands) {
    if (command.parser->parsed()) {
      const Status status = command.run();
      if (std::fflush(stdout) != 0) {
        throw InputError("cannot write to standard output: {}", std::strerror(errno));
      }
      return status;
    }
  }
  throw InputError("name a command\n\n{}", trim(app.help()));
}

}  // namespace

int main(int argc, char** argv) {
  const Janitor janitor;
  try {
    return static_cast<int>(dispatch(argc, argv));
  } catch (const std::exception& error) {
    std::fflush(stdout);
    std::fprintf(stderr, "ledtwin: %s\n", printable(error.what(), true).c_str());
    return static_cast<int>(Status::Unusable);
  }
}
