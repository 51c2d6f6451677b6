#include "sim/runner/harness_pins.hpp"

#include <algorithm>

namespace ledtwin::sim::conform {
namespace {

constexpr std::string_view pull_suffix = "_pull";

bool is_pull(const Port& port) {
  return port.name.ends_with(pull_suffix);
}

std::string line_of(const Port& pull) {
  return pull.name.substr(0, pull.name.size() - pull_suffix.size());
}

void add_clock_and_reset(std::vector<Lead>& leads, bool needs_clock) {
  leads.push_back(
      {.name = "sys_rst",
       .kind = Lead::Kind::Reset,
       .into_design = true,
       .port_names = {"sys_rst", "rst",      "reset",    "arst",     "areset",   "rst_i",
                      "reset_i", "~rst_n",   "~rstn",    "~reset_n", "~resetn",  "~nrst",
                      "~n_rst",  "~nreset",  "~n_reset", "~rst_ni",  "~rst_n_i", "~reset_ni",
                      "~arst_n", "~aresetn", "~rst_b"},
       .any_prefix = true});
  leads.push_back({.name = "sys_clk",
                   .kind = Lead::Kind::Clock,
                   .into_design = true,
                   .required = needs_clock,
                   .port_names = {"sys_clk", "clk", "clock"}});
}

Lead line_lead(const std::string& line, Bits bits, bool required) {
  return {.name = line,
          .kind = Lead::Kind::Line,
          .into_design = true,
          .bits = bits,
          .required = required,
          .port_names = {line, line + "_i", line + "_in", line + "_io", line + "_pad_i"},
          .any_prefix = true};
}

Lead pull_lead(const std::string& line, Bits bits) {
  const std::string low = "~" + line;
  return {.name = line + std::string(pull_suffix),
          .kind = Lead::Kind::Pull,
          .bits = bits,
          .required = true,
          .port_names = {line + "_pull", line + "_oe", line + "_oe_o", line + "_low", low + "_oen",
                         low + "_oe_n", low + "_t", low + "_padoen_o", low + "_o", low + "_out",
                         low + "_pad_o", low},
          .any_prefix = true,
          .line = line};
}

}  // namespace

std::vector<Lead> chip_leads(const Chip& chip, const std::vector<std::string>& optional_pins,
                             bool needs_clock) {
  std::vector<Lead> leads;
  for (const Port& port : chip.ports) {
    if (port.is_input() && port.bits.mask() == chip.open_drain_input) {
      leads.push_back(line_lead(port.name, port.bits, true));
    } else if (!port.is_input() && port.bits.mask() == chip.open_drain_pull) {
      leads.push_back(pull_lead(line_of(port), port.bits));
    } else {
      const bool floats_high = port.name.ends_with("_n") || port.role == Role::SerialOut;
      Lead lead{.name = port.name,
                .into_design = port.is_input(),
                .bits = port.bits,
                .idle = floats_high ? port.bits.get(~Pins{0}) : 0,
                .required = std::count(optional_pins.begin(), optional_pins.end(), port.name) == 0,
                .port_names = {port.name}};
      if (is_pull(port)) {
        lead.port_names.push_back("~" + line_of(port) + "_n");
      }
      leads.push_back(lead);
    }
  }
  add_clock_and_reset(leads, needs_clock);
  return leads;
}

std::vector<Lead> host_leads(const Chip& chip) {
  std::vector<Lead> leads;
  for (const Port& port : chip.ports) {
    const Pins mask = port.bits.mask();
    Lead lead{.name = port.name, .into_design = !port.is_input(), .bits = port.bits};
    if (port.is_input() && (mask & open_drain_lines(chip)) != 0) {
      const bool chip_pulls = mask == chip.open_drain_input;
      leads.push_back(line_lead(
          port.name, chip_pulls ? chip.port(port.name + "_pull").bits : never_pulled, false));
      leads.back().inverse = port.name + "_pull";
      leads.back().port_names.push_back("~" + leads.back().inverse);
      lead = pull_lead(port.name, port.bits);
      lead.aliases = port.aliases;
    } else if (port.role == Role::Bus || port.role == Role::SerialIn) {
      lead.idle = port.bits.get(chip.idle_bus);
      lead.required = !port.optional;
      lead.aliases = port.aliases;
      lead.aliases.push_back(port.name);
      // A controller may name its data lines from its own side.
      if (port.role == Role::SerialIn) {
        lead.aliases.insert(lead.aliases.end(), {"SDO", "DOUT", "SOUT"});
      }
    } else if (port.role == Role::SerialOut) {
      lead.aliases = {port.name, "MISO", "CIPO", "POCI", "SDO", "SOUT", "SDI", "DIN", "SIN"};
    } else if (is_pull(port) && mask != chip.open_drain_pull) {
      lead.name = line_of(port) + "_n";
      lead.aliases = {lead.name};
      lead.inverse = port.name;
      lead.port_names = {lead.name, "~" + port.name};
    } else {
      continue;
    }
    if (lead.port_names.empty()) {
      lead.port_names = {lead.name};
    }
    leads.push_back(lead);
  }
  add_clock_and_reset(leads, true);
  return leads;
}

Pins open_drain_lines(const Chip& chip) {
  Pins lines = 0;
  for (const Port& port : chip.ports) {
    if (chip.open_drain_input != 0 && port.role == Role::Bus && !port.optional) {
      lines |= port.bits.mask();
    }
  }
  return lines;
}

Pins pulled_returns(const Chip& chip) {
  Pins pins = 0;
  for (const Port& port : chip.ports) {
    pins |= is_pull(port) ? port.bits.mask() : 0;
  }
  return pins;
}

}  // namespace ledtwin::sim::conform
