#include "sim/capture/input/byte_source.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

constexpr std::size_t magic_bytes = 32;

OpenFile open_for_reading(const std::filesystem::path& path) {
  OpenFile file(std::fopen(path.c_str(), "rbe"));
  if (!file) {
    const char* const cause = std::strerror(errno);
    throw InputError("{}: cannot read: {}", printable(path.string()), cause);
  }
  return file;
}

}  // namespace

FileSource::FileSource(const std::filesystem::path& path)
    : FileSource(printable(path.string()), open_for_reading(path)) {}

FileSource::FileSource(std::string name, OpenFile file)
    : name_(std::move(name)), file_(std::move(file)), magic_(magic_bytes, '\0') {
  if (struct stat status{}; fstat(fileno(file_.get()), &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = status.st_size;
  }
  magic_.resize(read_from_file(magic_));
}

std::size_t FileSource::read_from_file(std::span<char> out) {
  const std::size_t count = std::fread(out.data(), 1, out.size(), file_.get());
  if (std::ferror(file_.get()) != 0) {
    throw InputError("{}: cannot read: {}", name_, std::strerror(errno));
  }
  return count;
}

std::size_t FileSource::read(std::span<char> out) {
  std::size_t count =
      position_ < magic_.size() ? magic_.copy(out.data(), out.size(), position_) : 0;
  count += read_from_file(out.subspan(count));
  position_ += count;
  return count;
}

double FileSource::progress() const {
  if (size_ == 0) {
    return std::feof(file_.get()) != 0 ? 1 : 0;
  }
  return std::min(1.0, static_cast<double>(position_) / static_cast<double>(size_));
}

void FileSource::rewind() {
  if (std::fseek(file_.get(), static_cast<long>(magic_.size()), SEEK_SET) != 0) {
    throw InputError("{}: cannot read it again: {}", name_, std::strerror(errno));
  }
  position_ = 0;
}

}  // namespace ledtwin::capture
