#include "sim/conform/design_role.hpp"

#include <algorithm>

namespace ledtwin::sim::conform {
namespace {

// How well a top's ports suit a role.
struct Fit {
  Subject subject;
  std::exception_ptr error;  // null if they do
  double share_missing = 0;  // of the pins that the role requires; over 1 if --pin does not suit it
  bool lacks_only_leds = false;
};

Fit fit_as(const Chip& chip, UserDesign& design, const Subject& subject) {
  const std::vector<HarnessPin> pins = pins_for(chip, subject.role);
  try {
    design.bind(subject.top, pins);
    return {subject};
  } catch (const MissingPins& missing) {
    const auto required =
        std::count_if(pins.begin(), pins.end(), [](const HarnessPin& pin) { return pin.required; });
    const bool only_leds = std::all_of(
        missing.assignments.begin(), missing.assignments.end(), [&](const std::string& each) {
          const std::string pin = each.substr(0, each.find('='));
          return chip.has_port(pin) && chip.port(pin).role == Role::Own;
        });
    return {subject, std::current_exception(),
            static_cast<double>(missing.assignments.size()) / static_cast<double>(required),
            only_leds};
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    const bool is_for_other_role = message.find(" must be an ") != std::string_view::npos ||
                                   message.find("there is no pin") != std::string_view::npos;
    return {subject, std::current_exception(), is_for_other_role ? 3.0 : 2.0};
  }
}

bool has_outputs_for_leds(const Chip& chip, const TopModule& top) {
  return std::all_of(chip.ports.begin(), chip.ports.end(), [&](const Port& pin) {
    const auto& optional = chip.catalogue.optional_pins;
    return pin.role != Role::Own || std::count(optional.begin(), optional.end(), pin.name) != 0 ||
           std::count_if(top.ports.begin(), top.ports.end(), [&](const DesignPort& port) {
             return port.is_output && port.width == pin.bits.width;
           }) >= (chip.display == Display::Digits ? 2 : 1);
  });
}

Fit fit_of_ports(const Chip& chip, UserDesign& design, const std::string& top,
                 std::optional<DesignRole> role) {
  if (role) {
    return fit_as(chip, design, {top, *role});
  }
  Fit as_chip = fit_as(chip, design, {top, DesignRole::Chip});
  // An I2C chip's bus pins alone would pass for a controller's.
  if (!as_chip.error ||
      (as_chip.lacks_only_leds && has_outputs_for_leds(chip, design.elaborate(top)))) {
    return as_chip;
  }
  Fit as_host = fit_as(chip, design, {top, DesignRole::Host});
  return as_host.share_missing < as_chip.share_missing ? as_host : as_chip;
}

// A test bench stands for a controller, unless all that it holds is a chip: then that is judged,
// since a pass for the bench's own traffic would be taken for the chip's.
Fit fit_of_bench(const Chip& chip, UserDesign& design, const TopModule& bench,
                 std::optional<DesignRole> role) {
  std::optional<Fit> inner_chip;
  bool has_other_parts = false;
  for (const std::string& child :
       role == DesignRole::Host ? std::vector<std::string>{} : bench.children) {
    try {
      const Fit fit = fit_of_ports(chip, design, child, std::nullopt);
      if (fit.subject.role == DesignRole::Chip && (!fit.error || fit.lacks_only_leds)) {
        inner_chip = fit;
      } else {
        has_other_parts = true;
      }
    } catch (const InputError&) {
      has_other_parts = true;  // it needs the bench's parameters
    }
  }
  if (inner_chip && (role || !has_other_parts)) {
    return *inner_chip;
  }
  if (role == DesignRole::Chip) {
    throw InputError(
        "{} has no ports, so it is a test bench. A chip is judged without one: name it with --top",
        bench.name);
  }
  return fit_as(chip, design, {bench.name, DesignRole::Host});
}

Fit fit_of(const Chip& chip, UserDesign& design, const std::string& name,
           std::optional<DesignRole> role) {
  const TopModule top = design.elaborate(name);
  return top.traits.is_bench ? fit_of_bench(chip, design, top, role)
                             : fit_of_ports(chip, design, name, role);
}

}  // namespace

std::vector<HarnessPin> pins_for(const Chip& chip, DesignRole role) {
  return role == DesignRole::Host
             ? host_role_pins(chip)
             : chip_role_pins(chip, chip.catalogue.optional_pins, chip.display == Display::Digits);
}

Subject find_subject(const Chip& chip, UserDesign& design, std::optional<DesignRole> role) {
  const std::vector<std::string> tops = design.possible_tops();
  if (tops.empty()) {
    throw InputError("the files hold no module or entity that could be the top");
  }
  std::vector<Fit> fits;
  for (const std::string& top : tops) {
    try {
      fits.push_back(fit_of(chip, design, top, role));
    } catch (const InputError& error) {
      if (tops.size() == 1) {
        throw;
      }
      throw InputError("the top could be {}; choose with --top. With {}: {}",
                       fmt::join(tops, " or "), top, error.what());
    }
  }
  std::vector<std::string> rivals;
  const Fit* chosen = &fits.front();
  for (const Fit& fit : fits) {
    if (!fit.error && std::count(rivals.begin(), rivals.end(), fit.subject.top) == 0) {
      rivals.push_back(fit.subject.top);
      chosen = &fit;
    }
  }
  if (tops.size() > 1 && rivals.size() != 1) {
    throw InputError("the top could be {}; choose with --top",
                     fmt::join(rivals.empty() ? tops : rivals, " or "));
  }
  if (chosen->error) {
    try {
      std::rethrow_exception(chosen->error);
    } catch (const MissingPins& missing) {
      const bool is_chip = chosen->subject.role == DesignRole::Chip;
      throw MissingPins(
          role ? missing.what()
               : fmt::format("{}\n{} is taken to {} the chip; otherwise add --role {}.",
                             missing.what(), chosen->subject.top, is_chip ? "be" : "drive",
                             is_chip ? "host" : "chip"),
          missing.assignments);
    }
  }
  return chosen->subject;
}

Design build_as(const Chip& chip, const DesignOptions& options, DesignRole role) {
  UserDesign design(options);
  return design.compile(find_subject(chip, design, role).top, pins_for(chip, role));
}

}  // namespace ledtwin::sim::conform
