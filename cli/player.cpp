#include "cli/player.hpp"

#include <thread>

#include "support/error.hpp"

namespace ledtwin::cli {

using namespace std::chrono_literals;

Player::Player(const picture::Layout& layout) : view_(layout) {
  if (!LiveView::has_terminal()) {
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
  view_.wipe();
}

void Player::wait_for(Time time) const {
  std::this_thread::sleep_until(started_ + std::chrono::duration_cast<std::chrono::microseconds>(
                                               time - first_.value_or(time)));
}

void Player::draw() {
  wait_for(frame_time_);
  view_.draw(frame_, fmt::format("{:.2f} s", std::chrono::duration<double>(frame_time_).count()));
}

}  // namespace ledtwin::cli
