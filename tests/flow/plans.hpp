#pragma once

#include "flow/plan.hpp"
#include "sim/chips/registry.hpp"
#include "support/files.hpp"
#include "tests/helpers.hpp"

namespace ledtwin::test {

inline flow::Plan plan_for(const std::string& chip, const std::string& board,
                           const flow::BuildOptions& options = {}) {
  return flow::make_plan(sim::find_chip(chip), flow::load_board(board), options);
}

inline flow::Board board_from(const std::string& text) {
  const ScratchDirectory scratch;
  write_file(scratch / "mine.toml", text);
  return flow::load_board(scratch / "mine.toml");
}

}  // namespace ledtwin::test
