#include "hls/parts/register_map.hpp"

#include <map>

namespace ledtwin::hls {

void store_writes(Module& m, const WriteBus& bus, const std::string& comment,
                  const std::vector<Field>& fields, const std::optional<Value>& clear) {
  std::map<int, std::vector<Field>> by_address;
  for (const Field& field : fields) {
    by_address[field.address].push_back(field);
  }
  std::vector<Arm> arms;
  arms.reserve(by_address.size());
  for (const auto& entry : by_address) {
    arms.push_back({hex(bus.address.width(), entry.first), [&] {
                      for (const auto& [bits, address, low_bit] : entry.second) {
                        bits.next(bus.data.slice(low_bit + bits.width() - 1, low_bit));
                      }
                    }});
  }
  m.always(comment, {.clear = clear},
           [&] { m.when(bus.write, [&] { m.match(bus.address, arms); }); });
}

}  // namespace ledtwin::hls
