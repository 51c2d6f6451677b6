#include "sim/runner/verilator/shim.hpp"

#include <fmt/format.h>

#include <regex>

#include "support/embedded.hpp"
#include "support/text.hpp"

namespace ledtwin {
EmbeddedFiles design_headers();
}

namespace ledtwin::sim {
namespace {

constexpr std::string_view file_search_template = R"(
#include <verilated.h>
static std::string {prefix}_find_file(const std::string& name) {{
  const LedtwinCallbacks& host = {prefix}_callbacks;
  return host.context ? host.find_file(host.context, name.c_str()) : name;
}}
#define VL_READMEM_N(hex, bits, depth, first, name, ...) \
  VL_READMEM_N(hex, bits, depth, first, {prefix}_find_file(name), __VA_ARGS__)
)";

// Verilator turns $error and $fatal into a message and a $stop.
constexpr std::string_view endings_template = R"(
#include <verilated_timing.cpp>
#include <climits>
static bool {prefix}_failed = false;
static void {prefix}_note(const std::string& format) {{
  {prefix}_failed |= format.find("Assertion failed in") != std::string::npos;
}}
static void {prefix}_end(const char* task, const char* file, int line) {{
  {prefix}_callbacks.end({prefix}_callbacks.context, task, file, line);
}}
#define VL_WRITEF(format, ...) ({prefix}_note(format), VL_WRITEF(format, ##__VA_ARGS__))
#define VL_WRITEF_NX(format, ...) ({prefix}_note(format), VL_WRITEF_NX(format, ##__VA_ARGS__))
#define VL_FINISH_MT(file, line, ...) {prefix}_end("$finish", file, line)
#define VL_STOP_MT(file, line, ...) {prefix}_end({prefix}_failed ? "$error" : "$stop", file, line)
)";

// The harness counts picoseconds, and the design may count a finer unit.
constexpr std::string_view events_template = R"(
      [](void* instance) -> long long {{
        auto& it = *static_cast<{prefix}Instance*>(instance);
        return it.top.eventsPending() ? (it.top.nextTimeSlot() + it.ticks() - 1) / it.ticks() : LLONG_MAX;
      }},
      [](void* instance, long long time) {{
        auto& it = *static_cast<{prefix}Instance*>(instance);
        while (it.top.eventsPending() && it.top.nextTimeSlot() < time * it.ticks()) {{
          it.context.time(it.top.nextTimeSlot());
          it.top.eval();
        }}
        it.context.time(time * it.ticks());
      }})";

constexpr std::string_view instance_template = R"(
struct {prefix}Instance {{
  struct OneThread : VerilatedContext {{
    OneThread() {{ threads(1); }}
  }} context;
  {prefix} top{{&context}};
  unsigned long long ticks() const {{
    const int precision = context.timeprecision();
    return precision == -15 ? 1000 : precision == -14 ? 100 : precision == -13 ? 10 : 1;
  }}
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
      [](void* instance) {{
        auto& top = static_cast<{prefix}Instance*>(instance)->top;
        top.eval();
{reset_edges}      }},
      [](void* instance) {{ static_cast<{prefix}Instance*>(instance)->top.eval(); }},
      {prefix}_run_clock,
      [](void* instance) {{ delete static_cast<{prefix}Instance*>(instance); }},
      [](void* instance) -> const void* {{ return static_cast<{prefix}Instance*>(instance)->top.rootp->vlSymsp; }},
      {state_size},
      &{prefix}_callbacks,{events}}};
  return &design;
}}
)";

std::string with_prefix(std::string_view text, const VerilatedCode& code) {
  return fmt::format(fmt::runtime(text), fmt::arg("prefix", code.prefix));
}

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
      fmt::arg("attributes",
               code.text.size() <= largest_inlined && !code.has_delays ? "[[gnu::flatten]]" : ""),
      fmt::arg("root", has_inner_eval ? "design->rootp" : "design"),
      fmt::arg("eval", has_inner_eval ? inner_eval + "(root)" : "root->eval()"),
      fmt::arg("remember", remember), fmt::arg("compare", compare));
}

// A flip-flop obeys an asynchronous reset that is active from power-up, but Verilator waits for an
// edge. So each signal that is named like a reset, and whose edges count, is given one.
std::string reset_edges(const VerilatedCode& code) {
  static const std::regex previous_level(R"(CData/\*0:0\*/ (__Vtrig\w*prev\w*);)");
  static const std::regex reset(
      R"((_|_[ani]|sys)(rst|reset|clr|clear|lock|locked|por)[nb]?(_[a-z0-9_]*)?$)");
  std::string statements;
  const std::string& header = code.root_header;
  for (std::sregex_iterator match(header.begin(), header.end(), previous_level), end; match != end;
       ++match) {
    const std::string member = match->str(1);
    const std::string signal = member.substr(0, member.find_last_not_of("_0123456789") + 1);
    const std::string name = to_lower(signal.substr(signal.rfind("__")));
    if (std::regex_search(name, reset) && name.find("clk") == std::string::npos) {
      statements += fmt::format("        top.rootp->{} ^= 1;\n", member);
    }
  }
  return statements.empty() ? "" : statements + "        top.eval();\n";
}

// Verilator keeps every module's signals in one object. Time, random numbers, files, DPI and
// SystemVerilog's containers lie outside it.
std::string state_size(const VerilatedCode& code) {
  for (const char* const outside : {"VL_TIME", "RANDOM", "VL_FOPEN", "__Vdpi", "VlQueue",
                                    "VlAssocArray", "VlClassRef", "std::string "}) {
    if (code.text.find(outside) != std::string::npos ||
        code.root_header.find(outside) != std::string::npos) {
      return "0";
    }
  }
  return code.has_delays ? "0" : fmt::format("sizeof({}__Syms)", code.prefix);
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
                     fmt::arg("bindings", bindings), fmt::arg("state_size", state_size(code)),
                     fmt::arg("reset_edges", reset_edges(code)),
                     fmt::arg("events", code.has_delays ? with_prefix(events_template, code) : ""));
}

}  // namespace

std::string design_unit(const VerilatedCode& code) {
  std::string unit(embedded_text(design_headers(), "design_abi.hpp"));
  unit += with_prefix("static LedtwinCallbacks {prefix}_callbacks;\n", code);
  if (code.text.find("VL_READMEM_N") != std::string::npos) {
    unit += with_prefix(file_search_template, code);
  }
  if (code.has_delays) {
    unit += with_prefix(endings_template, code);
  }
  for (const std::string& file : code.files) {
    unit += fmt::format("#include \"{}\"\n", file);
  }
  unit += with_prefix(instance_template, code);
  return unit + clock_loop(code) + entry_point(code);
}

}  // namespace ledtwin::sim
