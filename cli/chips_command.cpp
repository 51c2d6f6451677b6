#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.hpp"
#include "sim/core/chip.hpp"

namespace ledtwin::cli {

Command add_chips(CLI::App& app) {
  return {app.add_subcommand("chips", "List the chips"), [] {
            fmt::print("{:<8}{:<9}{:<7}{}\n", "Chip", "Alias", "Chain", "Description");
            for (const sim::Chip& chip : sim::all_chips()) {
              fmt::print("{:<8}{:<9}{:<7}{}\n", chip.name,
                         fmt::format("{}", fmt::join(chip.aliases, " ")), chip.longest_chain,
                         chip.summary);
            }
            return Status::Fine;
          }};
}

}  // namespace ledtwin::cli
