#pragma once

#include <string>

#include "ledtwin/hls.hpp"
#include "tests/helpers.hpp"

namespace ledtwin::test {

// The message of the DesignError that `action` throws, without its place. That place must be in the
// caller's file, from `lines_before` above the call to the call's last line.
template <typename Action>
std::string mistake_in(Action action, int lines_before = 3, hls::Where call = {}) {
  const std::string message = error_of(action);
  const std::string file = std::string(call.file) + ':';
  if (!message.starts_with(file)) {
    return "(not in the caller's file) " + message;
  }
  constexpr int longest_call = 6;
  const int line = std::stoi(message.substr(file.size()));
  if (line < call.line - lines_before || line > call.line + longest_call) {
    return "(far from the caller's line) " + message;
  }
  return message.substr(message.find(": ", file.size()) + 2);
}

// "file:line", so many lines from the caller's.
inline std::string line_at(int offset, hls::Where call = {}) {
  return std::string(call.file) + ':' + std::to_string(call.line + offset);
}

}  // namespace ledtwin::test
