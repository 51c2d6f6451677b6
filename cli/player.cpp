#include "cli/player.hpp"

#include <unistd.h>

#include <algorithm>
#include <thread>

#include "cli/console.hpp"
#include "support/error.hpp"

namespace ledtwin::cli {

using namespace std::chrono_literals;

Player::Player(const picture::Layout& layout) : layout_(layout) {
  if (isatty(STDOUT_FILENO) == 0) {
    throw InputError("--play needs a terminal; --image FILE.gif records the same animation");
  }
}

void Player::show(Time time, const picture::Frame& frame) {
  if (!first_) {
    first_ = burst_began_ = time;
    started_ = std::chrono::steady_clock::now();
  } else if (time - frame_time_ >= 5ms || time - burst_began_ >= 50ms) {
    // A frame that is replaced at once is only half written.
    draw();
    burst_began_ = time;
  }
  frame_ = frame;
  frame_time_ = time;
}

void Player::finish(Time end) {
  draw();
  wait_for(end);
  wipe();
}

void Player::wait_for(Time time) const {
  std::this_thread::sleep_until(started_ + std::chrono::duration_cast<std::chrono::microseconds>(
                                               time - first_.value_or(time)));
}

void Player::wipe() const {
  if (lines_drawn_ != 0) {
    fmt::print("\x1b[{}A\x1b[J", lines_drawn_);
  }
}

void Player::draw() {
  const std::string text =
      fmt::format("{}{:.2f} s\n", picture::draw_terminal(frame_, layout_, terminal_style()),
                  std::chrono::duration<double>(frame_time_).count());
  wait_for(frame_time_);
  wipe();
  fmt::print("{}", text);
  std::fflush(stdout);
  lines_drawn_ = std::count(text.begin(), text.end(), '\n');
}

}  // namespace ledtwin::cli
