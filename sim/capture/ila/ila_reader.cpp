#include "sim/capture/csv/named_columns.hpp"
#include "sim/capture/formats.hpp"
#include "sim/capture/ila/ila_probes.hpp"
#include "sim/capture/ila/ila_values.hpp"
#include "sim/capture/levels.hpp"
#include "sim/capture/limits.hpp"
#include "sim/capture/vector_name.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

constexpr std::string_view ila_sample_heading = "sample in buffer";

class IlaReader final : public Reader {
 public:
  IlaReader(TextInput input, const ReaderOptions& options)
      : input_(std::move(input)),
        rows_(input_, ila_sample_heading),
        sample_column_(rows_.require(ila_sample_heading)),
        window_column_(rows_.find("sample in window")),
        gap_column_(rows_.find("gap")),
        radixes_(rows_.headings().size(), IlaRadix::Unstated) {
    name_channels();
    info_.format = "Vivado ILA CSV";
    tick_ = set_up_ila(input_.name(), options, info_);
  }

  const Info& info() const override { return info_; }

  void select(std::span<const std::size_t> channels) override {
    check_selection(info_, channels);
    for (const std::size_t channel : channels) {
      selected_.push_back(sources_[channel]);
    }
  }

  bool next(Sample& sample) override {
    while (rows_.next()) {
      if (!last_sample_ && to_lower(rows_.cell(sample_column_)).starts_with("radix")) {
        read_radixes();
        continue;
      }
      read_time();
      for (std::size_t n = 0; n < selected_.size(); ++n) {
        read_level(selected_[n], 1U << n);
      }
      if (levels_.emit(time_, sample)) {
        return true;
      }
    }
    return false;
  }

  Time end_time() const override { return levels_.no_earlier_than_sent(time_); }
  Time resolution() const override { return tick_.length(); }
  double progress() const override { return input_.progress(); }

 private:
  struct Source {
    std::size_t column = 0;
    std::size_t bit = 0;
    std::size_t width = 1;
  };

  void name_channels() {
    const auto trigger_column = rows_.find("trigger");
    std::size_t name_bytes = 0;
    for (std::size_t column = 0; column < rows_.headings().size(); ++column) {
      const VectorName probe = parse_vector_name(rows_.headings()[column]);
      if (column == sample_column_ || column == window_column_ || column == trigger_column ||
          probe.base.empty() || probe.width > limits::vector_bits) {
        continue;
      }
      // A design's own signal may be called gap.
      if (column == gap_column_) {
        if (probe.base == "GAP") {
          continue;
        }
        gap_column_.reset();
      }
      name_bytes += probe.base.size() * probe.width;
      if (sources_.size() + probe.width > limits::channels || name_bytes > limits::name_bytes) {
        input_.fail("the probes exceed the limit of {} bits or {} MiB of names", limits::channels,
                    limits::name_bytes >> 20);
      }
      for (std::uint32_t bit = 0; bit < probe.width; ++bit) {
        info_.channels.push_back({probe.bit_name(bit)});
        sources_.push_back({column, bit, probe.width});
      }
    }
  }

  void read_radixes() {
    for (std::size_t column = 0; column < radixes_.size(); ++column) {
      radixes_[column] = parse_ila_radix(rows_.cell(column));
    }
  }

  std::int64_t count_in(std::size_t column) const {
    const auto count = parse_integer<std::int64_t>(rows_.cell(column));
    if (!count || *count < 0) {
      input_.fail("{} is not a sample's number", excerpt(rows_.cell(column)));
    }
    return *count;
  }

  void read_time() {
    const std::int64_t number = count_in(sample_column_);
    const auto time = tick_.times(number);
    if (!time) {
      input_.fail("the time is beyond the limit of {} days from zero", limits::time.count());
    }
    if (last_sample_ && number <= *last_sample_) {
      input_.fail("sample {} follows sample {}; the rows must be in order", number, *last_sample_);
    }
    if (last_sample_ && window_column_ && count_in(*window_column_) == 0) {
      input_.fail("{}", ila_window_refusal);
    }
    if (gap_column_ && rows_.cell(*gap_column_) == "1") {
      input_.fail("{}", ila_gap_refusal);
    }
    last_sample_ = number;
    time_ = *time;
  }

  void read_level(const Source& source, std::uint32_t line) {
    const std::string_view cell = rows_.cell(source.column);
    const IlaRadix radix = radixes_[source.column];
    if (!value_.parse(cell, radix, source.width)) {
      input_.fail("the probe {} has {}, which is no certain {}-bit value; {}",
                  excerpt(rows_.headings()[source.column]), excerpt(cell), source.width,
                  radix == IlaRadix::Unstated
                      ? "export it again with its row of radixes, or as VCD"
                      : "set the probe's radix to binary or hex, and export it again");
    }
    levels_.set(line, value_.bit(source.bit));
  }

  TextInput input_;
  NamedColumns rows_;
  std::size_t sample_column_;
  std::optional<std::size_t> window_column_;
  std::optional<std::size_t> gap_column_;
  std::vector<IlaRadix> radixes_;  // by column
  Info info_;
  Tick tick_;
  std::vector<Source> sources_;  // by channel
  std::vector<Source> selected_;
  IlaValue value_;
  std::optional<std::int64_t> last_sample_;
  Time time_{};
  Levels levels_;
};

}  // namespace

bool looks_like_ila(const TextInput& input) {
  return has_heading(input, ila_sample_heading);
}

std::unique_ptr<Reader> open_ila(TextInput input, const ReaderOptions& options) {
  return std::make_unique<IlaReader>(std::move(input), options);
}

}  // namespace ledtwin::capture
