#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ledtwin {

struct ProcessOptions {
  std::filesystem::path directory;  // the working directory; empty keeps ours
  std::optional<std::chrono::milliseconds> time_limit;
  bool separate_errors = false;  // standard error goes to `errors` rather than into `output`
  bool echo = false;             // both are also copied to our standard output as they come
};

struct ProcessResult {
  int status = 0;  // the exit status, or 128 plus the signal
  bool timed_out = false;
  std::string output;
  std::string errors;

  bool ok() const { return status == 0; }
};

// Looks `name` up on the PATH, unless it holds a slash.
std::optional<std::filesystem::path> find_program(std::string_view name);

// Runs a program without a shell and waits for it. Throws InputError if it cannot be started.
ProcessResult run_process(const std::vector<std::string>& arguments,
                          const ProcessOptions& options = {});

// The arguments as a line that can be pasted into a shell.
std::string command_line(const std::vector<std::string>& arguments);

}  // namespace ledtwin
