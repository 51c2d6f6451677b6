#pragma once

#include <cstdint>

namespace ledtwin::refmodel {

// The DM13G's latches.
//
//   image    xxxxxxxxxxxxxxxx  OUT15 to OUT0: 1 is on
//   command        xxxxxxx---  G: the current is (G + 1)/128 of the full scale
//                  -------xxx  ER: the function
class Dm13gRegisters {
 public:
  enum class Function : std::uint8_t {
    Normal = 0b000,  // also 100
    SmartShortToGround = 0b001,
    SmartLedShort = 0b010,
    SmartLedOpen = 0b011,
    Sleep = 0b101,
    RealTimeLedShort = 0b110,
    RealTimeLedOpen = 0b111,
  };

  // Also starts a smart detection that was commanded.
  void latch_image(std::uint16_t word);
  void latch_command(std::uint16_t word);
  // Ends a running smart detection, and returns to the matching real-time function.
  void end_smart_detection();

  std::uint16_t image() const { return image_; }
  std::uint8_t gain() const { return gain_; }
  Function function() const { return function_; }
  // The function in force: until a smart detection starts, the one that it will return to.
  Function acting_function() const { return detecting_ ? function_ : returns_to(function_); }
  bool detecting() const { return detecting_; }
  bool awake() const { return function_ != Function::Sleep; }

  bool operator==(const Dm13gRegisters&) const = default;

 private:
  static Function returns_to(Function function);

  std::uint16_t image_ = 0;
  std::uint8_t gain_ = 64;
  Function function_ = Function::RealTimeLedOpen;
  bool detecting_ = false;
};

}  // namespace ledtwin::refmodel
