#pragma once

#include <zip.h>
#include <zlib.h>

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "support/files.hpp"

namespace ledtwin::capture {

using ZipMembers = std::vector<std::pair<std::string, std::string>>;

// The bytes of a zip file with these names and contents.
inline std::string zipped(const ZipMembers& members, bool compressed = true) {
  const ScratchDirectory scratch;
  zip_t* archive = zip_open((scratch / "new.zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, content] : members) {
    zip_source_t* source = zip_source_buffer(archive, content.data(), content.size(), 0);
    const zip_int64_t index = zip_file_add(archive, name.c_str(), source, 0);
    zip_set_file_compression(archive, index, compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 1);
    zip_file_set_mtime(archive, index, 1'000'000'000, 0);
  }
  if (zip_close(archive) != 0) {
    throw std::runtime_error("cannot write a zip file");
  }
  return read_file(scratch / "new.zip");
}

// One gzip member.
inline std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 1, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

}  // namespace ledtwin::capture
