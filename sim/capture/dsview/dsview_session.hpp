#pragma once

#include <cstdint>
#include <vector>

#include "sim/capture/input/zip_archive.hpp"
#include "sim/capture/reader.hpp"

namespace ledtwin::capture {

// What a .dsl file's header and directory say about its logic samples.
struct DsviewSession {
  Info info;
  Hertz sample_rate = 0;
  std::uint64_t samples = 0;
  std::vector<ZipStream::Members> blocks;  // each channel's, in order: a bit a sample, lowest first
};

DsviewSession read_dsview_session(const ZipArchive& archive, const ReaderOptions& options);

}  // namespace ledtwin::capture
