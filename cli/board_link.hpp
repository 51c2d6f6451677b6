#pragma once

#include <CLI/CLI.hpp>
#include <memory>

#include "flow/report.hpp"
#include "sim/emulation/packet_reader.hpp"
#include "sim/emulation/serial_port.hpp"

// What `watch` and `self-test` have in common.
namespace ledtwin::cli {

// The command that listens to a design with this purpose.
const char* command_for(sim::Purpose purpose);

CLI::Option* add_port_option(CLI::App& parser, std::string& port);

// The port named, or else the one that has the board's USB id.
std::unique_ptr<sim::SerialPort> open_port(const std::string& port, const flow::StoredLink& linked);

// Throws the same as an InputError, with what to try.
[[noreturn]] void advise_on(const sim::NoPackets& error, const std::string& folder);

}  // namespace ledtwin::cli
