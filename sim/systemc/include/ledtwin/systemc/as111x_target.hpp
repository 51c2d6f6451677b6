#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>

#include "ledtwin/refmodel/chain.hpp"
#include "ledtwin/refmodel/hosts/i2c_host.hpp"
#include "ledtwin/systemc/target.hpp"

namespace ledtwin::systemc {

// An I2C bus of AS1115 or AS1117. Register r at I2C address a is at 0x100 * a + r, and an access is
// one transfer. If no chip acknowledges it, the response is an address error.
//
// All chips answer at address 0 until self addressing. Of several, chip n is strapped to address n.
template <typename Bus>
class As111xTarget : public Target<Bus> {
 public:
  OptionalOut<bool> irq_pull{"irq_pull"};

  explicit As111xTarget(const sc_core::sc_module_name& name, int chips = 1,
                        const refmodel::As111x::Config& config = {},
                        refmodel::Time period = std::chrono::nanoseconds(2500))
      : Target<Bus>(name, make_bus(chips, config), period, addresses, Target<Bus>::window_size) {
    this->export_pin(irq_pull, &Bus::Outputs::irq_pull);
  }

 protected:
  using typename Target<Bus>::Access;
  using typename Target<Bus>::Status;

 private:
  static constexpr int addresses = 4;

  static Bus make_bus(int chips, refmodel::As111x::Config config) {
    // Transactions have no spikes, and the filter would drop a debugger's transfer of no duration.
    config.spike_filter = refmodel::Time{0};
    Bus bus(chips, config);
    for (int index = 0; chips > 1 && index < chips; ++index) {
      bus.set_panel(bus.now(), index, {.straps = refmodel::straps_for(index)});
    }
    return bus;
  }

  Status write(Bus& models, const Access& access) const override {
    const bool acknowledged = refmodel::I2cHost(models, access.period)
                                  .write(static_cast<std::uint8_t>(access.window), access.first,
                                         {access.bytes.begin(), access.bytes.end()});
    return acknowledged ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE;
  }

  Status read(Bus& models, const Access& access) const override {
    const auto bytes =
        refmodel::I2cHost(models, access.period)
            .read(static_cast<std::uint8_t>(access.window), access.first, access.bytes.size());
    if (!bytes) {
      return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    }
    std::copy(bytes->begin(), bytes->end(), access.bytes.begin());
    return tlm::TLM_OK_RESPONSE;
  }
};

}  // namespace ledtwin::systemc
