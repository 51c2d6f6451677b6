#include "sim/capture/input/zip_archive.hpp"

#include "sim/capture/input/text_input.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {

ZipArchive::ZipArchive(const std::filesystem::path& path) : name_(printable(path.string())) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) {
    throw InputError("{}: a sigrok session cannot be read from a pipe; save it to a file", name_);
  }
  int code = 0;
  archive_.reset(zip_open(path.c_str(), ZIP_RDONLY, &code));
  if (!archive_) {
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    const std::string cause = code == ZIP_ER_NOZIP ? "it is missing" : zip_error_strerror(&error);
    zip_error_fini(&error);
    throw InputError("{}: the file is cut short or corrupt: the zip directory at its end: {}",
                     name_, cause);
  }
  const auto count = static_cast<std::uint64_t>(zip_get_num_entries(archive_.get(), 0));
  for (std::uint64_t index = 0; index < count; ++index) {
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), index, 0, &status) != 0 || status.name == nullptr) {
      throw InputError("{}: entry {} of the zip directory is corrupt", name_, index + 1);
    }
    members_.push_back({status.name, index, status.size});
  }
}

void ZipArchive::start(const Member& member) {
  member_ = &member;
  offset_ = 0;
  file_.reset(zip_fopen_index(archive_.get(), member.index, 0));
  if (!file_) {
    fail_in_member(zip_strerror(archive_.get()));
  }
}

std::size_t ZipArchive::read(std::span<char> out) {
  if (!file_) {
    return 0;
  }
  const zip_int64_t count = zip_fread(file_.get(), out.data(), out.size());
  if (count < 0) {
    fail_in_member(zip_file_strerror(file_.get()));
  }
  offset_ += count;
  if (offset_ > member_->size || (count == 0 && offset_ != member_->size)) {
    fail_in_member("its size is not the one that the zip directory states");
  }
  if (count == 0) {
    file_.reset();
  }
  return count;
}

void ZipArchive::fail_in_member(const char* cause) const {
  throw InputError("{}: member {}, byte {}: the file is corrupt: {}", name_, excerpt(member_->name),
                   offset_, cause);
}

}  // namespace ledtwin::capture
