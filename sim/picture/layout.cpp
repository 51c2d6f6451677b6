#include "sim/picture/layout.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::picture {
namespace {

struct NamedLayout {
  std::string_view name;
  Layout layout;
};

constexpr std::array named_layouts = {
    NamedLayout{"digits", {.shape = Shape::Digits}},
    NamedLayout{"fc16", {.shape = Shape::Matrix, .bit_7_first = true}},
    NamedLayout{"parola", {.shape = Shape::Matrix}},
    NamedLayout{"icstation", {.shape = Shape::Matrix, .digit_7_first = true}},
    NamedLayout{"generic",
                {.shape = Shape::Matrix,
                 .digits_are_columns = true,
                 .digit_7_first = true,
                 .bit_7_first = true}},
    NamedLayout{"bar", {.shape = Shape::Bar}}};

// The eye's response, over a floor that keeps the faintest duty apart from dark.
double perceived(double duty) {
  constexpr double floor = 0.25;
  constexpr double gamma = 2.2;
  return duty > 0 ? floor + (1 - floor) * std::pow(std::min(duty, 1.0), 1 / gamma) : 0;
}

struct DigitBit {
  int digit;
  int bit;
};

DigitBit wired_to(const Layout& layout, int column, int row) {
  if (layout.shape == Shape::Digits) {
    return {7 - column, 7 - row};
  }
  for (int turned = 0; turned < layout.rotation; turned += 90) {
    column = std::exchange(row, 7 - column);
  }
  const int digit = layout.digits_are_columns ? column : row;
  const int bit = layout.digits_are_columns ? row : column;
  return {layout.digit_7_first ? 7 - digit : digit, layout.bit_7_first ? 7 - bit : bit};
}

double duty_at(const ModuleLight& chip, const Layout& layout, int column, int row) {
  if (layout.shape == Shape::Bar) {
    return chip.channels[15 - column];
  }
  const auto [digit, bit] = wired_to(layout, column, row);
  return (chip.lit[digit] >> bit & 1) != 0 ? chip.brightness[digit] : 0;
}

}  // namespace

std::vector<std::string> layout_names() {
  std::vector<std::string> names;
  names.reserve(named_layouts.size());
  for (const NamedLayout& named : named_layouts) {
    names.emplace_back(named.name);
  }
  return names;
}

Layout find_layout(std::string_view name, int rotation, bool reversed) {
  for (auto [known, layout] : named_layouts) {
    if (known != to_lower(name)) {
      continue;
    }
    if (rotation < 0 || rotation > 270 || rotation % 90 != 0) {
      throw InputError("a module's rotation is 0, 90, 180 or 270 degrees, not {}", rotation);
    }
    if (rotation != 0 && layout.shape != Shape::Matrix) {
      throw InputError("only matrix modules can be rotated, and the layout is '{}'", known);
    }
    layout.rotation = rotation;
    layout.reversed = reversed;
    return layout;
  }
  throw InputError("there is no layout '{}'; the layouts are {}", printable(name),
                   fmt::join(layout_names(), ", "));
}

LedGrid::LedGrid(const Frame& frame, const Layout& layout)
    : shape_(layout.shape), modules_(static_cast<int>(frame.size())), reversed_(layout.reversed) {
  for (int row = 0; row < rows(); ++row) {
    for (int column = 0; column < columns(); ++column) {
      const ModuleLight& chip = frame[chip_of(column / module_columns())];
      levels_.push_back(perceived(duty_at(chip, layout, column % module_columns(), row)));
    }
  }
}

std::vector<std::string> text_rows(const Frame& frame, const Layout& layout) {
  const LedGrid grid(frame, layout);
  std::vector<std::string> rows(grid.rows());
  for (int row = 0; row < grid.rows(); ++row) {
    for (int column = 0; column < grid.columns(); ++column) {
      rows[row] += grid.level(column, row) > 0 ? '#' : '.';
    }
  }
  return rows;
}

}  // namespace ledtwin::picture
