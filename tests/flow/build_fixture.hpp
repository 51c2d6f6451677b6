#pragma once

#include <nlohmann/json.hpp>

#include "support/process.hpp"
#include "tests/flow/plans.hpp"

namespace ledtwin::test {

class Build : public testing::Test {
 protected:
  // Runs the program away from the checkout, with these changes to its environment.
  ProcessResult ledtwin(const std::vector<std::string>& arguments,
                        std::vector<std::string> environment = {}) const {
    environment.insert(environment.begin(), "env");
    environment.emplace_back(LEDTWIN_PROGRAM);
    environment.insert(environment.end(), arguments.begin(), arguments.end());
    return run_process(environment, {.directory = scratch.path()});
  }

  nlohmann::json report(const std::string& folder) const {
    return nlohmann::json::parse(read_file(scratch / folder / "report.json"));
  }

  // Puts a shell script ahead of the real tool, and returns the PATH that does so.
  std::string stand_in(const std::string& tool, const std::string& script) const {
    std::filesystem::create_directory(scratch / "bin");
    write_file(scratch / "bin" / tool, "#!/bin/sh\n" + script);
    std::filesystem::permissions(scratch / "bin" / tool, std::filesystem::perms::owner_all);
    return fmt::format("PATH={}:{}", (scratch / "bin").string(), std::getenv("PATH"));
  }

  ScratchDirectory scratch;
};

}  // namespace ledtwin::test
