#include "ledtwin/refmodel/parts/as111x_keypad.hpp"

namespace ledtwin::refmodel {

void As111xKeypad::before_steps(const As111xDisplay& display, int steps, const As111xSense& sense) {
  const ScanEngine& scan = display.scan();
  if (scan.in_key_slot() && display.registers().awake() && steps == steps_to_sample(scan)) {
    keyscan_.sample(line(scan), sense.key_a);
    keyscan_.sample_b(line(scan), sense.key_b);
  }
}

void As111xKeypad::after_steps(As111xDisplay& display) {
  const ScanEngine& scan = display.scan();
  const As1115Registers& registers = display.registers();
  const bool slot_ended = scan.step() == 0;
  driving_ = registers.awake() && scan.in_key_slot() && !slot_ended;
  if (!registers.awake() || !slot_ended) {
    return;
  }
  keyscan_.count_slot();
  if (scan.at_frame_start()) {
    const std::uint8_t keys_a = keyscan_.end_frame(registers.keys(), registers.self_addressing());
    const std::uint8_t keys_b = keyscan_.debounced_b(registers.keys_b());
    irq_pull_ = irq_pull_ || keys_a != registers.keys() || keys_b != registers.keys_b();
    display.set_key_registers(keys_a, keys_b);
  }
}

bool As111xKeypad::settled(const As111xDisplay& display, const As111xSense& sense) const {
  const As1115Registers& registers = display.registers();
  return !registers.awake() || (keyscan_.settled(registers.keys(), sense.key_a) &&
                                keyscan_.settled_b(registers.keys_b(), sense.key_b));
}

int As111xKeypad::steps_to_output_change(const As111xDisplay& display) const {
  // The next step starts the drive, or ends it after a shutdown.
  if (driving_ != display.registers().awake()) {
    return 1;
  }
  return driving_ ? steps_to_sample(display.scan()) : display.scan().steps_to_pulse_edge();
}

}  // namespace ledtwin::refmodel
