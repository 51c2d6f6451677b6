#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

// For a program that runs beside this one. To run one and wait for it, see process.hpp.
namespace ledtwin {

// No child inherits either end, unless it is handed over. Throws InputError.
class Pipe {
 public:
  Pipe();
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe();

  // Each is -1 once it is closed, which poll() ignores.
  int reader() const { return ends_[0]; }
  int writer() const { return ends_[1]; }
  void close_writer();

  // Waits for more, and appends it. At the pipe's end it closes the reader and returns false.
  bool read_into(std::string& text);

 private:
  std::array<int, 2> ends_{};
};

struct ChildOptions {
  std::filesystem::path directory;  // the working directory; empty keeps ours
  std::map<int, int> descriptors;   // ours, by the number that each has in the child
  bool has_own_group = false;       // so that kill() reaches its children too
  bool ends_with_thread = false;    // that started it, even if that is killed
};

// Its standard input is empty. It is killed with this object, unless it has been waited for.
class ChildProcess {
 public:
  // Starts it without a shell. Throws InputError.
  ChildProcess(const std::vector<std::string>& arguments, const ChildOptions& options);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  pid_t id() const { return id_; }
  bool has_ended() const { return id_ == 0; }

  // Neither may follow wait(), which returns the exit status, or 128 plus the signal.
  void kill() const;
  int wait();

 private:
  pid_t id_ = 0;
  bool has_own_group_;
};

}  // namespace ledtwin
