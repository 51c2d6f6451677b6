#include "sim/emulation/serial_port.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "hls/emulation/protocol.hpp"
#include "support/error.hpp"

namespace ledtwin::sim {
namespace {

static_assert(hls::protocol::baud == 1'000'000, "configure() sets B1000000");

// Empty if there is no such file.
std::string first_word_of(const std::filesystem::path& file) {
  std::string word;
  std::ifstream(file) >> word;
  return word;
}

// Linux has a tty's `device` at or below its USB interface, and that below the USB device.
bool is_port_of(const std::filesystem::path& tty, const UsbSerial& usb) {
  std::error_code ignored;
  for (auto folder = std::filesystem::canonical(tty / "device", ignored);
       folder.has_relative_path(); folder = folder.parent_path()) {
    if (const std::string number = first_word_of(folder / "bInterfaceNumber"); !number.empty()) {
      const std::filesystem::path device = folder.parent_path();
      return first_word_of(device / "idVendor") + ":" + first_word_of(device / "idProduct") ==
                 usb.id &&
             (!usb.interface || number == fmt::format("{:02x}", *usb.interface));
    }
  }
  return false;
}

int open_serial_port(const std::filesystem::path& device) {
  const int descriptor = open(device.c_str(), O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor >= 0) {
    return descriptor;
  }
  const int error = errno;
  throw InputError("{}: {}", device.string(),
                   error == ENOENT ? "there is no such port; is the board plugged in?"
                   : error == EACCES
                       ? "you may not open this port; on Debian or Ubuntu, join the group dialout "
                         "and log in again"
                       : std::strerror(error));
}

}  // namespace

std::filesystem::path find_serial_port(const UsbSerial& usb, const std::filesystem::path& ttys) {
  if (usb.id.empty()) {
    throw InputError("the board's file does not say which USB port it has; name one with --port");
  }
  std::vector<std::string> found;
  std::error_code ignored;
  for (const auto& tty : std::filesystem::directory_iterator(ttys, ignored)) {
    if (is_port_of(tty.path(), usb)) {
      found.push_back("/dev/" + tty.path().filename().string());
    }
  }
  std::sort(found.begin(), found.end());
  if (found.empty()) {
    throw InputError(
        "no serial port has the board's USB id {}. Plug the board in, name a port with --port, or "
        "do without a board by --simulate",
        usb.id);
  }
  if (found.size() > 1) {
    throw InputError("the board's serial port could be any of {}; name it with --port",
                     fmt::join(found, ", "));
  }
  return found.front();
}

SerialPort::SerialPort(const std::filesystem::path& device)
    : name_(device.string()), descriptor_(open_serial_port(device)) {
  try {
    configure();
  } catch (const InputError&) {
    close(descriptor_);
    throw;
  }
}

SerialPort::~SerialPort() {
  close(descriptor_);
}

void SerialPort::configure() const {
  termios settings{};
  if (tcgetattr(descriptor_, &settings) != 0) {
    throw InputError("{}: this is not a serial port", name_);
  }
  // Two readers would each get half of the bytes.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0) {
    throw InputError("{}: another program is reading this port", name_);
  }
  cfmakeraw(&settings);
  settings.c_cflag = (settings.c_cflag & ~(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
  settings.c_iflag &= ~IXOFF;
  cfsetspeed(&settings, B1000000);
  if (tcsetattr(descriptor_, TCSANOW, &settings) != 0) {
    throw InputError("{}: cannot be set to {} baud: {}", name_, hls::protocol::baud,
                     std::strerror(errno));
  }
}

std::string SerialPort::receive() {
  constexpr int milliseconds = 50;
  pollfd ready{descriptor_, POLLIN, 0};
  if (poll(&ready, 1, milliseconds) <= 0) {
    return {};
  }
  std::array<char, 4096> buffer{};
  const ssize_t count = read(descriptor_, buffer.data(), buffer.size());
  if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) {
    throw InputError("{}: the port has gone; was the cable unplugged?", name_);
  }
  return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

Time SerialPort::now() const {
  return std::chrono::steady_clock::now() - opened_;
}

}  // namespace ledtwin::sim
