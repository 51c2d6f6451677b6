#include "sim/core/requirement.hpp"

#include <map>

#include "support/error.hpp"

namespace ledtwin::sim::conform {

const Catalogue& catalogue_of(const Chip& chip) {
  static const std::map<std::string, Catalogue> catalogues = {{"ma7219", ma7219_catalogue()},
                                                              {"ma7221", ma7221_catalogue()},
                                                              {"a8468", a8468_catalogue()},
                                                              {"as1117", as1117_catalogue()},
                                                              {"dm13g", dm13g_catalogue()}};
  const auto found = catalogues.find(chip.name);
  if (found == catalogues.end()) {
    throw InputError("{} has no catalogue of requirements", chip.name);
  }
  return found->second;
}

}  // namespace ledtwin::sim::conform
