// The DM13G, at its pins alone. Every clock is a free input, seen at each `instant`.
module dm13g_pins (
    input  wire instant,
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire clk,
    input  wire dai,
    input  wire lat,
    input  wire enb,
    input  wire mode,
    input  wire [15:0] vout_low,
    input  wire [15:0] vout_high,
    input  wire over_130c,
    input  wire over_170c,
    output wire sleep_fails,
    output wire sleep_cover,
    output wire overheating_fails,
    output wire [1:0] overheating_cover,
    output wire dao_delay_fails,
    output wire [1:0] dao_delay_cover,
    output wire alarm_fails,
    output wire [4:0] alarm_cover
);
  wire dao, alarm_pull;
  wire [15:0] out_n;
  wire [7:0] unused;
  ledtwin_dm13g dut (
      .sys_clk(sys_clk), .sys_rst(sys_rst), .clk(clk), .dai(dai), .lat(lat), .enb(enb), .mode(mode),
      .vout_low(vout_low), .vout_high(vout_high), .over_130c(over_130c), .over_170c(over_170c),
      .dao(dao), .alarm_pull(alarm_pull), .out_n(out_n), .gain(unused[6:0]), .probe(unused[7])
  );

  reg sys_clk_q = 1, sys_rst_q = 0, clk_q = 1, dai_q = 0, lat_q = 1, mode_q = 0, hot_q = 0;
  reg was_on = 0;
  wire any_on = out_n != 16'hFFFF;
  always @(posedge instant) begin
    {sys_clk_q, sys_rst_q, clk_q, dai_q, lat_q, mode_q} <= {sys_clk, sys_rst, clk, dai, lat, mode};
    hot_q <= over_170c;
    was_on <= any_on;
  end
  wire in_reset = sys_rst || sys_rst_q;
  wire rises = clk && !clk_q;
  wire latches = lat && !lat_q;

  // Assumed: `lat` does not rise in the instant of a `clk` edge. The datasheet asks for more.
  reg apart_q = 1;
  wire apart = apart_q && !(latches && clk != clk_q);
  always @(posedge instant) apart_q <= apart;

  // Asleep from a command whose last three bits were 101 until the next command.
  reg [2:0] last_bits = 0;
  reg [2:0] in_command_mode = 0;
  reg asleep_q = 0;
  wire asleep = !in_reset &&
      (latches && mode_q ? last_bits == 3'b101 && &in_command_mode : asleep_q);
  always @(posedge instant) begin
    asleep_q <= asleep;
    if (rises) last_bits <= {last_bits[1:0], dai_q};
    if (in_reset) in_command_mode <= 0;
    else if (rises) in_command_mode <= {in_command_mode[1:0], mode_q};
  end
  assign sleep_fails = apart && asleep && any_on;
  assign sleep_cover = apart && asleep && was_on && !enb && !over_130c && !over_170c;

  // Cooling from a sys_clk rise that saw 170 C until the chip is under 130 C.
  reg cooling_q = 0;
  wire cooling = !in_reset && over_130c && (cooling_q || (hot_q && sys_clk && !sys_clk_q));
  always @(posedge instant) cooling_q <= cooling;
  reg cooled = 0;
  always @(posedge instant) cooled <= cooling && !over_170c && !enb;
  assign overheating_fails = (over_170c || cooling) && any_on;
  assign overheating_cover = {over_170c && was_on && !enb, cooled && any_on};

  // Bit n of `known`: no latch has come since `sent[n]` went in, so no read-back has replaced it.
  reg [15:0] sent_q = 0;
  reg [15:0] known_q = 0;
  wire [15:0] sent = rises ? {sent_q[14:0], dai_q} : sent_q;
  wire [15:0] known = in_reset || latches ? 0 : rises ? {known_q[14:0], 1'b1} : known_q;
  always @(posedge instant) {sent_q, known_q} <= {sent, known};
  wire [3:0] far_end = mode ? 9 : 15;
  assign dao_delay_fails = apart && known[far_end] && dao != sent[far_end];
  assign dao_delay_cover = apart && known[far_end] && dao ? {mode, !mode} : 0;

  // The function is known from power-up, and from a command whose ER was clocked in CD mode.
  wire command = latches && mode_q;
  wire image = latches && !mode_q;
  reg [2:0] er_q = 3'b111;
  reg er_known_q = 1, ground_test_due_q = 0, ground_test_q = 0;
  wire [2:0] er = in_reset ? 3'b111 : command ? last_bits : er_q;
  wire er_known = in_reset || (command ? &in_command_mode : er_known_q);
  wire ground_test_due = !in_reset && (latches ? command && er == 3'b001 : ground_test_due_q);
  wire ground_test = !in_reset && !command && !(clk_q && !clk) &&
      (ground_test_q || (image && ground_test_due_q));
  wire [15:0] errors = ground_test ? vout_low : ~out_n & (er[1:0] == 2'b10 ? vout_high : vout_low);
  wire has_error = errors != 0;

  // The window lasts from an image's latch to the next rise, which records any error.
  reg window_q = 0, had_error = 0, record_q = 0, record_known_q = 1;
  wire window = !in_reset && !rises && (window_q || image);
  wire closes = window_q && rises;
  wire record = !in_reset && (closes ? had_error : record_q);
  wire record_known = in_reset || (closes ? er_known_q : record_known_q);
  always @(posedge instant) begin
    {er_q, er_known_q, ground_test_due_q} <= {er, er_known, ground_test_due};
    {ground_test_q, window_q, had_error} <= {ground_test, window, has_error};
    {record_q, record_known_q} <= {record, record_known};
  end
  wire judged = apart && er_known && record_known;
  assign alarm_fails = judged && alarm_pull != (enb ? over_130c : !window && (record || has_error));
  assign alarm_cover = !judged ? 0 : {
    enb && alarm_pull && window,
    !enb && alarm_pull && !record,
    !enb && alarm_pull && !has_error,
    !enb && alarm_pull && ground_test,
    !enb && window && record && has_error
  };
endmodule
