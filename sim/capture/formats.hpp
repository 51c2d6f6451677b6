#pragma once

#include <filesystem>
#include <memory>

#include "sim/capture/input/text_input.hpp"
#include "sim/capture/reader.hpp"

// One parser per format. open() chooses among them.
namespace ledtwin::capture {

std::unique_ptr<Reader> open_vcd(TextInput input, const ReaderOptions& options);
std::unique_ptr<Reader> open_csv(TextInput input, const ReaderOptions& options);
std::unique_ptr<Reader> open_sigrok(const std::filesystem::path& path,
                                    const ReaderOptions& options);

}  // namespace ledtwin::capture
