#include "sim/runner/verilator/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <span>

namespace ledtwin::sim {
namespace {

static_assert(std::endian::native == std::endian::little, "ports are addressed byte by byte");

class VerilatedSimulation final : public Simulation {
 public:
  VerilatedSimulation(const LedtwinDesign& harness, Pins first_inputs, const Ties& ties)
      : harness_(harness),
        storage_(harness.port_count),
        instance_(harness.create(storage_.data()), harness.destroy),
        reset_(bytes_of("sys_rst").data()),
        inputs_(bytes_of("inputs")),
        outputs_(bytes_of("outputs")) {
    for (const auto& [port, value] : ties) {
      const std::span<std::uint8_t> bytes = bytes_of(fmt::format("tie_{}", port));
      std::memcpy(bytes.data(), &value, std::min(sizeof value, bytes.size()));
    }
    for (std::size_t at = 0; at < inputs_.size(); at += sizeof(Pins)) {
      std::memcpy(&inputs_[at], &first_inputs, sizeof(Pins));
    }
    bytes_of("sys_clk").front() = 1;
    *reset_ = 0;
    harness_.eval(instance_.get());
  }

  void set_reset(bool active) override {
    *reset_ = active ? 1 : 0;
    harness_.eval(instance_.get());
  }

  void set_inputs(std::size_t chip, Pins levels) override {
    std::memcpy(&inputs_[chip * sizeof levels], &levels, sizeof levels);
    harness_.eval(instance_.get());
  }

  Pins outputs(std::size_t chip) const override {
    Pins levels = 0;
    std::memcpy(&levels, &outputs_[chip * sizeof levels], sizeof levels);
    return levels;
  }

  bool run_clock(long long& toggles, long long until) override {
    return harness_.run_clock(instance_.get(), &toggles, until);
  }

 private:
  std::span<std::uint8_t> bytes_of(std::string_view name) const {
    for (int port = 0; port < harness_.port_count; ++port) {
      if (harness_.ports[port].name == name) {
        return {static_cast<std::uint8_t*>(storage_[port]),
                static_cast<std::size_t>(harness_.ports[port].width + 7) / 8};
      }
    }
    throw std::logic_error(fmt::format("the harness lacks the port {}", name));
  }

  LedtwinDesign harness_;
  std::vector<void*> storage_;
  std::unique_ptr<void, void (*)(void*)> instance_;
  std::uint8_t* reset_;
  std::span<std::uint8_t> inputs_;
  std::span<std::uint8_t> outputs_;
};

}  // namespace

Design verilated_design(const LedtwinDesign& harness, PortMap port_map) {
  return {std::move(port_map), [&harness](Pins first_inputs, const Ties& ties) {
            return std::make_unique<VerilatedSimulation>(harness, first_inputs, ties);
          }};
}

}  // namespace ledtwin::sim
