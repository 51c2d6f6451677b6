#include "cli/live_view.hpp"

#include <unistd.h>

#include <algorithm>

#include "cli/console.hpp"
#include "support/error.hpp"

namespace ledtwin::cli {

bool LiveView::has_terminal() {
  return isatty(STDOUT_FILENO) != 0;
}

void LiveView::draw(const picture::Frame& frame, std::string_view caption) {
  const std::string text = picture::draw_terminal(frame, layout_, terminal_style());
  // Writing over the old picture does not flicker, as wiping it first would.
  fmt::print("{}{}{}\x1b[K\n\x1b[J", lines_drawn_ == 0 ? "" : fmt::format("\x1b[{}A", lines_drawn_),
             text, caption);
  std::fflush(stdout);
  lines_drawn_ = std::count(text.begin(), text.end(), '\n') + 1;
}

void LiveView::wipe() {
  if (lines_drawn_ != 0) {
    fmt::print("\x1b[{}A\x1b[J", lines_drawn_);
    lines_drawn_ = 0;
  }
}

}  // namespace ledtwin::cli
