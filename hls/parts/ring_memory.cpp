#include "hls/parts/ring_memory.hpp"

#include <fmt/format.h>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls {
namespace {

struct RingPlace : Module {
  Value row = input("row", 2);
  Value head_row = input("head_row", 2);
  Value place = output("place", row ^ head_row ^ concat({!row[0] && head_row[0], decimal(1, 0)}));

  RingPlace()
      : Module("ring_place", "row - head_row, in two LUTs as long as synthesis keeps it apart.") {
    keep_hierarchy();
  }
};

}  // namespace

RingMemory::RingMemory(const std::string& name, int first_row, bool clearable)
    : Module(name,
             "Eight bytes in two rings of four, which turn until the wanted row is at their heads. "
             "A write goes to wherever its row is now."),
      clear(clearable ? std::optional(input("clear")) : std::nullopt) {
  const Reg head_row = reg("head_row", 2, "the row that is in place 0");
  const Value next_row = successor(*this, "next_row", head_row);
  const Value turns = wire("turns", head_row != read_row && !hold);
  always("", [&] { when(turns, [&] { head_row.next(next_row); }); });

  const RingPlace locator;
  instantiate(locator, {{locator.row, write_row}, {locator.head_row, head_row}});
  for (const auto& [head, write] : {std::pair(low, write_low), {high, write_high}}) {
    std::vector<Reg> places;
    places.reserve(rows);
    for (int place = 0; place < rows; ++place) {
      places.push_back(reg(fmt::format("{}{}", head.text(), place), 8));
    }
    const Value& writes = write;
    always("", {.clear = clear}, [&] {
      for (int place = 0; place < rows; ++place) {
        when(turns || (writes && locator.place == (place + first_row) % rows),
             [&] { places[place].next(select(turns, places[(place + 1) % rows], data)); });
      }
    });
    assign(head, places.front());
  }
}

}  // namespace ledtwin::hls
