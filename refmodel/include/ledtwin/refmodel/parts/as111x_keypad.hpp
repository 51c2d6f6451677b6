#pragma once

#include <cstdint>

#include "ledtwin/refmodel/panel.hpp"
#include "ledtwin/refmodel/parts/as111x_display.hpp"
#include "ledtwin/refmodel/parts/keyscan.hpp"

namespace ledtwin::refmodel {

// The keys of the AS1115 and AS1117. In the display's two key slots it pulls each segment line low
// in turn and samples the key inputs. It fills the key registers, and pulls IRQ when they change.
class As111xKeypad {
 public:
  // Call these around each advance of the display, which must not pass steps_to_sample().
  void before_steps(const As111xDisplay& display, int steps, const As111xSense& sense);
  void after_steps(As111xDisplay& display);
  // Call whenever the scan may have restarted.
  void follow_restart(const ScanEngine& scan) { driving_ = driving_ && scan.in_key_slot(); }
  void release_irq() { irq_pull_ = false; }

  // Whether further frames would change nothing while the key inputs keep their levels.
  bool settled(const As111xDisplay& display, const As111xSense& sense) const;
  // These two are for key slots only.
  static int steps_to_sample(const ScanEngine& scan) {
    return Keyscan::steps_per_line - scan.step() % Keyscan::steps_per_line;
  }
  int steps_to_output_change(const As111xDisplay& display) const;

  // The segment lines: the display's, except while the keys are being read.
  std::uint8_t seg(const ScanEngine& scan) const {
    return driving_ ? Keyscan::drive_for(line(scan)) : scan.seg();
  }
  bool irq_pull() const { return irq_pull_; }

  bool operator==(const As111xKeypad&) const = default;

 private:
  static int line(const ScanEngine& scan) {
    return ((scan.slot() - digit_count) * scan.shape().steps_per_slot + scan.step()) /
           Keyscan::steps_per_line;
  }

  Keyscan keyscan_;
  bool driving_ = false;
  bool irq_pull_ = false;
};

}  // namespace ledtwin::refmodel
