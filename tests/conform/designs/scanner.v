// The multiplexer of the test chips. `style` picks among lawful ways to scan, and `bug` plants one
// fault. The tests read each "style" and "fails" remark in these files.
module scanner (
    input             clk,
    input      [31:0] hz,
    input      [31:0] slot_rate,
    input      [15:0] style,
    input      [ 7:0] bug,
    input             run,
    input      [ 2:0] last,
    input      [ 3:0] spare_slots,
    input      [ 4:0] duty,         // of `digit`, in 32nds
    input      [ 7:0] pattern,      // of `digit`
    output     [ 2:0] digit,
    output            spare,
    output reg [ 3:0] slot = 0,
    output reg [ 4:0] step = 0,
    output            tick,
    output     [ 7:0] seg,
    output     [ 7:0] dig
);
  localparam DOWNWARDS = 0;  // style
  localparam PULSE_LAST = 1;  // style
  localparam PULSE_IN_PIECES = 2;  // style
  localparam PULSE_WANDERS = 3;  // style
  localparam PWM_ON_DIGITS = 4;  // style
  localparam PWM_ON_SEGMENTS = 5;  // style
  localparam TO_AND_FRO = 14;  // style
  localparam SHUFFLED = 15;  // style

  localparam NO_BLANKING = 1;  // fails interdigit-blanking
  localparam DIGITS_OVERLAP = 2;  // fails one-digit-at-a-time
  localparam SEGMENTS_LAG = 3;  // fails no-ghosting
  localparam FIXED_FRAME = 4;  // fails scan-rate-follows-limit
  localparam POINT_WITHOUT_PWM = 5;  // fails intensity-duty
  localparam ONE_DIGIT_MORE = 6;  // fails scan-limit

  reg  [31:0] phase = 0;
  reg  [ 4:0] frames = 0;
  reg         odd_frame = 0;
  reg  [15:0] noise = 1;
  reg  [ 7:0] old_pattern = 0;
  wire [31:0] advanced = phase + slot_rate * 32;
  wire [ 2:0] top = bug == ONE_DIGIT_MORE && last == 3 ? 4 : last;
  wire [ 3:0] last_slot = (bug == FIXED_FRAME ? 7 : top) + spare_slots;
  assign tick = advanced >= hz;

  always @(posedge clk) begin
    phase <= !tick ? advanced : advanced >= 2 * hz ? 0 : advanced - hz;
    old_pattern <= pattern;
    if (tick) step <= step + 1;
    if (tick && step == 31) slot <= slot >= last_slot ? 0 : slot + 1;
    if (tick && step == 31 && slot >= last_slot) begin
      frames <= frames >= 20 ? frames - 20 : frames + 11;
      odd_frame <= !odd_frame;
      noise <= noise * 16'd25173 + 16'd13849;
    end
  end

  assign spare = slot > top;
  wire backwards = style[DOWNWARDS] || style[TO_AND_FRO] && odd_frame || style[SHUFFLED] && noise[15];
  wire [2:0] place = style[SHUFFLED] ? (slot + noise[14:8]) % (top + 1) : slot[2:0];
  assign digit = backwards ? top - place : place;

  // The steps whose rank is 1 to `duty` are lit, and rank 0 is the blanking.
  wire [5:0] turned = step + frames;
  wire [4:0] rank = bug == NO_BLANKING ? step ^ 5'd16
      : style[PULSE_LAST] ? ~step
      : style[PULSE_IN_PIECES] ? {step[0], step[1], step[2], step[3], step[4]}
      : style[PULSE_WANDERS] && step != 0 ? (turned > 31 ? turned - 31 : turned)
      : step;
  wire shown = run && !spare;
  wire pulse = shown && rank != 0 && rank <= duty;
  wire lags = bug == SEGMENTS_LAG && shown && step == 0 && old_pattern != pattern;
  wire [7:0] steady = {bug == POINT_WITHOUT_PWM && shown && step != 0, 7'd0};

  assign seg = lags ? old_pattern : pattern & ({8{style[PWM_ON_DIGITS] ? shown : pulse}} | steady);
  assign dig = ((style[PWM_ON_SEGMENTS] ? shown : pulse) || lags || steady[7] ? 1 << digit : 0)
      | (bug == DIGITS_OVERLAP && shown && step == 0 && digit == 5 ? 8'h30 : 0);
endmodule

module font (
    input        hex,
    input  [3:0] code,
    output [6:0] segments
);
  wire [15:0] is = 1 << code;
  // For each of A to G, the characters that use it.
  localparam [111:0] CODE_B = {16'h4BED, 16'h539F, 16'h13FB, 16'h2B6D, 16'h7945, 16'h7B71, 16'h5F7C};
  localparam [111:0] HEX = {16'hD7ED, 16'h279F, 16'h2FFB, 16'h7B6D, 16'hFD45, 16'hDF71, 16'hEF7C};
  genvar i;
  for (i = 0; i < 7; i = i + 1) assign segments[i] = |(is & (hex ? HEX[16*i+:16] : CODE_B[16*i+:16]));
endmodule
