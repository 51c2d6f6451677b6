#include "sim/capture/input/ini.hpp"

#include "sim/capture/input/text_input.hpp"
#include "sim/capture/numbers.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

// Undoes the escapes of a GLib key file that can occur in a channel's name.
std::string unescape_key_value(std::string_view value) {
  std::string text;
  for (std::size_t at = 0; at < value.size(); ++at) {
    const std::string_view pair = value.substr(at, 2);
    text += pair == "\\s" || pair == "\\t" ? ' ' : value[at];
    at += pair == "\\s" || pair == "\\t" || pair == "\\\\" ? 1 : 0;
  }
  return text;
}

}  // namespace

std::vector<IniSection> read_ini(const ZipArchive& archive, std::string_view member) {
  const std::string text = archive.read_text(member).value_or("");
  std::vector<IniSection> sections(1);
  std::size_t number = 0;
  for (std::string_view line : split(text, '\n')) {
    ++number;
    line = trim(line);
    if (line.starts_with('[')) {
      sections.resize(sections.size() + (sections.back().empty() ? 0 : 1));
    } else if (const auto equals = line.find('='); equals != std::string_view::npos) {
      sections.back()[std::string(trim(line.substr(0, equals)))] =
          unescape_key_value(trim(line.substr(equals + 1)));
    } else if (!line.empty() && !line.starts_with('#')) {
      throw InputError("{}: member '{}', line {}: {} is not of the form key=value", archive.name(),
                       member, number, excerpt(line));
    }
  }
  return sections;
}

Hertz session_rate(const ZipArchive& archive, const IniSection& keys) {
  const auto stated = keys.find("samplerate");
  if (const auto rate = stated != keys.end() ? parse_sample_rate(stated->second) : std::nullopt) {
    return *rate;
  }
  throw InputError("{}: the session states {}; give it, as in --sample-rate 24MHz", archive.name(),
                   stated == keys.end() ? "no sample rate"
                                        : "an unusable sample rate, " + excerpt(stated->second));
}

}  // namespace ledtwin::capture
