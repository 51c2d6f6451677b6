#pragma once

#include <chrono>
#include <optional>

#include "cli/live_view.hpp"
#include "support/units.hpp"

namespace ledtwin::cli {

// Plays a display's frames on the terminal at the pace at which they were captured.
class Player {
 public:
  // Throws InputError unless standard output is a terminal.
  explicit Player(const picture::Layout& layout);

  void show(Time time, const picture::Frame& frame);

  // Holds the last frame until `end`, then wipes it.
  void finish(Time end);

 private:
  void wait_for(Time time) const;
  void draw();

  LiveView view_;
  std::chrono::steady_clock::time_point started_;
  std::optional<Time> first_;
  picture::Frame frame_;
  Time frame_time_{};
  Time burst_began_{};  // the time of the first frame since the last one drawn
};

}  // namespace ledtwin::cli
