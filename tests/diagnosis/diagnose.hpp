#pragma once

#include "sim/diagnosis/diagnosis.hpp"
#include "tests/diagnosis/random_hosts.hpp"

namespace ledtwin::test {

// Plays the host's waveform to fresh models, as a logic analyser would have recorded it.
sim::Diagnosis diagnose(const sim::Chip& chip, const Planted& planted,
                        const std::vector<std::string>& allowed = {});

}  // namespace ledtwin::test
