#include "sim/capture/reader.hpp"

#include <array>

#include "sim/capture/formats.hpp"
#include "sim/capture/fst/fst_source.hpp"
#include "sim/capture/input/gzip_source.hpp"
#include "sim/capture/limits.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

struct ForeignFormat {
  std::string_view magic;
  std::string_view advice;
};

constexpr std::array foreign_formats = {
    ForeignFormat{gzip_magic, "it is compressed twice; unpack it with gunzip"},
    ForeignFormat{"PK\x03\x04", "it is a zip file inside gzip; unpack it with gunzip"},
    ForeignFormat{"\xFD\x37zXZ", "it is compressed; unpack it with unxz"},
    ForeignFormat{"\x28\xB5\x2F\xFD", "it is compressed; unpack it with unzstd"},
    ForeignFormat{"GHDLwave", "it is a GHW dump; run GHDL with --vcd"},
    ForeignFormat{"<SALEAE>", "it is Saleae's binary export; export the raw data as CSV"},
    ForeignFormat{"\xD0\xCF\x11\xE0", "it is a spreadsheet; save it as CSV"}};

bool looks_like_vcd(std::string_view start) {
  for (const std::string_view line : split(start.substr(0, 1 << 16), '\n')) {
    for (const std::string_view keyword :
         {"$date", "$version", "$comment", "$timescale", "$scope", "$var", "$enddefinitions"}) {
      if (trim(line).starts_with(keyword)) {
        return true;
      }
    }
  }
  return false;
}

void check_options(const ReaderOptions& options) {
  if (const auto rate = options.sample_rate; rate && (*rate < 1 || *rate > limits::sample_rate)) {
    throw InputError("--sample-rate must be from 1 Hz to {}",
                     format_frequency(limits::sample_rate));
  }
  if (const auto unit = options.time_unit;
      unit && (*unit < Time(1) || *unit > std::chrono::seconds(1))) {
    throw InputError("--time-unit must be from 1 ps to 1 s");
  }
  if (options.frame_gap && *options.frame_gap <= Time::zero()) {
    throw InputError("--frame-gap must be more than zero");
  }
  if (const auto bits = options.address_bits; bits && *bits != 7 && *bits != 8) {
    throw InputError("--address-bits must be 7 or 8");
  }
}

void refuse_foreign_formats(const TextInput& input) {
  const std::string_view start = input.peek();
  if (trim(start).empty()) {
    throw InputError("{}: the file is empty", input.name());
  }
  const auto refuse = [&](std::string_view advice) {
    throw InputError("{}: not a kind of capture that can be read: {}", input.name(), advice);
  };
  for (const ForeignFormat& format : foreign_formats) {
    if (start.starts_with(format.magic)) {
      refuse(format.advice);
    }
  }
  if (starts_like_fst(start)) {
    refuse("it is an FST dump inside gzip; unpack it with gunzip");
  }
  if (constexpr std::size_t tar_mark = 257;
      start.size() > tar_mark && start.substr(tar_mark).starts_with("ustar")) {
    refuse("it is a tar archive; unpack it with tar");
  }
}

// An option that would do nothing is more likely a mistake than a wish.
void refuse_thresholds(const std::string& name, const ReaderOptions& options) {
  if (!options.thresholds.empty()) {
    throw InputError("{}: --threshold is for a CSV of volts, which this is not", name);
  }
}

void refuse_table_options(const std::string& name, const ReaderOptions& options) {
  if (options.frame_gap || options.address_bits) {
    throw InputError("{}: {} is for a table of decoded bytes, which this is not", name,
                     options.frame_gap ? "--frame-gap" : "--address-bits");
  }
}

std::unique_ptr<Reader> open_zip(ZipArchive archive, const ReaderOptions& options) {
  refuse_thresholds(archive.name(), options);
  refuse_table_options(archive.name(), options);
  const bool dsview = archive.has("header") && !archive.has("metadata");
  return (dsview ? open_dsview : open_sigrok)(std::move(archive), options);
}

std::unique_ptr<Reader> open_text(TextInput input, const ReaderOptions& options) {
  refuse_foreign_formats(input);
  const bool vcd = looks_like_vcd(input.peek());
  if (!vcd && looks_like_table(input)) {
    refuse_thresholds(input.name(), options);
    return open_table(std::move(input), options);
  }
  refuse_table_options(input.name(), options);
  if (vcd || looks_like_ila(input)) {
    refuse_thresholds(input.name(), options);
    return (vcd ? open_vcd : open_ila)(std::move(input), options);
  }
  return open_csv(std::move(input), options);
}

}  // namespace

std::unique_ptr<Reader> open(const std::filesystem::path& path, const ReaderOptions& options) {
  check_options(options);
  const std::string name = printable(path.string());
  auto file = std::make_unique<FileSource>(path);
  const std::string magic(file->magic());
  if (magic.starts_with("PK\x03\x04") || magic.starts_with("PK\x05\x06")) {
    return open_zip(ZipArchive(path), options);
  }
  if (starts_like_fst(magic)) {
    refuse_thresholds(name, options);
    refuse_table_options(name, options);
    return open_fst(path, options);
  }
  if (magic.starts_with(gzip_magic)) {
    return open_text(TextInput(name, gunzip(name, std::move(file))), options);
  }
  return open_text(TextInput(name, std::move(file)), options);
}

}  // namespace ledtwin::capture
