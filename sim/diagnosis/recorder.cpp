#include "sim/diagnosis/recorder.hpp"

#include <utility>

namespace ledtwin::sim {
namespace {

// The steps of one timestamp become one state again, so that a reading can order them anew.
Stretch stretch_of(const std::vector<BusState>& steps, Time end) {
  Stretch stretch{{steps.front()}, end};
  for (auto step = steps.begin() + 1; step != steps.end(); ++step) {
    if (stretch.states.size() > 1 && stretch.states.back().time == step->time) {
      stretch.states.pop_back();
    }
    if (stretch.states.back().bus != step->bus) {
      stretch.states.push_back(*step);
    }
  }
  return stretch;
}

}  // namespace

Recorder::Recorder(BusState first, std::size_t limit, const Evidence& evidence)
    : limit_(limit), evidence_(evidence), latest_{first} {}

void Recorder::turn_over() {
  if (start_.empty()) {
    start_ = latest_;
    bad_frames_at_start_ = evidence_.bad_frames;
  }
  keep_if_troubled();
  std::swap(previous_, latest_);
  latest_.clear();
}

void Recorder::keep_if_troubled() {
  if (trouble_.empty() && evidence_.bad_frames > bad_frames_at_start_) {
    trouble_ = previous_;
    trouble_.insert(trouble_.end(), latest_.begin(), latest_.end());
  }
}

Stretch Recorder::take_start(const Framing& framing, Time end) {
  if (start_.empty()) {
    return stretch_of(latest_, end);
  }
  Stretch stretch = stretch_of(start_, end);
  cut_after_last_frame(stretch, framing);
  return stretch;
}

std::optional<Stretch> Recorder::take_later_trouble(const Framing& framing) {
  if (start_.empty()) {
    return std::nullopt;
  }
  keep_if_troubled();
  if (trouble_.empty()) {
    return std::nullopt;
  }
  Stretch stretch = stretch_of(trouble_, {});
  cut_after_last_frame(stretch, framing);
  return stretch;
}

}  // namespace ledtwin::sim
