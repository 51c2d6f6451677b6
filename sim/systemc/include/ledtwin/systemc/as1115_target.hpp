#pragma once

#include "ledtwin/systemc/as111x_target.hpp"

namespace ledtwin::systemc {

// An I2C bus of AS1115. as111x_target.hpp has the address map and the members.
class As1115Target : public As111xTarget<refmodel::As1115Bus> {
 public:
  using As111xTarget::As111xTarget;
};

}  // namespace ledtwin::systemc
