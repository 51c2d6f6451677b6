#pragma once

#include <atomic>
#include <cstdint>

namespace ledtwin::sim {

// A simulation's sign of life, which another process watches.
class Heartbeat {
 public:
  void beat() { beats_.store(count() + 1, std::memory_order_relaxed); }
  std::uint64_t count() const { return beats_.load(std::memory_order_relaxed); }

 private:
  std::atomic<std::uint64_t> beats_ = 0;
};

}  // namespace ledtwin::sim
