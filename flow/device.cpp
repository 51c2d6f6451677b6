#include "flow/device.hpp"

#include <map>
#include <vector>

#include "flow/family.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::flow {
namespace {

std::vector<Fpga> known_devices() {
  const auto lp = [](const char* name, const char* flag, int block_rams) {
    return Fpga{name, &ice40(), flag, Time(1500), Time(5700), block_rams};
  };
  Fpga lp384 = lp("iCE40LP384", "--lp384", 0);
  lp384.has_pll = false;
  lp384.has_few_tiles = true;
  const auto hx = [](const char* name, const char* flag, int block_rams) {
    return Fpga{name, &ice40(), flag, Time(1300), Time(4600), block_rams};
  };
  std::vector<Fpga> devices = {lp384,
                               lp("iCE40LP1K", "--lp1k", 16),
                               lp("iCE40LP8K", "--lp8k", 32),
                               hx("iCE40HX1K", "--hx1k", 16),
                               hx("iCE40HX8K", "--hx8k", 32),
                               {"iCE40UP5K", &ice40(), "--up5k", Time(1100), Time(3200), 30}};
  const std::map<int, int> ecp5_block_rams = {{12, 32}, {25, 56}, {45, 108}, {85, 208}};
  const auto add_ecp5 = [&](const char* series, const char* flag, const std::vector<int>& sizes) {
    for (const int size : sizes) {
      devices.push_back({fmt::format("{}-{}F", series, size), &ecp5(),
                         fmt::format("--{}{}k", flag, size), Time(1200), Time(3100),
                         ecp5_block_rams.at(size)});
    }
  };
  add_ecp5("LFE5U", "", {12, 25, 45, 85});
  add_ecp5("LFE5UM", "um-", {25, 45, 85});
  add_ecp5("LFE5UM5G", "um5g-", {25, 45, 85});
  return devices;
}

}  // namespace

const Fpga& find_device(std::string_view name) {
  static const std::vector<Fpga> devices = known_devices();
  std::vector<std::string_view> names;
  for (const Fpga& device : devices) {
    if (to_lower(device.name) == to_lower(name)) {
      return device;
    }
    names.push_back(device.name);
  }
  throw InputError("unknown device '{}'; the devices are {}", printable(name),
                   fmt::join(names, ", "));
}

}  // namespace ledtwin::flow
