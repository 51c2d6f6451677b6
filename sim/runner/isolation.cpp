#include "sim/runner/isolation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <list>
#include <memory>
#include <thread>
#include <vector>

#include "support/error.hpp"

namespace ledtwin::sim {
namespace {

using WallClock = std::chrono::steady_clock;

constexpr std::chrono::seconds longest_stall{10};

// Memory that both processes see.
struct Mailbox {
  enum class State { Empty, Result, BadInput, Exception };

  Heartbeat heartbeat;
  State state = State::Empty;
  std::size_t size = 0;
  std::array<char, 8 << 20> bytes;

  void post(State kind, std::string_view content) {
    size = content.copy(bytes.data(), bytes.size());
    state = kind;
  }
};

struct Unmap {
  void operator()(Mailbox* mailbox) const { munmap(mailbox, sizeof(Mailbox)); }
};

class Child {
 public:
  Child(const IsolatedWork& work, std::size_t index) : work_(work), index_(index) {
    void* memory =
        mmap(nullptr, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    check(memory != MAP_FAILED);
    mailbox_.reset(new (memory) Mailbox);
    std::array<int, 2> ends{};
    check(pipe2(ends.data(), O_CLOEXEC) == 0);
    std::fflush(nullptr);
    pid_ = fork();
    if (pid_ == 0) {
      live(ends[1]);
    }
    close(ends[1]);
    pipe_ = ends[0];
    check(pid_ > 0);
    fcntl(pipe_, F_SETFL, O_NONBLOCK);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (pid_ > 0) {
      kill(pid_, SIGKILL);
      waitpid(pid_, nullptr, 0);
    }
    close(pipe_);
  }

  std::size_t index() const { return index_; }
  int pipe() const { return pipe_; }

  // Nothing while the child is alive and within its time.
  std::optional<Outcome> outcome() {
    int status = 0;
    const bool ended = waitpid(pid_, &status, WNOHANG) != 0;
    read_printed();
    const auto now = WallClock::now();
    if (const std::uint64_t beats = mailbox_->heartbeat.count(); beats != beats_) {
      beats_ = beats;
      last_beat_ = now;
    }
    const auto seconds = [](auto span) { return std::chrono::duration<double>(span).count(); };
    Outcome outcome{.timed_out = !ended, .printed = printed_, .seconds = seconds(now - started_)};
    if (ended) {
      pid_ = 0;
      const std::string content(mailbox_->bytes.data(), mailbox_->size);
      if (mailbox_->state == Mailbox::State::Result) {
        outcome.result.emplace(content);
      } else if (mailbox_->state == Mailbox::State::BadInput) {
        outcome.problem = content;
        outcome.is_bad_input = true;
      } else if (mailbox_->state == Mailbox::State::Exception) {
        outcome.problem = "the simulation stopped: " + content;
      } else if (WIFSIGNALED(status)) {
        outcome.problem = fmt::format("the simulation crashed: {}", strsignal(WTERMSIG(status)));
      } else {
        outcome.problem = fmt::format("the simulation exited with status {}", WEXITSTATUS(status));
      }
    } else if (now - last_beat_ > longest_stall) {
      outcome.problem =
          fmt::format("the design hangs: its time stood still, and the time limit for that is {} s",
                      longest_stall.count());
    } else if (now - started_ > work_.time_limit) {
      outcome.problem =
          fmt::format("the design hangs or is too slow: it was stopped by the time limit of {:g} s",
                      seconds(work_.time_limit));
    } else {
      return std::nullopt;
    }
    return outcome;
  }

 private:
  static void check(bool worked) {
    if (!worked) {
      throw InputError("cannot start a simulation: {}", std::strerror(errno));
    }
  }

  [[noreturn]] void live(int output) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    try {
      mailbox_->post(Mailbox::State::Result, work_.in_child(index_, mailbox_->heartbeat).bytes());
    } catch (const InputError& error) {
      mailbox_->post(Mailbox::State::BadInput, error.what());
    } catch (const std::exception& error) {
      mailbox_->post(Mailbox::State::Exception, error.what());
    }
    std::fflush(nullptr);
    _exit(0);
  }

  void read_printed() {
    constexpr std::size_t kept = 1000;
    std::array<char, 1 << 16> buffer;
    if (const ssize_t count = read(pipe_, buffer.data(), buffer.size()); count > 0) {
      printed_.append(buffer.data(), count);
    }
    if (printed_.size() > kept) {
      const std::size_t cut = printed_.size() - kept;
      const std::size_t line_end = printed_.find('\n', cut);
      printed_.erase(0, line_end < printed_.size() - 1 ? line_end + 1 : cut);
    }
  }

  const IsolatedWork& work_;
  std::size_t index_;
  std::unique_ptr<Mailbox, Unmap> mailbox_;
  pid_t pid_ = 0;
  int pipe_ = -1;
  std::string printed_;
  std::uint64_t beats_ = 0;
  WallClock::time_point started_ = WallClock::now();
  WallClock::time_point last_beat_ = started_;
};

}  // namespace

void run_isolated(const IsolatedWork& work) {
  const unsigned jobs =
      work.jobs != 0 ? work.jobs : std::max(1U, std::thread::hardware_concurrency());
  std::list<Child> children;
  for (std::size_t next = 0; next < work.count || !children.empty();) {
    while (next < work.count && children.size() < jobs) {
      children.emplace_back(work, next++);
    }
    std::vector<pollfd> pipes;
    pipes.reserve(children.size());
    for (const Child& child : children) {
      pipes.push_back({child.pipe(), POLLIN, 0});
    }
    // A pipe closes just before its process can be waited for.
    if (poll(pipes.data(), pipes.size(), 50) > 0) {
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
    for (auto child = children.begin(); child != children.end();) {
      std::optional<Outcome> outcome = child->outcome();
      if (outcome && !work.on_outcome(child->index(), std::move(*outcome))) {
        return;
      }
      child = outcome ? children.erase(child) : std::next(child);
    }
  }
}

}  // namespace ledtwin::sim
