#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "flow/report.hpp"
#include "flow/tools.hpp"

namespace ledtwin::flow {

inline const Tool loader_tool = {"openFPGALoader", "openfpgaloader"};

struct FlashJob {
  StoredBuild build;
  std::string target;
  std::vector<std::string> command;
};

// An empty `target` is the board's default; `extra` goes to openFPGALoader as it is.
// Throws InputError unless the folder holds a good build whose bitstream is intact.
FlashJob prepare_flash(const std::filesystem::path& folder, const std::string& target,
                       const std::vector<std::string>& extra = {});

// What went wrong, by the loader's messages. openFPGALoader 0.10 to 0.13 exit with 0 after a write
// to an iCE40 has failed.
std::optional<std::string> loader_failure(std::string_view output);

}  // namespace ledtwin::flow
