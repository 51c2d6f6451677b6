#pragma once

#include <optional>

#include "sim/core/monitor.hpp"
#include "sim/diagnosis/stretch.hpp"

namespace ledtwin::sim {

// Keeps two stretches of a capture of any length: its start, and the place where its frames first
// go wrong after that.
class Recorder {
 public:
  // `evidence` is the monitor's, and grows as the capture goes on.
  Recorder(BusState first, std::size_t limit, const Evidence& evidence);

  [[gnu::always_inline]] void record(Time time, Pins bus) {
    latest_.push_back({time, bus});
    if (latest_.size() == limit_) {
      turn_over();
    }
  }

  // Call each once, after the capture has ended.
  Stretch take_start(const Framing& framing, Time end);
  std::optional<Stretch> take_later_trouble(const Framing& framing);

 private:
  void turn_over();
  void keep_if_troubled();

  std::size_t limit_;
  const Evidence& evidence_;
  std::uint64_t bad_frames_at_start_ = 0;
  std::vector<BusState> start_;
  std::vector<BusState> previous_;
  std::vector<BusState> latest_;
  std::vector<BusState> trouble_;
};

}  // namespace ledtwin::sim
