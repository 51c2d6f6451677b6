#pragma once

#include <utility>

#include "sim/capture/reader.hpp"
#include "sim/core/chip.hpp"

namespace ledtwin::sim {

struct RecordingOptions {
  std::filesystem::path path;
  capture::ReaderOptions reader;
  std::vector<std::string> pins;  // PIN=CHANNEL
};

// A capture read as the levels of one chip's bus.
class BusRecording {
 public:
  BusRecording(const Chip& chip, const RecordingOptions& options);

  const capture::Reader& reader() const { return *reader_; }
  // The port and the channel of each pin that the capture has.
  const std::vector<std::pair<std::string, std::string>>& channels() const { return names_; }

  // A pin's first known level holds from the start, so it is never an edge.
  Time start() const { return start_; }
  Pins first_levels() const { return first_levels_; }

  // Whether it opens with a pin that the host has yet to drive.
  bool from_power_up() const { return from_power_up_; }

  bool next(Time& time, Pins& bus);

 private:
  void select();
  void find_first_levels(const RecordingOptions& options);
  Pins merge(const capture::Sample& sample, Pins unknown) const;

  const Chip& chip_;
  std::unique_ptr<capture::Reader> reader_;
  std::vector<const Port*> ports_;
  std::vector<std::size_t> selected_;
  std::vector<std::pair<std::string, std::string>> names_;
  Time start_{};
  Pins first_levels_;
  bool from_power_up_ = false;
};

}  // namespace ledtwin::sim
