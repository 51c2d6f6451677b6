#include "sim/emulation/self_test.hpp"

#include <algorithm>
#include <map>

#include "sim/emulation/light.hpp"

namespace ledtwin::sim {
namespace {

Returned returned_in(const Packet& packet) {
  using namespace hls::protocol;
  return {static_cast<std::uint16_t>(packet.payload[replies_byte] | packet.payload[replies_byte + 1]
                                                                        << 8),
          packet.payload[flag_byte] != 0};
}

std::string look_difference(const Chip& chip, const Look& model, const Packet& packet) {
  if (std::string light = light_difference(chip, model.light, light_in(chip, packet));
      !light.empty()) {
    return light;
  }
  const Returned seen = returned_in(packet);
  if (seen.flag != model.returned.flag) {
    const Port* flag = return_paths(chip).flag;
    return fmt::format("{} is {}", flag == nullptr ? "a pin that the chip lacks" : flag->label(),
                       seen.flag ? "pulled" : "not pulled");
  }
  return replies_difference(chip, model.returned, seen);
}

}  // namespace

std::string replies_difference(const Chip& chip, const Returned& model, const Returned& seen) {
  return model.replies == seen.replies
             ? ""
             : fmt::format("wrong bits came back on {}", return_paths(chip).reply->label());
}

std::vector<Look> expected_looks(const Chip& chip, const hls::Script& script, int passes) {
  // The script stands in for the panel.
  Chip without_panel = chip;
  without_panel.sense = nullptr;
  const std::unique_ptr<Model> model = chip.make_model(chip, {});
  Bench bench(without_panel, *model, 0);
  std::vector<Look> looks;
  for (int pass = 0; pass < passes; ++pass) {
    looks.clear();
    play_script(chip, script, bench,
                {.set_senses = [&](Pins senses) { model->set_sense(0, senses); },
                 .look =
                     [&](const Returned& returned) {
                       looks.push_back({model->state(0), returned});
                       return true;
                     }});
  }
  return looks;
}

LinkVerdict judge_self_test(const Chip& chip, const hls::Script& script, PacketReader& packets) {
  // Even a line that loses every second packet has given each look by then.
  constexpr std::size_t most_passes = 20;
  const std::vector<Look> expected = expected_looks(chip, script);
  std::map<std::size_t, std::string> differences;  // by look; empty where there is none
  const auto is_complete = [&] {
    return static_cast<std::size_t>(std::distance(
               differences.begin(), differences.lower_bound(expected.size()))) == expected.size();
  };
  for (std::size_t count = 0; count < most_passes * expected.size() && !is_complete(); ++count) {
    const Packet packet = packets.next();
    if (std::string& difference = differences[packet.index()]; difference.empty()) {
      difference = packet.index() < expected.size()
                       ? look_difference(chip, expected[packet.index()], packet)
                       : "the script has no such look";
    }
  }
  for (std::size_t look = 0; look < expected.size(); ++look) {
    differences.try_emplace(look, "it never came");
  }
  LinkVerdict verdict{.looks = expected.size()};
  for (const auto& [look, difference] : differences) {
    if (!difference.empty()) {
      verdict.faults.push_back(fmt::format("Look {}: {}", look, difference));
    }
  }
  return verdict;
}

}  // namespace ledtwin::sim
