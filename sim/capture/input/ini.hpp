#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sim/capture/input/zip_archive.hpp"
#include "support/units.hpp"

// The settings of a sigrok session, or of DSView's, which descends from it.
namespace ledtwin::capture {

using IniSection = std::map<std::string, std::string, std::less<>>;

// The sections of a member of the archive, in order.
std::vector<IniSection> read_ini(const ZipArchive& archive, std::string_view member);

// The value of `samplerate`. Throws InputError, asking for --sample-rate, if there is none.
Hertz session_rate(const ZipArchive& archive, const IniSection& keys);

}  // namespace ledtwin::capture
