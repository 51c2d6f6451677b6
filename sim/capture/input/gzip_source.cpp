#include "sim/capture/input/gzip_source.hpp"

#include <zlib.h>

#include <new>
#include <vector>

#include "sim/capture/limits.hpp"
#include "support/error.hpp"

namespace ledtwin::capture {
namespace {

// zlib's gzread() would do, but it takes a damaged second member for the end of the file.
class GzipSource final : public ByteSource {
 public:
  GzipSource(std::string name, std::unique_ptr<ByteSource> packed)
      : name_(std::move(name)), packed_(std::move(packed)) {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, gzip_wrapper + MAX_WBITS) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read(std::span<char> out) override {
    stream_.next_out = reinterpret_cast<Bytef*>(out.data());
    stream_.avail_out = static_cast<uInt>(out.size());
    while (stream_.avail_out != 0 && (stream_.avail_in != 0 || fetch())) {
      unpack();
    }
    if (stream_.avail_out != 0 && in_member_) {
      throw InputError(
          "{}: byte {}: the gzip file is cut short; copy it again, or unpack what is left with "
          "zcat",
          name_, fetched_);
    }
    const std::size_t count = out.size() - stream_.avail_out;
    unpacked_ += count;
    if (unpacked_ > limits::unpacked_bytes) {
      throw InputError("{}: the file unpacks to more than the limit of {} GiB", name_,
                       limits::unpacked_bytes >> 30);
    }
    return count;
  }

  double progress() const override {
    return packed_->progress() * (1 - stream_.avail_in / static_cast<double>(fetched_));
  }

  bool can_rewind() const override { return packed_->can_rewind(); }

  void rewind() override {
    packed_->rewind();
    stream_.avail_in = 0;
    in_member_ = false;
    fetched_ = unpacked_ = 0;
  }

 private:
  bool fetch() {
    stream_.next_in = reinterpret_cast<Bytef*>(block_.data());
    stream_.avail_in = static_cast<uInt>(packed_->read(block_));
    fetched_ += stream_.avail_in;
    return stream_.avail_in != 0;
  }

  void unpack() {
    if (!in_member_) {
      // Block devices and tapes pad a file with zeros.
      if (*stream_.next_in == 0) {
        ++stream_.next_in;
        --stream_.avail_in;
        return;
      }
      inflateReset(&stream_);
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError("{}: byte {}: the gzip file is corrupt: {}", name_,
                       fetched_ - stream_.avail_in,
                       stream_.msg != nullptr ? stream_.msg : zError(status));
    }
    in_member_ = status == Z_OK;
  }

  std::string name_;
  std::unique_ptr<ByteSource> packed_;
  std::vector<char> block_ = std::vector<char>(1 << 16);
  z_stream stream_{};
  bool in_member_ = false;
  std::uint64_t fetched_ = 0;
  std::uint64_t unpacked_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> gunzip(std::string name, std::unique_ptr<ByteSource> packed) {
  return std::make_unique<GzipSource>(std::move(name), std::move(packed));
}

}  // namespace ledtwin::capture
