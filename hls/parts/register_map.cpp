#include "hls/parts/register_map.hpp"

#include <map>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls {

// Four neighbouring addresses share a clock enable, and each bit tests the two low address bits.
void store_writes(Module& m, const WriteBus& bus, const std::string& comment,
                  const std::vector<Field>& fields, const std::optional<Value>& clear) {
  const Value group = bus.address.slice(bus.address.width() - 1, 2);
  std::map<int, std::vector<Field>> by_group;
  for (const Field& field : fields) {
    by_group[field.address / 4].push_back(field);
  }
  m.always(comment, {.clear = clear}, [&] {
    for (const auto& entry : by_group) {
      m.when(bus.write && group == hex(group.width(), entry.first), [&] {
        for (const auto& [bits, address, low_bit] : entry.second) {
          store_if(bus.address.slice(1, 0) == address % 4, bits,
                   bus.data.slice(low_bit + bits.width() - 1, low_bit));
        }
      });
    }
  });
}

}  // namespace ledtwin::hls
