// A DM13G with open-drain pads and no reset. Only the style REGISTERED_OUTPUTS needs sys_clk.
module channel_chip (
    input         sys_clk,
    input         clk,
    input         dai,
    input         lat,
    input         enb,
    input         mode,
    input  [15:0] vout_low,
    input  [15:0] vout_high,
    input         over_130c,
    input         over_170c,
    output        dao,
    output        alarm_n,
    output [15:0] out_n,
    output [ 6:0] gain,
    output        probe,
    input  [15:0] style,
    input  [ 7:0] bug
);
  localparam ERRORS_A_CLOCK_LATER = 0;  // style
  localparam LIVE_ALARM = 1;  // style
  localparam DIRTY_IMAGE = 2;  // style
  localparam REGISTERED_OUTPUTS = 3;
  localparam ALARM_ALSO_FOLLOWS = 4;  // style
  localparam ALARM_SAMPLES_EACH_CLOCK = 5;  // style

  localparam CHANNELS_SWAPPED = 1;  // fails image-bits
  localparam TRANSPARENT_LATCH = 2;  // fails latch-edge
  localparam ENB_MISSES_OUT9 = 3;  // fails output-enable
  localparam COMMAND_CLEARS_IMAGE = 4;  // fails command-keeps-image
  localparam DAO_ON_FALL = 5;  // fails dao-edge
  localparam DAO_15_BITS = 6;  // fails dao-image-length
  localparam COMMAND_11_BITS = 7;  // fails dao-command-length
  localparam GAIN_STARTS_AT_63 = 8;  // fails power-up-gain
  localparam GAIN_LOSES_LSB = 9;  // fails gain
  localparam STARTS_NORMAL = 10;  // fails power-up-function
  localparam NORMAL_RETURNS_ERRORS = 11;  // fails normal-function
  localparam NEVER_SLEEPS = 12;  // fails sleep
  localparam OPEN_MISSES_OUT6 = 13;  // fails real-time-open
  localparam SHORT_SEES_OPENS_TOO = 14;  // fails real-time-short
  localparam DETECTS_WHEN_OFF = 15;  // fails real-time-needs-image
  localparam DETECTS_WHEN_DISABLED = 16;  // fails real-time-needs-enable
  localparam SMART_ENDS_ON_RISE = 17;  // fails smart-open-outputs
  localparam GROUND_TEST_LEAVES_ON = 18;  // fails smart-ground-outputs
  localparam NO_PROBE_FOR_SHORTS = 19;  // fails smart-probe-current
  localparam SMART_OBEYS_IMAGE = 20;  // fails smart-short-report
  localparam SHORT_RETURNS_TO_OPEN = 21;  // fails smart-short-return
  localparam GROUND_RETURNS_TO_NORMAL = 22;  // fails smart-ground-return
  localparam SMART_REPEATS = 23;  // fails smart-open-return
  localparam NO_ALARM_IN_NORMAL = 24;  // fails alarm-normal
  localparam NO_ALARM_FOR_GROUND = 25;  // fails alarm-ground
  localparam ALARM_NOT_REARMED = 26;  // fails alarm-cycle
  localparam HEAT_ALARM_WHILE_ENABLED = 27;  // fails alarm-thermal
  localparam LED_ALARM_WHILE_DISABLED = 28;  // fails alarm-follows-enable
  localparam NO_HYSTERESIS = 29;  // fails thermal-shutdown
  localparam SMART_NEEDS_ENABLE = 30;  // fails smart-detects-while-disabled
  localparam ALARM_MISSES_OUT10 = 31;  // fails alarm-open
  localparam SMART_WHILE_OVERHEATED = 32;  // fails thermal-shutdown

  reg [15:0] image_bits = 0, latched = 0, registered = 0;
  reg [10:0] command_bits = 0;
  reg [9:0] command = 0;
  reg commanded = 0, imaged = 0, armed = 0, hot = 0, found = 0, delayed = 0, late_reading = 0;
  reg [16:0] report = 0;
  // Latches so far, and how many of them each clock edge has seen.
  reg [7:0] latches = 0, seen_by_rise = 0, seen_by_fall = 0;
  reg smart_latch = 0;

  wire [2:0] chosen = commanded ? command[2:0] : bug == STARTS_NORMAL ? 0 : 7;
  wire after_latch = latches != seen_by_rise;
  wire smart = smart_latch && latches != (bug == SMART_ENDS_ON_RISE ? seen_by_rise : seen_by_fall);
  wire [2:0] er = smart || chosen == 0 || chosen[2] ? chosen
      : chosen == 2 && bug != SHORT_RETURNS_TO_OPEN ? 6
      : chosen == 1 && bug == GROUND_RETURNS_TO_NORMAL ? 0 : 7;
  wire [15:0] held = bug == TRANSPARENT_LATCH && lat && !mode ? image_bits
      : style[DIRTY_IMAGE] && !imaged ? 16'hFFFF : latched;
  wire [15:0] image = bug == CHANNELS_SWAPPED ? {held[15:4], held[2], held[3], held[1:0]} : held;
  wire [15:0] enabled = enb ? (bug == ENB_MISSES_OUT9 ? 16'h0200 : 0) : 16'hFFFF;
  wire [15:0] on = (bug == NO_HYSTERESIS ? over_170c : hot && !(bug == SMART_WHILE_OVERHEATED && smart)) ? 0
      : er == 5 && bug != NEVER_SLEEPS || er == 1 && bug != GROUND_TEST_LEAVES_ON ? 0
      : er == 2 || er == 3 ? (bug == SMART_NEEDS_ENABLE ? enabled : 16'hFFFF) : image & enabled;
  wire [15:0] checked = er == 1 ? 16'hFFFF
      : bug == DETECTS_WHEN_OFF ? enabled
      : bug == DETECTS_WHEN_DISABLED && !smart || bug == SMART_OBEYS_IMAGE ? image : on;
  wire [15:0] errors = checked & (er[1:0] == 2
      ? vout_high | (bug == SHORT_SEES_OPENS_TOO ? vout_low : 0)
      : vout_low & (bug == OPEN_MISSES_OUT6 ? 16'hFFBF : 16'hFFFF));
  wire reports = after_latch && er != 5 && (er[1:0] != 0 || bug == NORMAL_RETURNS_ERRORS);

  always @(posedge over_170c or negedge over_130c) hot <= over_130c;
  always @(posedge sys_clk) registered <= on;

  always @(posedge lat) begin
    if (mode) begin
      {commanded, armed, command} <= {2'b11, command_bits[9:0]};
      if (bug == COMMAND_CLEARS_IMAGE) latched <= 0;
    end else begin
      {imaged, latched, latches} <= {1'b1, image_bits, latches + 8'd1};
      smart_latch <= armed && chosen >= 1 && chosen <= 3;
      armed <= armed && bug == SMART_REPEATS;
    end
  end

  always @(posedge clk) begin
    seen_by_rise <= latches;
    if (after_latch) found <= |(errors & (bug == ALARM_MISSES_OUT10 ? 16'hFBFF : 16'hFFFF));
    else if (style[ALARM_SAMPLES_EACH_CLOCK] && errors != 0) found <= 1;
    if (mode) command_bits <= {command_bits[9:0], dai};
    else image_bits <= {reports ? errors[14:0] : image_bits[14:0], dai};
    if (after_latch) late_reading <= reports && style[ERRORS_A_CLOCK_LATER];
    report <= after_latch ? {errors, 1'b1} : report << 1;
  end

  always @(negedge clk) begin
    seen_by_fall <= latches;
    delayed <= image_bits[15];
  end

  assign dao = mode ? command_bits[bug==COMMAND_11_BITS?10 : 9]
      : reports ? errors[15] && !style[ERRORS_A_CLOCK_LATER]
      : late_reading && !after_latch && report[15:0] != 0 ? report[16]
      : bug == DAO_ON_FALL ? delayed : image_bits[bug==DAO_15_BITS?14 : 15];
  assign gain = !commanded ? (bug == GAIN_STARTS_AT_63 ? 63 : 64)
      : command[9:3] & (bug == GAIN_LOSES_LSB ? 7'h7E : 7'h7F);
  assign probe = er == 3 || er == 2 && bug != NO_PROBE_FOR_SHORTS;

  // In no style, ALARM samples once: at the first clock after a latch.
  wire reported = style[LIVE_ALARM] ? |errors : found || style[ALARM_ALSO_FOLLOWS] && |errors;
  wire led_alarm = (!after_latch || bug == ALARM_NOT_REARMED) && reported
      && !(bug == NO_ALARM_IN_NORMAL && er == 0) && !(bug == NO_ALARM_FOR_GROUND && chosen == 1);
  wire alarm = over_130c && (enb || bug == HEAT_ALARM_WHILE_ENABLED)
      || led_alarm && (!enb || bug == LED_ALARM_WHILE_DISABLED);
  assign alarm_n = alarm ? 1'b0 : 1'bz;

  genvar i;
  for (i = 0; i < 16; i = i + 1) begin : pads
    assign out_n[i] = (style[REGISTERED_OUTPUTS] ? registered[i] : on[i]) ? 1'b0 : 1'bz;
  end
endmodule
