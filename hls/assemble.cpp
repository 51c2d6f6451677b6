#include "hls/assemble.hpp"

#include "hls/chain.hpp"
#include "hls/lang/listing.hpp"
#include "hls/lang/verilog.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::hls {
namespace {

constexpr std::string_view bus_clock_waiver =
    "// The bus clocks may stand still, so their flip-flops alone take sys_rst asynchronously.\n"
    "// verilator lint_off SYNCASYNCNET\n";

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
  if (options.front_end == FrontEnd::Sampled && !spec.has_front_ends) {
    throw InputError(
        "--front-end sampled: {} has only one front end; this is for ma7219, ma7221 and a8468",
        spec.name);
  }
}

void assemble(Clone& clone, const CloneSpec& spec, const CloneOptions& options,
              const Module& chip) {
  clone.top = "ledtwin_" + spec.name;
  const bool chained = options.chain > 1;
  const std::string chip_name = chained ? clone.top + "_chip" : clone.top;
  std::string modules = detail::print_modules(detail::data_of(chip), chip_name, clone.top);
  if (chained) {
    modules.insert(0, '\n' + chain_of(chip, chip_name, clone.top, options.chain, spec.chain_ports));
  }
  const bool sampled = options.front_end == FrontEnd::Sampled;
  const std::string arguments = fmt::format(
      "{}{}{}{}{}", spec.name, shared_arguments(options.clock, options.chain, options.bus_clock),
      options.block_ram ? " --block-ram" : "", options.gain_pwm ? " --gain-pwm" : "",
      sampled ? " --front-end sampled" : "");
  clone.verilog = file_header(clone.top, arguments, options.clock, clone.notes) +
                  detail::verilog_file(modules, sampled ? "" : bus_clock_waiver);
}

std::string file_header(const std::string& top, const std::string& arguments, Hertz clock,
                        const std::vector<std::string>& notes) {
  detail::Listing header;
  header.comment(
      0, fmt::format("{}, made by: ledtwin generate {}\nEdits are lost when it is made again.\n",
                     top, arguments));
  header.comment(0, fmt::format("sys_clk must be {}. sys_rst is synchronous to it: two cycles "
                                "high act as a power cycle. It may be tied low.",
                                format_frequency(clock)));
  for (const std::string& note : notes) {
    header.comment(0, note);
  }
  return header.text() + '\n';
}

std::string shared_arguments(Hertz clock, int chain, std::optional<Hertz> bus_clock) {
  const auto word = [](Hertz rate) { return replace_all(format_frequency(rate), " ", ""); };
  return fmt::format(" --clock {}{}{}", word(clock),
                     chain > 1 ? fmt::format(" --chain {}", chain) : "",
                     bus_clock ? " --bus-clock " + word(*bus_clock) : "");
}

}  // namespace ledtwin::hls
