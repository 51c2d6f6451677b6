// Checks what the LEDs show, not which bytes were sent, so the driver is free to change.
#include "number_display.hpp"

#include <cstdlib>
#include <iostream>
#include <ledtwin/refmodel/hosts.hpp>
#include <ledtwin/refmodel/ma7219.hpp>
#include <map>
#include <string>

namespace {

ledtwin::refmodel::Ma7219 chip;
int failures = 0;

std::string shown() {
  const std::map<int, char> shapes = {{0x7E, '0'}, {0x30, '1'}, {0x6D, '2'}, {0x79, '3'},
                                      {0x33, '4'}, {0x5B, '5'}, {0x5F, '6'}, {0x70, '7'},
                                      {0x7F, '8'}, {0x7B, '9'}, {0x01, '-'}, {0x00, ' '}};
  std::string text;
  for (const int segments : chip.lit()) {
    text.insert(text.begin(), shapes.contains(segments) ? shapes.at(segments) : '?');
  }
  return text;
}

void expect(bool holds, const std::string& what) {
  std::cout << (holds ? "ok   [" : "FAIL [") << shown() << "] " << what << '\n';
  failures += holds ? 0 : 1;
}

}  // namespace

void board_spi_send(std::uint16_t word) {
  ledtwin::refmodel::SpiHost(chip).send({word});
}

int main() {
  board_spi_send(0x0F01);  // a display test, left on from before the processor was reset
  display_init();
  expect(shown() == "        ", "init ends a display test");
  expect(chip.undefined_digits() == 0, "init leaves no digit at its power-up value");

  display_show(12'345'678);
  expect(shown() == "12345678", "all digits are scanned");
  display_show(-90);
  expect(shown() == "     -90", "a shorter number clears the rest");
  display_show(0);
  expect(shown() == "       0", "zero is not blanked");
  display_show(-10'000'000);
  expect(shown() == "--------", "a number that does not fit");
  return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
