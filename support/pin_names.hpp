#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ledtwin {

// Recognises a pin's names under the decorations that people add: "/CS", "nCS", "i_spi_cs_n".
class PinNames {
 public:
  // The likeliest alias comes first. `name` counts as the last.
  explicit PinNames(const std::vector<std::string>& aliases, std::string_view name = {});

  struct Match {
    std::size_t rank = 0;  // of the alias; 0 is the likeliest
    std::string bus;       // the words ahead of it that may name a bus: "spi", "oled" or none
  };

  std::optional<Match> match(std::string_view channel) const;

 private:
  std::optional<std::size_t> rank_of(std::string_view word) const;

  std::vector<std::string> cores_;  // lower case, without separators and polarity
};

}  // namespace ledtwin
