#include "sim/diagnosis/running.hpp"

#include <algorithm>

namespace ledtwin::sim {
namespace {

using namespace std::chrono_literals;

std::size_t first_whole_frame(const Chip& chip, std::size_t length, const Stretch& stretch,
                              const std::vector<Frame>& frames) {
  const Framing& framing = chip.framing;
  if (!framing.strobe) {
    // From here, no fall of SDA can be taken for a START that was none.
    const Pins both = framing.clock.mask() | framing.data.mask();
    const auto idle =
        std::find_if(stretch.states.begin(), stretch.states.end(),
                     [&](const BusState& state) { return (state.bus & both) == both; });
    return idle == stretch.states.end() ? 0 : idle - stretch.states.begin();
  }
  if (frames.empty()) {
    return 0;
  }
  // The next frame shows the usual length, whatever --chain says.
  const Frame& first = frames.front();
  const std::size_t bits = first.clocks.size();
  const bool is_whole = bits == first.word_bits * length ||
                        (frames.size() > 1 && bits != 0 && bits == frames[1].clocks.size());
  return is_whole ? 0 : first.end;
}

// Whether the host calls a chip at an address that only its straps can give it.
bool uses_straps(const Stretch& stretch, const Framing& framing, const std::vector<Frame>& frames) {
  return std::any_of(frames.begin(), frames.end(), [&](const Frame& frame) {
    unsigned address = 0;
    for (std::size_t bit = 0; bit < 7 && frame.clocks.size() >= frame.word_bits; ++bit) {
      address = address << 1 |
                static_cast<unsigned>(framing.data.get(stretch.states[frame.clocks[bit]].bus));
    }
    return address >= 1 && address <= 3;
  });
}

}  // namespace

Joining join_running(const Chip& chip, std::size_t length, const Stretch& stretch) {
  const std::vector<Frame> frames = frames_of(stretch, chip.framing);
  Joining joining{first_whole_frame(chip, length, stretch, frames)};
  for (std::uint8_t digit = 1; digit <= 8; ++digit) {
    joining.set_up.push_back({digit, 0});
  }
  // Half intensity, eight digits, awake.
  joining.set_up.insert(joining.set_up.end(), {{0x0A, 0x07}, {0x0B, 0x07}, {0x0C, 0x01}});
  if (!chip.framing.strobe && uses_straps(stretch, chip.framing, frames)) {
    joining.set_up.push_back({0x2D, 0x01});
  }
  return joining;
}

void play_writes(const Chip& chip, Driver& driver, const Model& model,
                 const std::vector<RegisterWrite>& writes, Pins bus) {
  if (chip.write_registers != nullptr) {
    driver.drive(driver.now() + 10us, chip.idle_bus);
    chip.write_registers(driver, model, writes);
    driver.drive(driver.now() + 10us, bus);
    driver.wait(10us);
  }
}

}  // namespace ledtwin::sim
