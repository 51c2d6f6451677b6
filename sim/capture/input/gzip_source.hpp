#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "sim/capture/input/byte_source.hpp"

namespace ledtwin::capture {

inline constexpr std::string_view gzip_magic = "\x1F\x8B";

// Unpacks every member of a gzip file. One that is cut short or fails its checksum is refused.
std::unique_ptr<ByteSource> gunzip(std::string name, std::unique_ptr<ByteSource> packed);

}  // namespace ledtwin::capture
