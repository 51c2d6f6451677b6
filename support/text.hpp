#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ledtwin {

std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string replace_all(std::string text, std::string_view from, std::string_view to);

// Valid UTF-8 that cannot steer a terminal: control characters and stray bytes become \xNN.
// Tabs and line feeds stay if `multiline`.
std::string printable(std::string_view text, bool multiline = false);

// Safe as XML character data and as an attribute value.
std::string xml_escape(std::string_view text);

// One word of a POSIX shell command, for commands that are shown to the user.
std::string shell_quote(std::string_view text);

}  // namespace ledtwin
