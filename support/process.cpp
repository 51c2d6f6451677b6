#include "support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "support/error.hpp"
#include "support/janitor.hpp"
#include "support/text.hpp"

namespace ledtwin {
namespace {

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw InputError("cannot make a pipe: {}", std::strerror(errno));
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(ends_[0]);
    close_writer();
  }

  int reader() const { return ends_[0]; }
  int writer() const { return ends_[1]; }
  void close_writer() {
    if (ends_[1] >= 0) {
      close(std::exchange(ends_[1], -1));
    }
  }

 private:
  std::array<int, 2> ends_{};
};

pid_t spawn(const std::vector<std::string>& arguments, const ProcessOptions& options, int output,
            int errors) {
  const auto program = find_program(arguments.at(0));
  if (!program) {
    throw InputError("cannot run '{}': it is not installed, or not on the PATH", arguments[0]);
  }
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (const std::string& argument : arguments) {
    argv.push_back(const_cast<char*>(argument.c_str()));
  }
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
  if (!options.directory.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, options.directory.c_str());
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  if (options.time_limit) {
    // A group of its own, so that the time limit reaches its children too.
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  }
  pid_t child = 0;
  const int error =
      posix_spawn(&child, program->c_str(), &actions, &attributes, argv.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw InputError("cannot run '{}': {}", arguments[0], std::strerror(error));
  }
  return child;
}

// Returns false if the time limit came before both pipes closed.
bool drain(const Pipe& output, const Pipe& errors, const ProcessOptions& options,
           ProcessResult& result) {
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  std::array<pollfd, 2> pipes = {{{output.reader(), POLLIN, 0}, {errors.reader(), POLLIN, 0}}};
  while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
    if (options.time_limit && Clock::now() - start >= *options.time_limit) {
      return false;
    }
    if (poll(pipes.data(), pipes.size(), options.time_limit ? 50 : -1) <= 0) {
      continue;
    }
    for (pollfd& ready : pipes) {
      if (ready.revents == 0) {
        continue;
      }
      std::array<char, 4096> buffer{};
      const ssize_t count = read(ready.fd, buffer.data(), buffer.size());
      if (count > 0) {
        (ready.fd == output.reader() ? result.output : result.errors).append(buffer.data(), count);
        if (options.echo) {
          std::fwrite(buffer.data(), 1, count, stdout);
          std::fflush(stdout);
        }
      } else if (count == 0 || errno != EINTR) {
        ready.fd = -1;
      }
    }
  }
  return true;
}

}  // namespace

std::optional<std::filesystem::path> find_program(std::string_view name) {
  const char* path = std::getenv("PATH");
  const bool has_directory = name.find('/') != std::string_view::npos;
  for (const auto directory : split(has_directory || path == nullptr ? "" : path, ':')) {
    const auto candidate = std::filesystem::path(directory) / name;
    std::error_code ignored;
    if (is_regular_file(candidate, ignored) && access(candidate.c_str(), X_OK) == 0) {
      return absolute(candidate);
    }
  }
  return std::nullopt;
}

ProcessResult run_process(const std::vector<std::string>& arguments,
                          const ProcessOptions& options) {
  Pipe output;
  Pipe errors;
  const pid_t child = spawn(arguments, options, output.writer(),
                            (options.separate_errors ? errors : output).writer());
  // Ctrl-C does not reach a group of its own.
  const Chore ending = options.time_limit ? Chore::kill_group(child) : Chore();
  output.close_writer();
  errors.close_writer();

  ProcessResult result;
  result.timed_out = !drain(output, errors, options, result);
  if (result.timed_out) {
    kill(-child, SIGKILL);
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  result.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  return result;
}

std::string command_line(const std::vector<std::string>& arguments) {
  std::vector<std::string> words(arguments.size());
  std::transform(arguments.begin(), arguments.end(), words.begin(), shell_quote);
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace ledtwin
