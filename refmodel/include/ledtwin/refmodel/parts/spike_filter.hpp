#pragma once

#include <algorithm>

#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

struct I2cLines {
  bool scl = true;
  bool sda = true;

  bool operator==(const I2cLines&) const = default;
};

// Holds back each edge of SCL and SDA, and drops it if the line changes back before it is due.
class SpikeFilter {
 public:
  // An edge is due this long after the filter's width. Timed events run before the input changes
  // of the same instant, so without it a pulse of exactly that width would count.
  static constexpr Time margin{2};

  // A width of zero passes every edge at once. Throws std::invalid_argument if it is negative.
  SpikeFilter(Time width, const I2cLines& initial);

  void set_pins(Time t, const I2cLines& pins);
  bool holds_edge() const { return pins_ != accepted_; }
  Time next_due() const { return std::min(scl_due_, sda_due_); }
  // Lets the oldest edge through, even if it is not yet due. Edges of SCL and SDA that came in one
  // call of set_pins() go through together.
  void accept_oldest();
  const I2cLines& accepted() const { return accepted_; }

  bool operator==(const SpikeFilter&) const = default;

 private:
  enum class Line { Scl, Sda, Both };

  Time delay_;
  I2cLines pins_;
  I2cLines accepted_;
  Time scl_due_ = never;
  Time sda_due_ = never;
  Line oldest_ = Line::Both;
};

}  // namespace ledtwin::refmodel
