#include "flow/flash.hpp"

#include <algorithm>
#include <regex>

#include "flow/stored_build.hpp"
#include "support/text.hpp"

namespace ledtwin::flow {
namespace {

// Without the escapes that colour it, and the progress bars that it was drawn over.
std::string plain_line(std::string_view line) {
  static const std::regex escapes("\x1b\\[[0-9;]*[A-Za-z]");
  line = trim(line);
  return std::string(
      trim(std::regex_replace(std::string(line.substr(line.find_last_of('\r') + 1)), escapes, "")));
}

}  // namespace

FlashJob prepare_flash(const std::filesystem::path& folder, const std::string& target,
                       const std::vector<std::string>& extra) {
  FlashJob job{.build = good_build(folder), .command = {loader_tool.name}};
  const Loader& loader = job.build.loader;
  job.target = target.empty() ? loader.targets.front() : target;
  if (std::count(loader.targets.begin(), loader.targets.end(), job.target) == 0) {
    throw InputError("--to {}: {} can only be loaded to {}", target, job.build.board,
                     loader.targets.front());
  }
  if (loader.board.empty() && loader.cable.empty() && extra.empty()) {
    throw InputError(
        "the board file of {} has no [loader]; add one and build again, or name the "
        "cable here, as in: ledtwin flash DIR -- --cable ft2232",
        job.build.board);
  }
  for (const auto& [option, value] : {std::pair{"-b", loader.board}, {"-c", loader.cable}}) {
    if (!value.empty()) {
      job.command.insert(job.command.end(), {option, value});
    }
  }
  job.command.emplace_back(job.target == "flash" ? "-f" : "-m");
  job.command.insert(job.command.end(), extra.begin(), extra.end());
  job.command.push_back(std::filesystem::absolute(folder / job.build.bitstream).string());
  return job;
}

std::optional<std::string> loader_failure(std::string_view output) {
  bool awaits_done_pin = false;
  for (const std::string_view raw : split(output, '\n')) {
    const std::string line = plain_line(raw);
    const std::string lower = to_lower(line);
    awaits_done_pin = awaits_done_pin || line.find("CDONE") != std::string::npos;
    const bool fails = lower == "fail" || lower.ends_with(" fail");
    if (fails && awaits_done_pin) {
      return "CDONE stayed low, so the FPGA did not take the bitstream";
    }
    if (fails || lower.starts_with("error") || lower.starts_with("verification failed")) {
      return fmt::format("it said '{}'", printable(line));
    }
  }
  return std::nullopt;
}

}  // namespace ledtwin::flow
