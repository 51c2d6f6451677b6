#include "sim/capture/input/converter_source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "sim/capture/limits.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

class ConverterSource final : public ByteSource {
 public:
  ConverterSource(std::string name, std::vector<std::string> arguments)
      : name_(std::move(name)),
        program_(printable(std::filesystem::path(arguments.at(0)).filename().string())),
        complaints_(std::tmpfile()) {
    std::array<int, 2> ends{};
    if (!complaints_ || pipe2(ends.data(), O_CLOEXEC) != 0) {
      fail_to_start(errno);
    }
    output_ = ends[0];
    const int error = spawn(arguments, ends[1]);
    close(ends[1]);
    if (error != 0) {
      close(output_);
      fail_to_start(error);
    }
  }
  ConverterSource(const ConverterSource&) = delete;
  ConverterSource& operator=(const ConverterSource&) = delete;

  ~ConverterSource() override {
    if (child_ != 0) {
      kill(child_, SIGKILL);
      wait_for_exit();
    }
    close(output_);
  }

  std::size_t read(std::span<char> out) override {
    std::size_t filled = 0;
    while (filled < out.size() && child_ != 0) {
      wait_for_output();
      const ssize_t count = ::read(output_, out.data() + filled, out.size() - filled);
      if (count > 0) {
        filled += count;
      } else if (count == 0 || errno != EINTR) {
        check_exit(wait_for_exit());
      }
    }
    return filled;
  }

  double progress() const override { return child_ == 0 ? 1 : 0; }

 private:
  int spawn(std::vector<std::string>& arguments, int output) {
    std::vector<char*> argv(arguments.size() + 1);
    for (std::size_t n = 0; n < arguments.size(); ++n) {
      argv[n] = arguments[n].data();
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(complaints_.get()), STDERR_FILENO);
    const int error = posix_spawn(&child_, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
  }

  // A damaged file can send a converter into an endless loop.
  void wait_for_output() const {
    constexpr std::chrono::milliseconds patience = limits::converter_silence;
    pollfd watched{output_, POLLIN, 0};
    int ready = 0;
    do {
      ready = poll(&watched, 1, static_cast<int>(patience.count()));
    } while (ready < 0 && errno == EINTR);
    if (ready == 0) {
      throw InputError("{}: {} has written nothing for {} s; the file may be corrupt", name_,
                       program_, limits::converter_silence.count());
    }
  }

  int wait_for_exit() {
    int status = 0;
    while (waitpid(child_, &status, 0) < 0 && errno == EINTR) {
    }
    child_ = 0;
    return status;
  }

  void check_exit(int status) const {
    if (status == 0) {
      return;
    }
    std::string said(200, '\0');
    std::rewind(complaints_.get());
    said.resize(std::fread(said.data(), 1, said.size(), complaints_.get()));
    throw InputError("{}: the file is corrupt or cut short: {} {}{}{}", name_, program_,
                     WIFEXITED(status) ? "failed" : "crashed", said.empty() ? "" : ": ",
                     printable(trim(said)));
  }

  [[noreturn]] void fail_to_start(int error) const {
    throw InputError("{}: cannot run {}: {}", name_, program_, std::strerror(error));
  }

  std::string name_;
  std::string program_;
  OpenFile complaints_;  // a file, as a second pipe could fill while the first is being read
  int output_ = -1;
  pid_t child_ = 0;  // 0 once it has ended
};

}  // namespace

std::unique_ptr<ByteSource> run_converter(std::string name, std::vector<std::string> arguments) {
  return std::make_unique<ConverterSource>(std::move(name), std::move(arguments));
}

}  // namespace ledtwin::capture
