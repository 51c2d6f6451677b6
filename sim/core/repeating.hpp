#pragma once

#include <cstdint>

#include "support/units.hpp"

namespace ledtwin::sim {

// A device or a probe that lets a bench pass over idle time, as refmodel::pass_idle_time() does it.
// A bench does so only if all that is on it is one of these, and is as marked.
class Repeating {
 public:
  virtual ~Repeating() = default;

  // At each point at which the state may be marked or compared, and before that.
  virtual void idling(Time /*now*/) {}
  virtual void mark(Time now) = 0;
  virtual bool is_as_marked(Time now) const = 0;
  // All since the mark is taken to happen `periods` more times, and that ends at `to`.
  virtual void pass_over(Time now, Time to, std::uint64_t periods) = 0;
  // The mark is needed no longer.
  virtual void idle_ended() {}
};

}  // namespace ledtwin::sim
