#pragma once

#include <cstdint>
#include <vector>

#include "sim/capture/input/zip_archive.hpp"
#include "sim/capture/reader.hpp"

namespace ledtwin::capture {

// What a .sr file's metadata and directory say about its logic samples.
struct SigrokSession {
  Info info;
  Hertz sample_rate = 0;
  std::size_t unit_size = 0;      // bytes in a sample
  std::vector<std::size_t> bits;  // each channel's place in a sample
  ZipStream::Members chunks;      // in order
  std::uint64_t samples = 0;
};

SigrokSession read_sigrok_session(const ZipArchive& archive, const ReaderOptions& options);

}  // namespace ledtwin::capture
