#include <cstring>

#include "sim/capture/formats.hpp"
#include "sim/capture/levels.hpp"
#include "sim/capture/limits.hpp"
#include "sim/capture/numbers.hpp"
#include "sim/capture/sigrok/sigrok_session.hpp"

namespace ledtwin::capture {
namespace {

class SigrokReader final : public Reader {
 public:
  SigrokReader(ZipArchive archive, const ReaderOptions& options)
      : archive_(std::move(archive)),
        session_(read_sigrok_session(archive_, options)),
        chunks_(archive_, session_.chunks),
        tick_(Tick::of_rate(session_.sample_rate)),
        unit_(session_.unit_size),
        mask_(word_bytes * unit_),
        buffer_(1 << 18),
        at_(unit_),
        end_(unit_) {}

  const Info& info() const override { return session_.info; }

  void select(std::span<const std::size_t> channels) override {
    check_selection(info(), channels);
    for (const std::size_t channel : channels) {
      const std::size_t bit = session_.bits[channel];
      bits_.push_back(bit);
      for (std::size_t byte = bit / 8; byte < mask_.size(); byte += unit_) {
        mask_[byte] = static_cast<char>(mask_[byte] | 1 << bit % 8);
      }
    }
  }

  bool next(Sample& sample) override {
    while (end_ - at_ >= unit_ || refill()) {
      if (bytes_before() != 0 && !skip_to_change()) {
        continue;
      }
      for (std::size_t n = 0; n < bits_.size(); ++n) {
        levels_.set(1U << n, (buffer_[at_ + bits_[n] / 8] >> bits_[n] % 8 & 1) != 0);
      }
      const Time time = end_time();
      at_ += unit_;
      if (levels_.emit(time, sample)) {
        return true;
      }
    }
    return false;
  }

  // The session's length was checked against the limit on opening.
  Time end_time() const override {
    return tick_.times(static_cast<std::int64_t>(bytes_before() / unit_)).value_or(limits::time);
  }

  Time resolution() const override { return tick_.length(); }

  double progress() const override {
    return session_.samples == 0 ? 1
                                 : static_cast<double>(bytes_before()) /
                                       static_cast<double>(session_.samples * unit_);
  }

 private:
  static constexpr std::size_t word_bytes = sizeof(std::uint64_t);

  static std::uint64_t word_at(const char* bytes) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, word_bytes);
    return word;
  }

  std::uint64_t bytes_before() const { return dropped_ + at_ - unit_; }

  // Advances to a sample that differs from its predecessor; false if the buffer holds none.
  bool skip_to_change() {
    const std::size_t unit = unit_;
    const char* const mask = mask_.data();
    const char* const end = buffer_.data() + end_;
    const char* at = buffer_.data() + at_;
    // Eight samples of any size fill whole words.
    for (const std::size_t block = word_bytes * unit; at + block <= end; at += block) {
      std::uint64_t changes = 0;
      for (std::size_t n = 0; n < block; n += word_bytes) {
        changes |= (word_at(at + n) ^ word_at(at + n - unit)) & word_at(mask + n);
      }
      if (changes != 0) {
        break;
      }
    }
    int changes = 0;
    for (; changes == 0 && at + unit <= end; at += changes == 0 ? unit : 0) {
      for (std::size_t n = 0; n < unit; ++n) {
        changes |= (at[n] ^ *(at + n - unit)) & mask[n];
      }
    }
    at_ = at - buffer_.data();
    return changes != 0;
  }

  // Keeps the previous sample, and any part of the next that the buffer ended in.
  bool refill() {
    const std::size_t drop = at_ - unit_;
    std::memmove(buffer_.data(), buffer_.data() + drop, end_ - drop);
    dropped_ += drop;
    at_ -= drop;
    end_ -= drop;
    // The room left at the end keeps skip_to_change()'s pointers inside the buffer.
    end_ += chunks_.read(std::span(buffer_).subspan(end_, buffer_.size() - end_ - mask_.size()));
    return end_ - at_ >= unit_;
  }

  ZipArchive archive_;
  SigrokSession session_;
  ZipStream chunks_;
  Tick tick_;
  std::size_t unit_;
  std::vector<std::size_t> bits_;  // of the selected channels
  std::vector<char> mask_;         // those bits, over eight samples
  std::vector<char> buffer_;       // the sample before at_ is always present
  std::size_t at_;
  std::size_t end_;
  std::uint64_t dropped_ = 0;
  Levels levels_;
};

}  // namespace

std::unique_ptr<Reader> open_sigrok(ZipArchive archive, const ReaderOptions& options) {
  return std::make_unique<SigrokReader>(std::move(archive), options);
}

}  // namespace ledtwin::capture
