#pragma once

#include <zip.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace ledtwin::capture {

// Streams the members of a zip file, one at a time. Throws InputError, naming file and member.
class ZipArchive {
 public:
  struct Member {
    std::string name;
    std::uint64_t index = 0;
    std::uint64_t size = 0;  // unpacked
  };

  explicit ZipArchive(const std::filesystem::path& path);

  const std::string& name() const { return name_; }
  const std::vector<Member>& members() const { return members_; }

  // `member` is one of members().
  void start(const Member& member);

  // Returns 0 once the started member is used up, and its size and checksum have proved right.
  std::size_t read(std::span<char> out);

 private:
  struct Closer {
    void operator()(zip_t* archive) const { zip_discard(archive); }
    void operator()(zip_file_t* file) const { zip_fclose(file); }
  };

  [[noreturn]] void fail_in_member(const char* cause) const;

  std::string name_;
  std::unique_ptr<zip_t, Closer> archive_;
  std::vector<Member> members_;
  std::unique_ptr<zip_file_t, Closer> file_;
  const Member* member_ = nullptr;
  std::uint64_t offset_ = 0;
};

}  // namespace ledtwin::capture
