#include "sim/runner/ghdl/ghdl_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <utility>

#include "support/error.hpp"

namespace ledtwin::sim {
namespace {

// Returns false, having closed it, at the pipe's end.
bool read_from_pipe(int& pipe, std::string& text) {
  std::array<char, 1 << 16> buffer;
  const ssize_t count = read(pipe, buffer.data(), buffer.size());
  if (count > 0) {
    text.append(buffer.data(), count);
  } else if (count == 0 || errno != EINTR) {
    close(std::exchange(pipe, -1));
  }
  return pipe >= 0;
}

}  // namespace

GhdlProcess::GhdlProcess(const std::vector<std::string>& command,
                         const std::filesystem::path& directory) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& argument : command) {
    arguments.push_back(const_cast<char*>(argument.c_str()));
  }
  arguments.push_back(nullptr);
  const bool has_pipes = pipe2(commands_.data(), O_CLOEXEC) == 0 &&
                         pipe2(replies_.data(), O_CLOEXEC) == 0 &&
                         pipe2(prints_.data(), O_CLOEXEC) == 0;
  pid_ = has_pipes ? fork() : -1;
  if (pid_ < 0) {
    throw InputError("cannot start GHDL: {}", std::strerror(errno));
  }
  if (pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The pipes may have the very numbers that they are to take.
    constexpr int clear_of_them = 5;
    const int commands = fcntl(commands_[0], F_DUPFD_CLOEXEC, clear_of_them);
    const int replies = fcntl(replies_[1], F_DUPFD_CLOEXEC, clear_of_them);
    dup2(prints_[1], STDOUT_FILENO);
    dup2(prints_[1], STDERR_FILENO);
    dup2(commands, 3);
    dup2(replies, 4);
    if (chdir(directory.c_str()) == 0) {
      execv(arguments[0], arguments.data());
    }
    std::perror(arguments[0]);
    _exit(1);
  }
  // The commands' far end stays open here, so that writing to a GHDL that has ended is harmless.
  close(std::exchange(replies_[1], -1));
  close(std::exchange(prints_[1], -1));
}

GhdlProcess::~GhdlProcess() {
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
  for (const int end : {commands_[0], commands_[1], replies_[0], prints_[0]}) {
    close(end);
  }
}

void GhdlProcess::send(std::string_view lines) {
  while (!lines.empty()) {
    const ssize_t count = write(commands_[1], lines.data(), lines.size());
    if (count < 0 && errno != EINTR) {
      throw InputError("cannot write to GHDL: {}", std::strerror(errno));
    }
    lines.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

std::optional<std::string_view> GhdlProcess::receive_line() {
  std::size_t end = 0;
  while ((end = received_.find('\n', taken_)) == std::string::npos) {
    received_.erase(0, std::exchange(taken_, 0));
    if (!receive_more()) {
      return std::nullopt;
    }
  }
  const std::size_t start = std::exchange(taken_, end + 1);
  return std::string_view(received_).substr(start, end - start);
}

bool GhdlProcess::receive_more() {
  while (replies_[0] >= 0 || prints_[0] >= 0) {
    std::array<pollfd, 2> pipes = {{{replies_[0], POLLIN, 0}, {prints_[0], POLLIN, 0}}};
    if (poll(pipes.data(), pipes.size(), -1) <= 0) {
      continue;
    }
    if (pipes[1].revents != 0) {
      pass_on_printed();
    }
    if (pipes[0].revents != 0 && read_from_pipe(replies_[0], received_)) {
      return true;
    }
  }
  return false;
}

void GhdlProcess::pass_on_printed() {
  constexpr std::size_t kept = 4000;
  std::string text;
  read_from_pipe(prints_[0], text);
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
  printed_ += text;
  printed_.erase(0, printed_.size() - std::min(printed_.size(), kept));
}

}  // namespace ledtwin::sim
