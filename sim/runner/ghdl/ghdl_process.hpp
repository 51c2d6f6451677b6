#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ledtwin::sim {

// A running GHDL, with the pipes that link.vhd expects. What it prints goes to our own output. It
// ends with this object, or with this process.
class GhdlProcess {
 public:
  // `command` starts with the program's path. Throws InputError.
  GhdlProcess(const std::vector<std::string>& command, const std::filesystem::path& directory);
  GhdlProcess(const GhdlProcess&) = delete;
  GhdlProcess& operator=(const GhdlProcess&) = delete;
  ~GhdlProcess();

  void send(std::string_view lines);

  // Valid until the next call. Nothing once GHDL has ended.
  std::optional<std::string_view> receive_line();

  const std::string& last_printed() const { return printed_; }

 private:
  using Pipe = std::array<int, 2>;

  bool receive_more();
  void pass_on_printed();

  Pipe commands_{-1, -1};
  Pipe replies_{-1, -1};
  Pipe prints_{-1, -1};
  pid_t pid_ = -1;
  std::string received_;
  std::size_t taken_ = 0;
  std::string printed_;
};

}  // namespace ledtwin::sim
