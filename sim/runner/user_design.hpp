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

  // Every name in the text of the top and of its parts.
  std::set<std::string> words_in(const std::string& top) const;

  // These two are quick.
  const TopModule& elaborate(const std::string& top);
  PortMap bind(const std::string& top, std::vector<HarnessPin> pins);

  Design compile(const std::string& top, std::vector<HarnessPin> pins);

 private:
  HdlSources& sources_of(const std::string& top) const;

  DesignOptions options_;
  std::map<Language, std::unique_ptr<HdlSources>> sources_;
  Hierarchy hierarchy_;
  std::optional<TopModule> elaborated_;
};

}  // namespace ledtwin::sim
