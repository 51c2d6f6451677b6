#include "sim/capture/channel_names.hpp"

#include <array>

#include "sim/capture/vector_name.hpp"
#include "sim/capture/volts/volt_units.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {

// The whole path goes before its tail, and exact case before any. After those come what the file
// itself calls the channel ("top/sck", "CH1(V)"), and the input's name alone: "CH1" for "CH1 MOSI".
std::optional<int> name_distance(const Channel& channel, std::string_view name) {
  const std::string exact = replace_all(std::string(name), " [", "[");
  const std::string lower = to_lower(exact);
  const std::string dotted = replace_all(lower, "/", ".");
  const std::string path = replace_all(channel.full_name(), " [", "[");
  const std::string lower_path = to_lower(path);
  const std::array<std::pair<std::string_view, std::string_view>, 7> readings = {
      {{path, exact},
       {lower_path, lower},
       {without_index(lower_path), lower},
       {lower_path, dotted},
       {without_index(lower_path), dotted},
       {lower_path, parse_volt_heading(lower).name},
       {std::string_view(lower_path).substr(0, lower_path.find(' ')), lower}}};
  int distance = 0;
  for (const auto& [have, want] : readings) {
    if (!want.empty() && have.ends_with(want)) {
      if (have == want || have[have.size() - want.size() - 1] == '.') {
        return have == want ? distance : distance + 1;
      }
    }
    distance += 2;
  }
  return std::nullopt;
}

}  // namespace ledtwin::capture
