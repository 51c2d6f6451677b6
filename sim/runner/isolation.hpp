#pragma once

#include <chrono>
#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "sim/runner/heartbeat.hpp"

// Runs simulations in child processes, where a design may hang, crash and print as it likes.
namespace ledtwin::sim {

// Values on their way from a child, to be taken in the order in which they were put.
class Parcel {
 public:
  Parcel() = default;
  explicit Parcel(std::string bytes) : bytes_(std::move(bytes)) {}

  const std::string& bytes() const { return bytes_; }

  template <typename... Values>
  void put(const Values&... values) {
    (put_one(values), ...);
  }

  template <typename... Values>
  void take(Values&... values) {
    (take_one(values), ...);
  }

 private:
  template <typename Value>
  void put_one(const Value& value) {
    static_assert(std::is_trivially_copyable_v<Value>);
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
  void put_one(const std::string& text) {
    put_one(text.size());
    bytes_ += text;
  }
  template <typename Value>
  void put_one(const std::vector<Value>& values) {
    put_one(values.size());
    for (const Value& value : values) {
      put_one(value);
    }
  }

  template <typename Value>
  void take_one(Value& value) {
    taken_ += bytes_.copy(reinterpret_cast<char*>(&value), sizeof value, taken_);
  }
  void take_one(std::string& text) {
    std::size_t size = 0;
    take_one(size);
    text = bytes_.substr(taken_, size);
    taken_ += size;
  }
  template <typename Value>
  void take_one(std::vector<Value>& values) {
    std::size_t size = 0;
    take_one(size);
    values.resize(size);
    for (Value& value : values) {
      take_one(value);
    }
  }

  std::string bytes_;
  std::size_t taken_ = 0;
};

struct Outcome {
  std::optional<Parcel> result;
  std::string problem;  // why there is no result
  bool timed_out = false;
  bool is_bad_input = false;  // the problem is an InputError's message
  std::string printed;        // the end of what the child wrote
  double seconds = 0;
};

struct IsolatedWork {
  std::size_t count = 1;
  unsigned jobs = 0;  // 0 for one per core
  std::chrono::milliseconds time_limit{};
  std::function<Parcel(std::size_t, Heartbeat&)> in_child;
  std::function<bool(std::size_t, Outcome)> on_outcome;  // false abandons the rest
};

// A child is killed at the time limit, or sooner if its heart stops for ten seconds.
void run_isolated(const IsolatedWork& work);

}  // namespace ledtwin::sim
