#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ledtwin::hls::detail {

// Lines of Verilog, laid out as a person would: indented, and wrapped at 100 columns.
class Listing {
 public:
  void add(int depth, std::string code, std::string remark = {});
  void comment(int depth, std::string_view text);
  void blank();
  void append(const Listing& other, int extra_depth = 0);

  bool empty() const { return lines_.empty(); }
  std::size_t size() const { return lines_.size(); }
  std::string& code(std::size_t line) { return lines_.at(line).code; }
  void drop_last() { lines_.pop_back(); }

  std::string text() const;

 private:
  struct Line {
    int depth = 0;
    std::string code;
    std::string remark;
  };

  std::vector<Line> lines_;
};

// "[7:0] name", or "name" for one bit.
std::string ranged(int width, std::string_view name);

}  // namespace ledtwin::hls::detail
