#include "sim/runner/user_design.hpp"

#include <algorithm>
#include <cctype>

#include "sim/runner/verilator/compile.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

namespace fs = std::filesystem;

bool is_alphanumeric_or(std::string_view text, std::string_view others) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [&](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           others.find(letter) != std::string_view::npos;
  });
}

bool is_identifier(std::string_view text) {
  return is_alphanumeric_or(text, "_$") && text.front() != '$' &&
         std::isdigit(static_cast<unsigned char>(text.front())) == 0;
}

// One token of Verilog: 12, -3, 1.5e3, 8'hFF or "text".
bool is_literal(std::string_view text) {
  if (text.size() >= 2 && text.front() == '"' && text.back() == '"') {
    return printable(text) == text && text.find_first_of("\"\\", 1) == text.size() - 1;
  }
  text.remove_prefix(text.starts_with('-') ? 1 : 0);
  return is_alphanumeric_or(text, "_.'") &&
         (text.front() == '\'' || std::isdigit(static_cast<unsigned char>(text.front())) != 0);
}

Parameters parse_parameters(const std::vector<std::string>& texts) {
  Parameters parameters;
  for (const std::string& text : texts) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || !is_identifier(text.substr(0, equals)) ||
        !is_literal(std::string_view(text).substr(equals + 1))) {
      throw InputError("--param {}: write NAME=VALUE, with a Verilog number or a \"string\"", text);
    }
    const std::string name = text.substr(0, equals);
    std::erase_if(parameters, [&](const auto& earlier) { return earlier.first == name; });
    parameters.emplace_back(name, text.substr(equals + 1));
  }
  return parameters;
}

// Verilator expands $NAME in paths, and copies paths into the C++ that keys the cache. So it sees
// the user's files only through links with plain, fixed names.
class Links {
 public:
  Links(const fs::path& scratch, Design& design) : scratch_(scratch), design_(design) {}

  std::string directory(const fs::path& real) {
    const std::string shown = real.empty() ? "" : (real / "").string();
    for (const auto& [link, known] : design_.stand_ins) {
      if (known == shown) {
        return link;
      }
    }
    const std::string link = fmt::format("ledtwin.{}", design_.stand_ins.size());
    fs::create_directory_symlink(fs::absolute(real.empty() ? "." : real), scratch_ / link);
    searched.push_back("-I" + link);
    return design_.stand_ins.emplace_back(link + "/", shown).first;
  }

  std::string file(const fs::path& real) {
    std::error_code ignored;
    if (fs::is_other(real, ignored)) {
      throw InputError("{}: cannot read: it is not a regular file", real.string());
    }
    read_file(real);
    const std::string folder = directory(real.parent_path());
    if (is_alphanumeric_or(real.filename().string(), "_.-")) {
      return folder + real.filename().string();
    }
    const std::string link = fmt::format("ledtwin.{}.{}", design_.stand_ins.size(),
                                         real.extension() == ".v" ? "v" : "sv");
    fs::create_symlink(fs::absolute(real), scratch_ / link);
    return design_.stand_ins.emplace_back(link, real.string()).first;
  }

  std::vector<std::string> searched;

 private:
  const fs::path& scratch_;
  Design& design_;
};

Sources linked_sources(const DesignOptions& options, const fs::path& scratch, Design& design) {
  Sources sources{.top = options.top, .directory = scratch, .time_limit = options.time_limit};
  Links links(scratch, design);
  for (const fs::path& directory : options.include_directories) {
    std::error_code ignored;
    if (!fs::is_directory(directory, ignored)) {
      throw InputError("--include {}: it is not a directory", directory.string());
    }
    links.directory(directory);
  }
  links.directory({});
  for (const fs::path& file : options.files) {
    sources.files.emplace_back(links.file(file));
  }
  sources.verilator_flags = links.searched;
  for (const std::string& define : options.defines) {
    if (!is_identifier(define.substr(0, define.find('=')))) {
      throw InputError("--define {}: write NAME or NAME=VALUE", define);
    }
    sources.verilator_flags.push_back("-D" + define);
  }
  return sources;
}

// A .v file is read as SystemVerilog, or else as Verilog-2005, where `bit` and `do` are names.
std::vector<DesignPort> discover_ports(Sources& sources, const Parameters& parameters) {
  const auto attempt = [&] {
    Sources with_values = sources;
    for (const auto& [name, value] : parameters) {
      with_values.verilator_flags.push_back(fmt::format("-G{}={}", name, value));
    }
    return find_ports(with_values);
  };
  try {
    return attempt();
  } catch (const InputError& first) {
    if (std::string_view(first.what()).find("syntax error") == std::string_view::npos) {
      throw;
    }
    sources.verilator_flags.emplace_back("+1364-2005ext+v");
    try {
      return attempt();
    } catch (const InputError&) {
      throw InputError("{}", first.what());
    }
  }
}

}  // namespace

std::string Design::with_real_paths(std::string message) const {
  for (const auto& [link, real] : stand_ins) {
    message = replace_all(std::move(message), fmt::format("./{}", link), link);
    message = replace_all(std::move(message), link, real);
  }
  return message;
}

Design build_design(const DesignOptions& options, std::vector<HarnessPin> pins) {
  if (!is_identifier(options.top)) {
    throw InputError("--top {}: it is not a module's name", options.top);
  }
  const Parameters parameters = parse_parameters(options.parameters);
  const ScratchDirectory scratch;
  Design design;
  Sources sources = linked_sources(options, scratch.path(), design);
  try {
    design.port_map = map_ports(std::move(pins), discover_ports(sources, parameters), options.pins);
    design.start = compile_design(sources, design.port_map, parameters).start;
  } catch (const InputError& error) {
    throw InputError("{}", design.with_real_paths(error.what()));
  }
  return design;
}

}  // namespace ledtwin::sim
