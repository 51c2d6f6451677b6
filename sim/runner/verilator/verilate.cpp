#include "sim/runner/verilator/verilate.hpp"

#include <algorithm>
#include <regex>

#include "sim/runner/verilator/shim.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

namespace fs = std::filesystem;

// Left alone, the library would end the whole program on $finish, $stop or an endless loop.
constexpr std::string_view runtime_source = R"unit(#define VL_USER_FATAL
#define VL_USER_FINISH
#include <verilated.cpp>
#include <verilated_threads.cpp>
#include <stdexcept>
void vl_fatal(const char* file, int line, const char*, const char* message) {
  throw std::runtime_error(std::string(file) + ":" + std::to_string(line) + ": " + message);
}
void vl_finish(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "the design called $finish");
}
extern "C" const char* ledtwin_runtime_version() {
  return VERILATOR_VERSION;
}
)unit";

// The `verilator` script hands its arguments to a shell; the program behind it does not.
std::string verilator_program() {
  for (const char* name : {"verilator_bin", "verilator"}) {
    if (find_program(name)) {
      return name;
    }
  }
  throw InputError(
      "this needs Verilator 5, which is not on the PATH; install the package verilator");
}

std::string ask_verilator(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), verilator_program());
  return std::string(trim(run_process(arguments).output));
}

// Verilator writes a character that C++ forbids as "__0" and its code, and guards C++ keywords.
std::string verilog_name(const std::string& member) {
  std::string name = replace_all(member, "__SYM__", "");
  for (std::size_t at = 0; (at = name.find("__0", at)) != std::string::npos; ++at) {
    name.replace(at, 5, 1, static_cast<char>(std::stoi(name.substr(at + 3, 2), nullptr, 16)));
  }
  return name;
}

// Verilator lists the top's ports in its header, as in `VL_IN8(&clk,0,0);`. Here they keep their
// C++ names.
std::vector<DesignPort> port_members(const std::string& header) {
  static const std::regex declaration(R"(VL_(INOUT|IN|OUT)\w*\(&(\w+),(-?\d+),(-?\d+))");
  std::vector<DesignPort> ports;
  for (std::sregex_iterator match(header.begin(), header.end(), declaration), end; match != end;
       ++match) {
    const int left = std::stoi(match->str(3));
    const int right = std::stoi(match->str(4));
    ports.push_back({match->str(2), std::abs(left - right) + 1, std::min(left, right),
                     match->str(1) != "OUT", match->str(1) != "IN"});
  }
  return ports;
}

void run_verilator(const Sources& sources, const std::string& prefix, const fs::path& directory) {
  std::vector<std::string> command = {verilator_program(),
                                      "--cc",
                                      "-O3",
                                      "--no-timing",
                                      "--no-decoration",
                                      "--no-skip-identical",
                                      "-Wno-fatal",
                                      "-Wno-lint",
                                      "-Wno-style",
                                      "--prefix",
                                      prefix,
                                      "--top-module",
                                      sources.top,
                                      "--Mdir",
                                      fs::absolute(directory).string()};
  command.insert(command.end(), sources.verilator_flags.begin(), sources.verilator_flags.end());
  for (const fs::path& file : sources.files) {
    command.push_back(file.is_absolute() ? file.string() : ("." / file).string());
  }
  const ProcessResult result = run_process(command, {sources.directory, sources.time_limit});
  if (result.timed_out) {
    throw InputError("Verilator was stopped by the time limit");
  }
  if (!result.ok()) {
    throw InputError("Verilator cannot compile the design:\n{}",
                     printable(trim(result.output), true));
  }
}

}  // namespace

fs::path verilate(const Sources& sources, const std::string& prefix, const fs::path& directory) {
  run_verilator(sources, prefix, directory);
  VerilatedCode code{.prefix = prefix,
                     .ports = port_members(read_file(directory / (prefix + ".h")))};
  for (const auto& entry : fs::directory_iterator(directory)) {
    if (entry.path().extension() == ".cpp") {
      code.files.push_back(entry.path().filename().string());
      code.text += read_file(entry.path());
    }
  }
  std::sort(code.files.begin(), code.files.end());
  fs::path path = directory / (prefix + ".unit.cpp");
  write_file(path, design_unit(code));
  return path;
}

std::vector<DesignPort> find_ports(const Sources& sources) {
  const ScratchDirectory scratch;
  run_verilator(sources, "Vports", scratch.path());
  std::vector<DesignPort> ports = port_members(read_file(scratch / "Vports.h"));
  for (DesignPort& port : ports) {
    port.name = verilog_name(port.name);
  }
  return ports;
}

std::string verilator_runtime_unit() {
  return std::string(runtime_source);
}

std::vector<std::string> verilator_compile_flags() {
  static const std::string root = ask_verilator({"--getenv", "VERILATOR_ROOT"});
  return {"-isystem", root + "/include", "-isystem", root + "/include/vltstd", "-w"};
}

std::string verilator_version() {
  static const std::string version = ask_verilator({"--version"});
  return version;
}

}  // namespace ledtwin::sim
