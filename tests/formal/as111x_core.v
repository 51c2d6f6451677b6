// The display and registers of an AS1115 or AS1117. The I2C target and the oscillator are cut.
module as111x_core (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire reset_n,
    input  wire [`KEY_PINS-1:0] key,
    input  wire [7:0] led_open,
    input  wire [7:0] led_short,
    output wire one_digit_fails,
    output wire one_digit_cover,
    output wire blanking_fails,
    output wire blanking_cover,
    output wire shutdown_fails,
    output wire shutdown_cover,
    output wire duty_fails,
    output wire [16:0] duty_cover,  // each intensity, and the tests
    output wire slot_fails,
    output wire slot_cover,
    output wire registers_fails,
    output wire [18:0] registers_cover
);
  wire [7:0] seg;
  wire [7:0] dig_n;
  wire [1:0] unused_pulls;
  wire unused_on_as1115 = reset_n;
  `CLONE dut (
      .sys_clk(sys_clk), .sys_rst(sys_rst), .scl(1'b1), .sda(1'b1),
`ifdef AS1115
      .key_a(key[0]), .key_b(key[1]),
`else
      .reset_n(reset_n), .key(key),
`endif
      .led_open(led_open), .led_short(led_short), .rset_open(1'b0), .rset_short(1'b0),
      .sda_pull(unused_pulls[0]), .irq_pull(unused_pulls[1]), .seg(seg), .dig_n(dig_n)
  );

  // verilator lint_off UNDRIVEN
  (* hierconn *) wire \dut.write , \dut.step_ends , \dut.slot_ends , \dut.u_display.run ,
      \dut.u_display.restart , \dut.u_display.all_on , \dut.pin_reset , \dut.awake ,
      \dut.u_display.display_test , \dut.u_display.test_open , \dut.u_display.test_short ,
      \dut.straps_in_use , \dut.key_slot , \dut.u_display.blink_lit ;
  (* hierconn *) wire \dut.u_display.external_clock , \dut.u_display.soft_reset ,
      \dut.u_display.hex_font , \dut.u_display.blink_enable , \dut.u_display.blink_slow ,
      \dut.u_display.blink_sync , \dut.u_display.blink_starts_lit ;
  (* hierconn *) wire [2:0] \dut.u_display.scan_limit , \dut.u_display.digit ;
  (* hierconn *) wire [7:0] \dut.address , \dut.data , \dut.u_display.decode_mode ,
      \dut.u_display.intensity10 , \dut.u_display.intensity32 , \dut.u_display.intensity54 ,
      \dut.u_display.intensity76 ;
  (* hierconn *) wire [7:0] \dut.u_display.u_digits.u_scanned0.even ,
      \dut.u_display.u_digits.u_scanned0.odd , \dut.u_display.u_digits.u_scanned1.even ,
      \dut.u_display.u_digits.u_scanned1.odd , \dut.u_display.u_digits.u_scanned2.even ,
      \dut.u_display.u_digits.u_scanned2.odd , \dut.u_display.u_digits.u_scanned3.even ,
      \dut.u_display.u_digits.u_scanned3.odd ;
  // Joining a register itself drops its initial value.
  (* hierconn, init = 2'd0 *) wire [1:0] \dut.u_display.u_led_test.u_faults.head_row ;
  (* hierconn, init = 8'd0 *) wire [7:0]
      \dut.u_display.u_led_test.u_faults.high3 , \dut.u_display.u_led_test.u_faults.high2 ,
      \dut.u_display.u_led_test.u_faults.high1 , \dut.u_display.u_led_test.u_faults.high0 ,
      \dut.u_display.u_led_test.u_faults.low3 , \dut.u_display.u_led_test.u_faults.low2 ,
      \dut.u_display.u_led_test.u_faults.low1 , \dut.u_display.u_led_test.u_faults.low0 ;
  (* hierconn, init = 16'd0 *) wire [8*`KEY_PINS-1:0] \dut.u_keyscan.closed ;
  // verilator lint_on UNDRIVEN

  wire [31:0] intensities = {
    \dut.u_display.intensity76 , \dut.u_display.intensity54 ,
    \dut.u_display.intensity32 , \dut.u_display.intensity10
  };

  wire [1:0] led_test = {\dut.u_display.test_open , \dut.u_display.test_short };
  wire any_test = \dut.u_display.display_test || led_test != 0;
  wire visible = \dut.u_display.all_on || (\dut.awake && \dut.u_display.blink_lit );

  // The pins are two cycles behind the scan.
  reg [1:0] stepped = 0;
  reg [1:0] running = 0;
  reg [1:0] shut_down = 0;
  reg [1:0] testing = 0;
  reg [1:0] pulse_due = 0;
  reg was_reset = 0;
  reg [2:0] digit = 0;
  reg [3:0] digit_intensity = 0;
  reg [3:0] intensity = 0;
  always @(posedge sys_clk) begin
    stepped <= {stepped[0], \dut.step_ends };
    running <= {running[0], \dut.u_display.run && !\dut.u_display.restart } & {2{!sys_rst}};
    shut_down <= {shut_down[0], 1'b1} & {2{!(\dut.awake || any_test)}};
    testing <= {testing[0], \dut.u_display.all_on };
    pulse_due <= {pulse_due[0], !\dut.key_slot && visible};
    was_reset <= sys_rst;
    digit <= \dut.u_display.digit ;
    digit_intensity <= intensities[{\dut.u_display.digit , 2'd0}+:4];
    intensity <= digit_intensity;
  end

  wire [4:0] pulse_steps = testing[1] || intensity == 15 ? 15 : intensity + 1;
  wire duty_judged;
  assign duty_cover = !duty_judged ? 0 : testing[1] ? 1 << 16 : 1 << intensity;

  // Assumed: sys_rst lasts two cycles or more, which empties the scan's pipeline.
  reg reset_was_long = 0;
  reg lawful = 1;
  always @(posedge sys_clk) begin
    reset_was_long <= sys_rst && was_reset;
    if (was_reset && !sys_rst && !reset_was_long) lawful <= 0;
  end

  wire on_another_digit = (~dig_n & ~(8'd1 << digit)) != 8'd0;  // than the intensity is for
  wire [4:0] fails;
  wire [3:0] covers;
  assign {one_digit_fails, blanking_fails, shutdown_fails, duty_fails, slot_fails} =
      lawful ? fails | {3'd0, on_another_digit, 1'b0} : 0;
  assign {one_digit_cover, blanking_cover, shutdown_cover, slot_cover} = lawful ? covers : 0;
  wire judged;
  assign duty_judged = lawful && judged;

  display_rules #(.LAST_STEP(15), .BLANK_STEPS(1)) u_display (
      .sys_clk(sys_clk), .seg(seg), .dig_n(dig_n), .stepped(stepped[1]), .running(running[1]),
      .shut_down(shut_down[1]), .pulse_due(pulse_due[1]), .pulse_steps(pulse_steps),
      .one_digit_fails(fails[4]), .one_digit_cover(covers[3]),
      .blanking_fails(fails[3]), .blanking_cover(covers[2]),
      .shutdown_fails(fails[2]), .shutdown_cover(covers[1]),
      .duty_fails(fails[1]), .duty_judged(judged),
      .slot_fails(fails[0]), .slot_cover(covers[0])
  );

  wire write = \dut.write ;
  wire [7:0] address = \dut.address ;
  wire [7:0] data = \dut.data ;
  `define WRITES(target) (write && address == (target))
  wire hard_reset = sys_rst || \dut.pin_reset ;
  wire any_reset = hard_reset || \dut.u_display.soft_reset ;
  wire clears_feature = `WRITES('h0C) && !data[7];
  wire [63:0] digits = {
    \dut.u_display.u_digits.u_scanned3.odd , \dut.u_display.u_digits.u_scanned3.even ,
    \dut.u_display.u_digits.u_scanned2.odd , \dut.u_display.u_digits.u_scanned2.even ,
    \dut.u_display.u_digits.u_scanned1.odd , \dut.u_display.u_digits.u_scanned1.even ,
    \dut.u_display.u_digits.u_scanned0.odd , \dut.u_display.u_digits.u_scanned0.even 
  };
  wire [7:0] feature = {
    \dut.u_display.blink_starts_lit , \dut.u_display.blink_sync , \dut.u_display.blink_slow ,
    \dut.u_display.blink_enable , 1'b0, \dut.u_display.hex_font , \dut.u_display.soft_reset ,
    \dut.u_display.external_clock
  };
  wire [18:0] wrong;

  `define RULE(index, width, clear, strobe, new_value, register) \
    register_rule #(.WIDTH(width)) u_rule ( \
        .sys_clk(sys_clk), .cleared(clear), .written(strobe), .data(new_value), .value(register), \
        .fails(wrong[index]), .changed(registers_cover[index]));

  genvar n;
  for (n = 0; n < 8; n = n + 1) begin : g_digit
    `RULE(n, 8, sys_rst, `WRITES(1+n), data, digits[8*n+:8])
  end
  for (n = 0; n < 4; n = n + 1) begin : g_intensity
    wire [7:0] pair = `WRITES('h0A) ? {2{data[3:0]}} : data;
    `RULE(8 + n, 8, any_reset, `WRITES('h0A) || `WRITES('h10+n), pair, intensities[8*n+:8])
  end
  if (1) begin : g_decode
    `RULE(12, 8, any_reset, `WRITES('h09), data, {\dut.u_display.decode_mode })
  end
  if (1) begin : g_scan_limit
    `RULE(13, 3, any_reset, `WRITES('h0B), data[2:0], {\dut.u_display.scan_limit })
  end
  if (1) begin : g_shutdown
    `RULE(14, 1, clears_feature ? hard_reset : any_reset, `WRITES('h0C), data[0], {\dut.awake })
  end
  if (1) begin : g_feature
    `RULE(15, 8, hard_reset || clears_feature, `WRITES('h0E), data & 8'hF7, feature)
  end
  if (1) begin : g_display_test
    `RULE(16, 1, any_reset, `WRITES('h0F), data[0], {\dut.u_display.display_test })
  end
  if (1) begin : g_self_address
    `RULE(17, 1, any_reset, `WRITES('h2D), data[0], {\dut.straps_in_use })
  end

  // The chip itself changes these, and only as a slot ends.
  wire [63:0] faults;
  ring_rows u_faults (
      .head_row(\dut.u_display.u_led_test.u_faults.head_row ), .rows(faults), .places({
        \dut.u_display.u_led_test.u_faults.high3 , \dut.u_display.u_led_test.u_faults.high2 ,
        \dut.u_display.u_led_test.u_faults.high1 , \dut.u_display.u_led_test.u_faults.high0 ,
        \dut.u_display.u_led_test.u_faults.low3 , \dut.u_display.u_led_test.u_faults.low2 ,
        \dut.u_display.u_led_test.u_faults.low1 , \dut.u_display.u_led_test.u_faults.low0 })
  );
  wire [8*`KEY_PINS+63:0] results = {\dut.u_keyscan.closed , faults};
  wire led_test_differs;
  register_rule #(.WIDTH(2)) u_led_test (
      .sys_clk(sys_clk), .cleared(any_reset), .written(`WRITES('h0F)), .data(data[2:1]),
      .value(led_test), .fails(led_test_differs), .changed(registers_cover[18])
  );
  reg slot_ended = 0;
  reg [8*`KEY_PINS+63:0] results_q = 0;
  always @(posedge sys_clk) begin
    slot_ended <= \dut.slot_ends ;
    results_q <= hard_reset ? 0 : results;
  end
  assign wrong[18] = slot_ended ? led_test_differs && led_test != 0 :
      led_test_differs || results != results_q;

  assign registers_fails = |wrong;
endmodule
