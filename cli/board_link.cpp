#include "cli/board_link.hpp"

#include "support/process.hpp"

namespace ledtwin::cli {

const char* command_for(sim::Purpose purpose) {
  return purpose == sim::Purpose::Emulator ? "watch" : "self-test";
}

CLI::Option* add_port_option(CLI::App& parser, std::string& port) {
  return parser
      .add_option("--port", port, "The board's serial port (default: found by its USB id)")
      ->type_name("DEVICE");
}

std::unique_ptr<sim::SerialPort> open_port(const std::string& port,
                                           const flow::StoredLink& linked) {
  return std::make_unique<sim::SerialPort>(port.empty() ? sim::find_serial_port(linked.usb)
                                                        : std::filesystem::path(port));
}

void advise_on(const sim::NoPackets& error, const std::string& folder) {
  throw InputError(
      "{}. Either the FPGA does not run this folder's bitstream, or that is not its port. To load "
      "it: {}",
      error.what(), command_line({"ledtwin", "flash", folder}));
}

}  // namespace ledtwin::cli
