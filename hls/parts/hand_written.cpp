#include "hls/parts/hand_written.hpp"

#include <fmt/format.h>

#include "hls/lang/design.hpp"
#include "support/embedded.hpp"
#include "support/text.hpp"

namespace ledtwin {
EmbeddedFiles hand_written_rtl();
}

namespace ledtwin::hls {
namespace {

// A clone's file waives this for all of its modules.
std::string without_waiver(std::string_view name) {
  return replace_all(
      std::string(embedded_text(hand_written_rtl(), fmt::format("ledtwin_{}.v", name))),
      "// verilator lint_off SYNCASYNCNET\n", "");
}

}  // namespace

HandWrittenModule::HandWrittenModule(std::string_view name,
                                     const std::map<std::string, std::int64_t>& parameters)
    : Module(from_verilog(without_waiver(name), parameters)) {
  detail::data_of(*this).name = name;
}

}  // namespace ledtwin::hls
