#pragma once

#include "sim/runner/hdl_sources.hpp"

namespace ledtwin::sim {

// Someone's Verilog or VHDL. Everything here throws InputError, with the compiler's message or the
// ports found.
class UserDesign {
 public:
  explicit UserDesign(DesignOptions options);

  // The one that the options name, or else all that nothing instantiates.
  std::vector<std::string> possible_tops() const;

  // These two are quick.
  const TopModule& elaborate(const std::string& top);
  PortMap bind(const std::string& top, std::vector<HarnessPin> pins);

  Design compile(const std::string& top, std::vector<HarnessPin> pins);

 private:
  DesignOptions options_;
  std::unique_ptr<HdlSources> sources_;
  std::optional<TopModule> elaborated_;
};

}  // namespace ledtwin::sim
