#pragma once

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include "sim/core/chip.hpp"
#include "sim/core/findings.hpp"
#include "sim/picture/layout.hpp"

// What the commands that show a chain's display have in common.
namespace ledtwin::cli {

using Json = nlohmann::ordered_json;

struct LayoutArguments {
  std::string name;
  int rotation = 0;
  bool reversed = false;
};

void add_layout_options(CLI::App& app, LayoutArguments& arguments);

// Digits or a bar unless a layout is named. Throws InputError if it does not suit the chip.
picture::Layout choose_layout(const sim::Chip& chip, const LayoutArguments& arguments);

picture::Frame to_frame(const sim::Chip& chip, const std::vector<sim::ChipState>& states);

// The drawing, then a line of values for each chip.
std::string describe_display(const sim::Chip& chip, const std::vector<sim::ChipState>& states,
                             const picture::Layout& layout);

// Adds `chips`, `findings` and, for a matrix, `picture`.
void add_display_json(Json& json, const sim::Chip& chip, const std::vector<sim::ChipState>& states,
                      const picture::Layout& layout, const std::vector<sim::Finding>& findings);

std::int64_t nanoseconds(Time time);

// On one line, with invalid UTF-8 replaced.
std::string dump_json(const Json& json);
// An object without its braces, with a line for each member and each element of a list.
std::string dump_members(const Json& object);

}  // namespace ledtwin::cli
