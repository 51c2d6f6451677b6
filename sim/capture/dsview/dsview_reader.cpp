#include <bit>

#include "sim/capture/dsview/dsview_session.hpp"
#include "sim/capture/formats.hpp"
#include "sim/capture/levels.hpp"
#include "sim/capture/limits.hpp"
#include "sim/capture/numbers.hpp"

namespace ledtwin::capture {
namespace {

static_assert(std::endian::native == std::endian::little, "samples are read 64 at a time");

class DsviewReader final : public Reader {
 public:
  DsviewReader(ZipArchive archive, const ReaderOptions& options)
      : archive_(std::move(archive)),
        session_(read_dsview_session(archive_, options)),
        tick_(Tick::of_rate(session_.sample_rate)) {}

  const Info& info() const override { return session_.info; }

  void select(std::span<const std::size_t> channels) override {
    check_selection(info(), channels);
    for (const std::size_t channel : channels) {
      lanes_.push_back({ZipStream(archive_, session_.blocks[channel])});
    }
  }

  bool next(Sample& sample) override {
    while (changes_ == 0 && !lanes_.empty() && words_read_ * word_samples < session_.samples) {
      read_word();
    }
    if (changes_ == 0) {
      finish();
      return false;
    }
    const int bit = std::countr_zero(changes_);
    changes_ &= changes_ - 1;
    position_ = (words_read_ - 1) * word_samples + bit;
    for (std::size_t n = 0; n < lanes_.size(); ++n) {
      levels_.set(1U << n, (lanes_[n].word >> bit & 1) != 0);
    }
    return levels_.emit(end_time(), sample);
  }

  // The session's length was checked against the limit on opening.
  Time end_time() const override {
    return tick_.times(static_cast<std::int64_t>(position_)).value_or(limits::time);
  }

  Time resolution() const override { return tick_.length(); }

  double progress() const override {
    return session_.samples == 0
               ? 1
               : static_cast<double>(position_) / static_cast<double>(session_.samples);
  }

 private:
  static constexpr std::uint64_t word_samples = 64;
  static constexpr std::size_t buffer_words = 4096;

  struct Lane {
    ZipStream stream;
    std::vector<std::uint64_t> buffer = std::vector<std::uint64_t>(buffer_words);
    std::uint64_t word = 0;

    std::size_t refill() {
      return stream.read({reinterpret_cast<char*>(buffer.data()), buffer_words * sizeof(word)});
    }
  };

  // Marks in changes_ which of the next 64 samples differ from the one before.
  void read_word() {
    const std::size_t index = words_read_ % buffer_words;
    changes_ = words_read_ == 0 ? 1 : 0;
    for (Lane& lane : lanes_) {
      if (index == 0) {
        lane.refill();
      }
      const std::uint64_t last = lane.word >> (word_samples - 1);
      lane.word = lane.buffer[index];
      changes_ |= lane.word ^ (lane.word << 1 | last);
    }
    const std::uint64_t left = session_.samples - words_read_ * word_samples;
    if (left < word_samples) {
      changes_ &= (std::uint64_t{1} << left) - 1;
    }
    ++words_read_;
  }

  // A block's checksum is at its end, past any padding.
  void finish() {
    for (Lane& lane : lanes_) {
      while (lane.refill() != 0) {
      }
    }
    position_ = session_.samples;
  }

  ZipArchive archive_;
  DsviewSession session_;
  Tick tick_;
  std::vector<Lane> lanes_;  // the selected channels
  std::uint64_t words_read_ = 0;
  std::uint64_t changes_ = 0;
  std::uint64_t position_ = 0;  // in samples
  Levels levels_;
};

}  // namespace

std::unique_ptr<Reader> open_dsview(ZipArchive archive, const ReaderOptions& options) {
  return std::make_unique<DsviewReader>(std::move(archive), options);
}

}  // namespace ledtwin::capture
