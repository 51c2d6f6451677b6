#pragma once

#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

enum class Fonts { CodeB, CodeBAndHex };

struct Decoder : Module {
  Value digit = input("digit", 3);
  Value digit_value = input("digit_value", 8);  // a cycle behind `digit` if `pipelined`
  Value decode_mode = input("decode_mode", 8);
  Value all_on = input("all_on");
  std::optional<Value> hex_font;
  Value pattern = output("pattern", 8, "DP A B C D E F G");  // a cycle later if `pipelined`

  Decoder(Fonts fonts, bool pipelined);
};

}  // namespace ledtwin::hls
