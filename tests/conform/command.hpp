#pragma once

#include <nlohmann/json.hpp>

#include "support/files.hpp"
#include "support/process.hpp"
#include "tests/conform/designs.hpp"

namespace ledtwin {

using Arguments = std::vector<std::string>;

// Runs `ledtwin conform` as a user does, in an empty directory.
class ConformCommand : public testing::Test {
 protected:
  ProcessResult conform(Arguments arguments, const Arguments& more = {}) const {
    arguments.insert(arguments.begin(), {LEDTWIN_PROGRAM, "conform"});
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run_process(arguments, {.directory = scratch.path(), .separate_errors = true});
  }

  void expect_refused(const Arguments& arguments, const Arguments& more,
                      const std::string& message) const {
    const ProcessResult result = conform(arguments, more);
    EXPECT_EQ(result.status, 2) << message;
    EXPECT_EQ(result.output, "");
    EXPECT_THAT(result.errors, testing::HasSubstr(message));
  }

  // The JSON report, with the rules of its findings as `rules`.
  nlohmann::json report(const Arguments& arguments, Arguments more = {}) const {
    more.emplace_back("--json");
    const ProcessResult result = conform(arguments, more);
    if (result.status > 1) {
      throw std::runtime_error(result.errors);
    }
    nlohmann::json json = nlohmann::json::parse(result.output);
    EXPECT_EQ(json["conforms"], result.status == 0);
    json["rules"] = Arguments{};
    for (const auto& finding : json["findings"]) {
      json["rules"].push_back(finding["rule"]);
    }
    return json;
  }

  static void expect_shown(const nlohmann::json& json, std::vector<int> digits = {0x30}) {
    digits.resize(8);
    EXPECT_EQ(json["chips"][0]["lit"], digits) << json;
    EXPECT_EQ(json["rules"], Arguments{}) << json;
  }

  static void expect_cause(const nlohmann::json& json, const char* rule, const char* words = "") {
    ASSERT_TRUE(json["cause"].is_object()) << json;
    EXPECT_EQ(json["cause"]["rule"], rule);
    EXPECT_THAT(json["cause"]["message"].get<std::string>(), testing::HasSubstr(words));
  }

  ScratchDirectory scratch;
  Arguments unruly = {test::design_path("unruly.v"), "--chip", "dm13g", "--top", "unruly"};
  Arguments example = {test::source_path("examples/controller/digits_controller.v"), "--role=host",
                       "--top=digits_controller", "--run-time=2ms"};
};

}  // namespace ledtwin
