// generate_chaser FILE.v: writes the core for a 1 MHz clock.
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "chaser.hpp"

int main(int argc, char** argv) try {
  const std::string verilog = Chaser(1'000'000).verilog();
  if (argc != 2 || !(std::ofstream(argv[1]) << verilog << std::flush)) {
    std::cerr << "Give the name of a Verilog file that can be written.\n";
    return EXIT_FAILURE;
  }
  return EXIT_SUCCESS;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
