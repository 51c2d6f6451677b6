#include "sim/cosim/twins.hpp"

namespace ledtwin::sim {

Subject prepare_subject(const Chip& chip, const hls::CloneOptions& options, const Design* design) {
  const hls::Clone chained = chip.generate(options);
  if (design == nullptr) {
    // Copies of one chip serve every length, unless only a chain's longer frames suit the clock.
    hls::CloneOptions single = options;
    single.chain = 1;
    design =
        &load_clone(options.clock >= chip.cosim_clocks.front() ? chip.generate(single) : chained);
  }
  const auto length = static_cast<std::size_t>(options.chain);
  return {options.clock,
          {period_of(options.clock), chained.timing},
          standard_hookup(chip, *design, length),
          length};
}

Twins::Twins(const Chip& chip, const Subject& subject, Pins bus)
    : model(chip.make_model(chip, {subject.length, bus, subject.clocking})),
      clone(chip, subject.hookup, subject.length, subject.clocking.period, bus),
      model_bench(chip, *model, bus),
      clone_bench(chip, clone, bus),
      comparator(chip, subject.clocking, model_bench, clone_bench),
      rig(model_bench, clone_bench, subject.clocking.period, bus) {}

std::vector<Note> Twins::notes_before_mismatch() const {
  constexpr std::size_t shown = 6;
  std::vector<Note> notes;
  for (auto note = rig.notes().rbegin(); comparator.mismatch() && note != rig.notes().rend();
       ++note) {
    if (note->time <= comparator.mismatch()->time && notes.size() < shown) {
      notes.insert(notes.begin(), *note);
    }
  }
  return notes;
}

void Twins::finish() {
  rig.wait(comparator.tolerance() + Time(2));
  comparator.check_overdue(rig.now());
}

}  // namespace ledtwin::sim
