#include "sim/core/driver.hpp"

#include <algorithm>
#include <stdexcept>

namespace ledtwin::sim {

Rig::Rig(Bench& lead, Pins bus) : lead_(lead), bus_(bus), panels_(lead.length()) {}

Rig::Rig(Bench& lead, Bench& follower, Time follower_period, Pins bus) : Rig(lead, bus) {
  follower_ = &follower;
  follower_period_ = follower_period;
}

void Rig::schedule(Time time, Bits pin, bool level) {
  if (time < now()) {
    throw std::logic_error("a pin change was scheduled in the past");
  }
  Moment& moment = moment_at(time);
  moment.mask |= pin.mask();
  moment.levels = pin.with(moment.levels, level ? 1 : 0);
}

void Rig::schedule(PanelChange change) {
  Time time = std::max(change.time, now());
  if (follower_ != nullptr && time > Time::zero()) {
    time = (time / follower_period_ + 1) * follower_period_ + Time(2);
  }
  moment_at(time).changes_panels = true;
  panel_changes_.emplace(time, std::move(change));
}

void Rig::cancel_scheduled() {
  timetable_.clear();
  panel_changes_.clear();
}

void Rig::run_to(Time time) {
  while (!timetable_.empty() && timetable_.front().time < time) {
    const Moment moment = timetable_.front();
    timetable_.pop_front();
    advance(moment.time);
    if (moment.changes_panels) {
      change_panels(moment.time);
    }
    set_bus((bus_ & ~moment.mask) | moment.levels);
  }
  advance(time);
}

void Rig::drive(Time time, Pins bus) {
  run_to(time);
  set_bus(bus);
}

void Rig::note(std::string text) {
  constexpr std::size_t kept = 64;
  if (notes_.size() == kept) {
    notes_.pop_front();
  }
  notes_.push_back({now(), std::move(text)});
}

Rig::Moment& Rig::moment_at(Time time) {
  if (timetable_.empty() || timetable_.back().time < time) {
    return timetable_.emplace_back(Moment{time});
  }
  const auto at = std::partition_point(timetable_.begin(), timetable_.end(),
                                       [&](const Moment& moment) { return moment.time < time; });
  return at->time == time ? *at : *timetable_.insert(at, {time});
}

void Rig::advance(Time time) {
  if (time <= now()) {
    return;
  }
  if (follower_ == nullptr) {
    lead_.run_to(time);
  } else {
    lead_.run_to(time, *follower_);
  }
}

void Rig::set_bus(Pins bus) {
  if (bus == bus_) {
    return;
  }
  bus_ = bus;
  lead_.drive(bus);
  if (follower_ != nullptr) {
    follower_->drive(bus);
  }
}

void Rig::change_panels(Time time) {
  std::vector<std::size_t> chips;
  while (!panel_changes_.empty() && panel_changes_.begin()->first == time) {
    const PanelChange change = std::move(panel_changes_.extract(panel_changes_.begin()).mapped());
    change.apply(panels_.at(change.chip));
    chips.push_back(change.chip);
  }
  for (const std::size_t chip : chips) {
    lead_.set_panel(chip, panels_[chip]);
    if (follower_ != nullptr) {
      follower_->set_panel(chip, panels_[chip]);
    }
  }
}

}  // namespace ledtwin::sim
