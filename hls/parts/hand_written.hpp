#pragma once

#include "ledtwin/hls/module.hpp"

// The ports of the modules in rtl/, which explain them.
namespace ledtwin::hls {

// The module rtl/ledtwin_<name>.v.
struct HandWrittenModule : Module {
  explicit HandWrittenModule(std::string_view name,
                             const std::map<std::string, std::int64_t>& parameters = {});
};

struct LateStrobe : HandWrittenModule {
  Value strobe = port("strobe");
  Value strobe_late = port("strobe_late");

  LateStrobe() : HandWrittenModule("late_strobe") {}
};

struct SelectWindow : HandWrittenModule {
  Value clk = port("clk");
  Value cs_n = port("cs_n");
  Value strobe_late = port("strobe_late");
  Value window_open = port("window_open");

  SelectWindow() : HandWrittenModule("select_window") {}
};

struct SpiShifter : HandWrittenModule {
  Value clk = port("clk");
  Value din = port("din");
  Value cs_n = port("cs_n");
  Value window_open = port("window_open");
  Value shifted = port("shifted");
  Value dout = port("dout");

  SpiShifter() : HandWrittenModule("spi_shifter") {}
};

struct WordCrossing : HandWrittenModule {
  Value strobe_late = port("strobe_late");
  Value shifted = port("shifted");
  Value address = port("address");
  Value data = port("data");
  Value in_flight = port("in_flight");
  Value word_valid = port("word_valid");

  WordCrossing() : HandWrittenModule("word_crossing") {}
};

struct ClockCrossing : HandWrittenModule {
  Value clk = port("clk");
  Value strobe = port("strobe");
  Value in_flight = port("in_flight");
  Value word_valid = port("word_valid");
  Value clk_rose = port("clk_rose");
  Value write = port("write");
  Value write_is_late = port("write_is_late");

  ClockCrossing() : HandWrittenModule("clock_crossing") {}
};

struct ReadbackShifter : HandWrittenModule {
  Value clk = port("clk");
  Value dai = port("dai");
  Value lat = port("lat");
  Value mode = port("mode");
  Value errors = port("errors");
  Value reports_errors = port("reports_errors");
  Value test_is_due = port("test_is_due");
  Value shifted = port("shifted");
  Value dao = port("dao");
  Value testing = port("testing");
  Value error_found = port("error_found");

  ReadbackShifter() : HandWrittenModule("readback_shifter") {}
};

struct Synchronizer : HandWrittenModule {
  Value pin = port("pin");
  Value level = port("level");

  explicit Synchronizer(int stages) : HandWrittenModule("synchronizer", {{"STAGES", stages}}) {}
};

struct SpikeFilter : HandWrittenModule {
  Value pin = port("pin");
  Value bypass = port("bypass");
  Value level = port("level");
  Value previous = port("previous");

  explicit SpikeFilter(int samples) : HandWrittenModule("spike_filter", {{"SAMPLES", samples}}) {}
};

struct I2cTarget : HandWrittenModule {
  Value reset = port("reset");
  Value scl_level = port("scl_level");
  Value scl_previous = port("scl_previous");
  Value sda_level = port("sda_level");
  Value sda_previous = port("sda_previous");
  Value own_address = port("own_address");
  Value read_data = port("read_data");
  Value sda_pull = port("sda_pull");
  Value high_speed = port("high_speed");
  Value address = port("address");
  Value data = port("data");
  Value write = port("write");
  Value fetch = port("fetch");
  Value stop = port("stop");
  Value scl_rose = port("scl_rose");

  I2cTarget() : HandWrittenModule("i2c_target") {}
};

}  // namespace ledtwin::hls
