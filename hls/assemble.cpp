#include "hls/assemble.hpp"

#include <algorithm>

#include "hls/chain.hpp"
#include "hls/lang/listing.hpp"
#include "support/embedded.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin {
EmbeddedFiles hand_written_rtl();
}

namespace ledtwin::hls {
namespace {

constexpr Hertz slowest_system_clock = 1'000'000;
constexpr Hertz fastest_system_clock = 200'000'000;

// The waivers end with the file. They are not wrapped in lint_save and lint_restore, which corrupt
// the memory of Verilator up to 5.032 and make it report syntax errors at random.
constexpr std::string_view preamble = R"(`default_nettype none
// One file holds many modules, and none of them has a delay that needs a timescale.
// verilator lint_off DECLFILENAME
// verilator lint_off TIMESCALEMOD
// The bus clocks may stand still, so their flip-flops alone take sys_rst asynchronously.
// verilator lint_off SYNCASYNCNET
)";

constexpr std::string_view postamble = R"(
`default_nettype wire
)";

void collect(const Component& component, std::vector<const Component*>& modules) {
  if (std::none_of(modules.begin(), modules.end(),
                   [&](const Component* seen) { return seen->name == component.name; })) {
    modules.push_back(&component);
  }
  for (const Component& child : component.children) {
    collect(child, modules);
  }
}

std::string generate_command(const CloneSpec& spec, const CloneOptions& options) {
  const auto word = [](Hertz rate) { return replace_all(format_frequency(rate), " ", ""); };
  return fmt::format("ledtwin generate {} --clock {}{}{}{}{}", spec.name, word(options.clock),
                     options.chain > 1 ? fmt::format(" --chain {}", options.chain) : "",
                     options.bus_clock ? " --bus-clock " + word(*options.bus_clock) : "",
                     options.block_ram ? " --block-ram" : "",
                     options.gain_pwm ? " --gain-pwm" : "");
}

}  // namespace

void check_options(const CloneSpec& spec, const CloneOptions& options) {
  if (options.clock < slowest_system_clock || options.clock > fastest_system_clock) {
    throw InputError("--clock {}: the system clock must be from {} to {}",
                     format_frequency(options.clock), format_frequency(slowest_system_clock),
                     format_frequency(fastest_system_clock));
  }
  if (options.chain < 1 || options.chain > spec.longest_chain) {
    throw InputError("--chain {}: a chain of {} has 1 to {} chips", options.chain, spec.name,
                     spec.longest_chain);
  }
  if (options.bus_clock && (*options.bus_clock < 1'000 || *options.bus_clock > spec.fastest_bus)) {
    throw InputError("--bus-clock {}: for {} it must be from 1 kHz to {}",
                     format_frequency(*options.bus_clock), spec.name,
                     format_frequency(spec.fastest_bus));
  }
  if (options.block_ram && !spec.has_digits) {
    throw InputError("--block-ram: {} has no digit memory to put there", spec.name);
  }
  if (options.gain_pwm && !spec.has_gain) {
    throw InputError("--gain-pwm: {} has no gain register", spec.name);
  }
}

Component hand_written(std::string_view name) {
  return parse_component(
      embedded_text(hand_written_rtl(), fmt::format("{}{}.v", module_prefix, name)));
}

void assemble(Clone& clone, const CloneSpec& spec, const CloneOptions& options,
              const Component& chip) {
  clone.top = fmt::format("{}{}", module_prefix, spec.name);
  const Component top = options.chain > 1 ? chain_of(chip, options.chain, spec.chain_ports) : chip;
  std::vector<const Component*> modules;
  collect(top, modules);
  std::string body;
  for (const Component* module : modules) {
    body += '\n' + module->verilog;
  }
  body = replace_all(body, module_prefix, clone.top + '_');
  body = replace_all(body, fmt::format("module {}_{} ", clone.top, top.name),
                     fmt::format("module {} ", clone.top));

  Listing header;
  header.comment(0, fmt::format("{}, made by: {}\nEdits are lost when it is made again.\n",
                                clone.top, generate_command(spec, options)));
  header.comment(0, fmt::format("sys_clk must be {}. sys_rst is synchronous to it: two cycles "
                                "high act as a power cycle. It may be tied low.",
                                format_frequency(options.clock)));
  for (const std::string& note : clone.notes) {
    header.comment(0, note);
  }
  clone.verilog = fmt::format("{}\n{}{}{}", header.text(), preamble, body, postamble);
}

}  // namespace ledtwin::hls
