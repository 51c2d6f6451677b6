#include "sim/runner/verilator/shim.hpp"

#include <fmt/format.h>

#include "support/embedded.hpp"

namespace ledtwin {
EmbeddedFiles design_headers();
}

namespace ledtwin::sim {
namespace {

constexpr std::string_view instance_template = R"(
struct {prefix}Instance {{
  struct OneThread : VerilatedContext {{
    OneThread() {{ threads(1); }}
  }} context;
  {prefix} top{{&context}};
}};
)";

constexpr std::string_view clock_template = R"(
{attributes} static bool {prefix}_run_clock(void* instance, long long* __restrict toggles,
    long long until) {{
  auto* const design = &static_cast<{prefix}Instance*>(instance)->top;
  auto* const root = {root};
{remember}  while (*toggles < until) {{
    ++*toggles;
    root->sys_clk ^= 1;
    {eval};
{compare}  }}
  return false;
}}
)";

constexpr std::string_view entry_template = R"(
extern "C" __attribute__((visibility("default"))) const LedtwinDesign* ledtwin_{prefix}() {{
  static const LedtwinDesignPort ports[] = {{
{ports}      {{}}}};
  static const LedtwinDesign design = {{
      {count}, ports,
      [](void** storage) -> void* {{
        auto* instance = new {prefix}Instance;
{bindings}        return instance;
      }},
      [](void* instance) {{ static_cast<{prefix}Instance*>(instance)->top.eval(); }},
      {prefix}_run_clock,
      [](void* instance) {{ delete static_cast<{prefix}Instance*>(instance); }}}};
  return &design;
}}
)";

// Most of a simulation is this loop, so it is compiled together with the design. It also goes past
// eval(), whose bookkeeping for threads costs a small design a quarter of its time.
std::string clock_loop(const VerilatedCode& code) {
  // Inlining everything speeds up a small design, and only slows the build of a large one.
  constexpr std::size_t largest_inlined = 80'000;
  const std::string inner_eval = code.prefix + "___024root___eval";
  const bool has_inner_eval = code.text.find("void " + inner_eval + "(") != std::string::npos;
  std::string remember;
  std::string compare;
  for (std::size_t index = 0; index < code.ports.size(); ++index) {
    if (const DesignPort& port = code.ports[index]; port.is_output) {
      remember += fmt::format("  const auto was{} = root->{};\n", index, port.name);
      compare +=
          fmt::format("    if (std::memcmp(&was{0}, &root->{1}, sizeof was{0})) return true;\n",
                      index, port.name);
    }
  }
  return fmt::format(
      fmt::runtime(clock_template), fmt::arg("prefix", code.prefix),
      fmt::arg("attributes", code.text.size() <= largest_inlined ? "[[gnu::flatten]]" : ""),
      fmt::arg("root", has_inner_eval ? "design->rootp" : "design"),
      fmt::arg("eval", has_inner_eval ? inner_eval + "(root)" : "root->eval()"),
      fmt::arg("remember", remember), fmt::arg("compare", compare));
}

std::string entry_point(const VerilatedCode& code) {
  std::string ports;
  std::string bindings;
  int count = 0;
  for (const DesignPort& port : code.ports) {
    ports += fmt::format("      {{\"{}\", {}}},\n", port.name, port.width);
    bindings += fmt::format("        storage[{}] = &instance->top.{};\n", count++, port.name);
  }
  return fmt::format(fmt::runtime(entry_template), fmt::arg("prefix", code.prefix),
                     fmt::arg("ports", ports), fmt::arg("count", count),
                     fmt::arg("bindings", bindings));
}

}  // namespace

std::string design_unit(const VerilatedCode& code) {
  std::string unit(embedded_text(design_headers(), "design_abi.hpp"));
  for (const std::string& file : code.files) {
    unit += fmt::format("#include \"{}\"\n", file);
  }
  unit += fmt::format(fmt::runtime(instance_template), fmt::arg("prefix", code.prefix));
  return unit + clock_loop(code) + entry_point(code);
}

}  // namespace ledtwin::sim
