#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "flow/board.hpp"
#include "sim/emulation/linked_design.hpp"

namespace ledtwin::flow {

struct BuildResult;
struct Plan;

inline constexpr const char* report_file = "report.json";
inline constexpr int report_version = 1;

// By file name.
using Checksums = std::map<std::string, std::string>;

std::string checksum_of(const std::filesystem::path& file);

// Of the files in a directory, but for its report.
Checksums checksums_of(const std::filesystem::path& directory);

std::string report_json(const Plan& plan, const BuildResult& result, const Checksums& files);

// What `watch` and `self-test` need of a design that reports to the PC.
struct StoredLink {
  sim::Link link;
  BuiltFpga fpga;
  sim::UsbSerial usb;
  Hertz bus_clock = 0;

  sim::Purpose purpose() const {
    return link.script ? sim::Purpose::SelfTest : sim::Purpose::Emulator;
  }
};

// What later commands need from a build folder.
struct StoredBuild {
  std::string chip;
  std::string board;
  bool ok = false;
  bool verified = false;
  std::string bitstream;
  Loader loader;
  Checksums files;
  std::optional<StoredLink> linked;
};

// Empty if the folder has no report. Throws InputError if it is damaged, too new or not ledtwin's.
std::optional<StoredBuild> read_report(const std::filesystem::path& folder);

}  // namespace ledtwin::flow
