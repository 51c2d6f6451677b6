#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>

namespace ledtwin {

// A second process that clears up if this one is interrupted or killed, when no destructor runs.
// Make one first thing in main(), before any thread.
class Janitor {
 public:
  Janitor();
  Janitor(const Janitor&) = delete;
  Janitor& operator=(const Janitor&) = delete;
  ~Janitor();

 private:
  pid_t process_ = -1;
};

// While this lives, the janitor, if there is one, stands ready to remove a path or to end a group
// of processes.
class Chore {
 public:
  static Chore remove(const std::filesystem::path& path);
  static Chore kill_group(pid_t group);

  Chore() = default;
  Chore(Chore&& other) noexcept { order_.swap(other.order_); }
  Chore& operator=(Chore&& other) noexcept {
    order_.swap(other.order_);
    return *this;
  }
  ~Chore();

 private:
  explicit Chore(std::string order);

  std::string order_;
};

}  // namespace ledtwin
