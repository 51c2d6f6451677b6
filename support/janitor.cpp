#include "support/janitor.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <set>
#include <utility>

namespace ledtwin {
namespace {

// A message to the janitor is a sign, which adds or withdraws an order, and then the order: a
// letter for its kind, and a process group's number or a path.
constexpr char new_chore = '+';
constexpr char chore_done = '-';
constexpr char kill_order = 'k';
constexpr char remove_order = 'r';

int janitor_socket = -1;

void tell_janitor(char sign, const std::string& order) {
  if (janitor_socket >= 0) {
    const std::string message = sign + order;
    send(janitor_socket, message.data(), message.size(), MSG_NOSIGNAL);
  }
}

// The socket closes however the program ends. Processes sort before paths, and so end first.
[[noreturn]] void serve_as_janitor(int socket) {
  std::set<std::string> orders;
  std::array<char, PATH_MAX + 2> message{};
  ssize_t size = 0;
  while ((size = recv(socket, message.data(), message.size(), MSG_TRUNC)) != 0) {
    if (size < 0 && errno != EINTR) {
      _exit(1);
    }
    if (size < 0 || size > std::ssize(message)) {
      continue;
    }
    std::string order(message.data() + 1, size - 1);
    if (message.front() == new_chore) {
      orders.insert(std::move(order));
    } else {
      orders.erase(order);
    }
  }
  for (const std::string& order : orders) {
    if (order.front() == kill_order) {
      kill(-std::stoi(order.substr(1)), SIGKILL);
    } else {
      std::error_code ignored;
      std::filesystem::remove_all(order.substr(1), ignored);
    }
  }
  _exit(0);
}

}  // namespace

Janitor::Janitor() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    return;
  }
  process_ = fork();
  if (process_ == 0) {
    close(ends[0]);
    // Out of the reach of Ctrl-C. It keeps the program's output open, so that whoever reads that to
    // its end finds the clearing up done.
    setsid();
    serve_as_janitor(ends[1]);
  }
  // If standard output is closed, the socket must not get its descriptor, and with it the reports.
  janitor_socket = fcntl(ends[0], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(ends[0]);
  close(ends[1]);
}

Janitor::~Janitor() {
  if (janitor_socket >= 0) {
    shutdown(janitor_socket, SHUT_WR);
    close(std::exchange(janitor_socket, -1));
  }
  if (process_ > 0) {
    waitpid(process_, nullptr, 0);
  }
}

Chore Chore::remove(const std::filesystem::path& path) {
  return Chore(remove_order + path.string());
}

Chore Chore::kill_group(pid_t group) {
  return Chore(kill_order + std::to_string(group));
}

Chore::Chore(std::string order) : order_(std::move(order)) {
  tell_janitor(new_chore, order_);
}

Chore::~Chore() {
  if (!order_.empty()) {
    tell_janitor(chore_done, order_);
  }
}

}  // namespace ledtwin
