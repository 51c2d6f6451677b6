#include "sim/replay/bus_recording.hpp"

#include "sim/capture/pin_match.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {

BusRecording::BusRecording(const Chip& chip, const RecordingOptions& options)
    : chip_(chip),
      reader_(capture::open(options.path, options.reader)),
      first_levels_(chip.idle_bus) {
  std::vector<const Port*> bus;
  std::vector<capture::WantedPin> wanted;
  for (const Port& port : chip.ports) {
    if (port.is_input() && !port.is_per_chip()) {
      bus.push_back(&port);
      wanted.push_back({port.name, port.aliases, !port.optional});
    }
  }
  const auto matches = capture::match_pins(options.path, reader_->info(), wanted, options.pins);
  for (std::size_t pin = 0; pin < bus.size(); ++pin) {
    if (matches[pin]) {
      ports_.push_back(bus[pin]);
      selected_.push_back(*matches[pin]);
      names_.emplace_back(bus[pin]->name, printable(reader_->info().channels[*matches[pin]].name));
    }
  }
  select();
  find_first_levels(options);
}

void BusRecording::select() {
  reader_->select(selected_);
  if (chip_.shared_line()) {
    reader_->pull_up(~std::uint32_t{0});
  }
}

void BusRecording::find_first_levels(const RecordingOptions& options) {
  const std::uint32_t all = (1U << ports_.size()) - 1;
  capture::Sample sample;
  std::uint32_t known = 0;
  int samples = 0;
  for (; known != all && reader_->next(sample); ++samples) {
    if (samples == 0) {
      start_ = sample.time;
    }
    first_levels_ = merge({sample.time, sample.levels, sample.known & ~known}, first_levels_);
    known = sample.known;
  }
  for (std::size_t pin = 0; pin < ports_.size(); ++pin) {
    if ((known >> pin & 1) == 0 && !ports_[pin]->optional) {
      throw InputError(
          "{}: channel '{}', taken for {}, is never 0 or 1; choose another with --pin {}=CHANNEL",
          options.path.string(), names_[pin].second, names_[pin].first, names_[pin].first);
    }
  }
  // Other pins may have moved while the last was still unknown.
  from_power_up_ = samples > 1;
  if (from_power_up_) {
    reader_ = capture::open(options.path, options.reader);
    select();
  }
}

bool BusRecording::next(Time& time, Pins& bus) {
  capture::Sample sample;
  if (!reader_->next(sample)) {
    return false;
  }
  time = sample.time;
  bus = merge(sample, first_levels_);
  return true;
}

Pins BusRecording::merge(const capture::Sample& sample, Pins unknown) const {
  for (std::size_t pin = 0; pin < ports_.size(); ++pin) {
    if ((sample.known >> pin & 1) != 0) {
      unknown = ports_[pin]->bits.with(unknown, sample.levels >> pin & 1);
    }
  }
  return unknown;
}

}  // namespace ledtwin::sim
