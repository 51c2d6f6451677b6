// The sys_clk side of an MA7219, MA7221 or A8468. The bus's flip-flops and the oscillator are cut.
module spi_core #(
    parameter [0:0] SIXTEENTHS = 0,
    parameter [0:0] RESET_REGISTER = 0,
    parameter [0:0] PIPELINED = 0  // the pins are one more cycle behind the scan
) (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire din,
    input  wire clk,
    input  wire strobe,
    output wire one_digit_fails,
    output wire one_digit_cover,
    output wire blanking_fails,
    output wire blanking_cover,
    output wire shutdown_fails,
    output wire shutdown_cover,
    output wire duty_fails,
    output wire [16:0] duty_cover,  // each intensity, and display test
    output wire slot_fails,
    output wire slot_cover,
    output wire digit_read_fails,
    output wire digit_read_cover,
    output wire registers_fails,
    output wire [13:0] registers_cover
);
  wire [7:0] seg;
  wire [7:0] dig_n;
  wire unused_dout;
  `CLONE dut (
      .sys_clk(sys_clk), .sys_rst(sys_rst), .din(din), .clk(clk), .`STROBE(strobe),
      .dout(unused_dout), .seg(seg), .dig_n(dig_n)
  );

  // Flattening joins each of these to the clone's wire of that name.
  // verilator lint_off UNDRIVEN
  (* hierconn *) wire \dut.write , \dut.tick , \dut.awake , \dut.display_test ;
  (* hierconn *) wire \dut.soft_reset , \dut.external_clock ;
  (* hierconn *) wire [2:0] \dut.scan_limit ;
  (* hierconn *) wire [3:0] \dut.address , \dut.intensity ;
  (* hierconn *) wire [7:0] \dut.data , \dut.decode_mode ;
  (* hierconn *) wire [2:0] \dut.digit ;
  (* hierconn *) wire [7:0] \dut.digit_value ;
`ifdef A8468
  (* hierconn *) wire [7:0] \dut.u_digits.u_scanned0.even , \dut.u_digits.u_scanned0.odd ,
      \dut.u_digits.u_scanned1.even , \dut.u_digits.u_scanned1.odd ,
      \dut.u_digits.u_scanned2.even , \dut.u_digits.u_scanned2.odd ,
      \dut.u_digits.u_scanned3.even , \dut.u_digits.u_scanned3.odd ;
  wire [63:0] digits = {
    \dut.u_digits.u_scanned3.odd , \dut.u_digits.u_scanned3.even ,
    \dut.u_digits.u_scanned2.odd , \dut.u_digits.u_scanned2.even ,
    \dut.u_digits.u_scanned1.odd , \dut.u_digits.u_scanned1.even ,
    \dut.u_digits.u_scanned0.odd , \dut.u_digits.u_scanned0.even 
  };
`else
  // Joining a register itself drops its initial value.
  (* hierconn, init = 2'd0 *) wire [1:0] \dut.u_digits.u_rings.head_row ;
  (* hierconn, init = 8'd0 *) wire [7:0] \dut.u_digits.u_rings.low0 , \dut.u_digits.u_rings.low1 ,
      \dut.u_digits.u_rings.low2 , \dut.u_digits.u_rings.low3 , \dut.u_digits.u_rings.high0 ,
      \dut.u_digits.u_rings.high1 , \dut.u_digits.u_rings.high2 , \dut.u_digits.u_rings.high3 ;
  wire [63:0] digits;
  ring_rows u_rows (
      .head_row(\dut.u_digits.u_rings.head_row ), .rows(digits), .places({
        \dut.u_digits.u_rings.high3 , \dut.u_digits.u_rings.high2 , \dut.u_digits.u_rings.high1 ,
        \dut.u_digits.u_rings.high0 , \dut.u_digits.u_rings.low3 , \dut.u_digits.u_rings.low2 ,
        \dut.u_digits.u_rings.low1 , \dut.u_digits.u_rings.low0 })
  );
`endif
  // verilator lint_on UNDRIVEN

  wire in_reset = sys_rst || (RESET_REGISTER && \dut.soft_reset );
  wire runs = (\dut.awake || \dut.display_test ) && !in_reset;
  wire [6:0] scan = {\dut.tick , runs, \dut.display_test , \dut.intensity };
  reg [6:0] scan_q = 0;
  reg stepped = 0;
  reg running = 0;
  reg testing = 0;
  reg [3:0] intensity = 0;
  always @(posedge sys_clk) begin
    scan_q <= sys_rst ? 7'd0 : scan;
    {stepped, running, testing, intensity} <= sys_rst ? 7'd0 : PIPELINED ? scan_q : scan;
  end

  wire [3:0] level = testing ? 15 : intensity;
  wire [4:0] pulse_steps = !SIXTEENTHS ? 2 * level + 1 : level == 15 ? 30 : 2 * level + 2;
  wire duty_judged;
  assign duty_cover = !duty_judged ? 0 : testing ? 1 << 16 : 1 << intensity;

  display_rules #(.LAST_STEP(31), .BLANK_STEPS(SIXTEENTHS ? 2 : 1)) u_display (
      .sys_clk(sys_clk), .seg(seg), .dig_n(dig_n), .stepped(stepped), .running(running),
      .shut_down(!running), .pulse_due(1'b1), .pulse_steps(pulse_steps),
      .one_digit_fails(one_digit_fails), .one_digit_cover(one_digit_cover),
      .blanking_fails(blanking_fails), .blanking_cover(blanking_cover),
      .shutdown_fails(shutdown_fails), .shutdown_cover(shutdown_cover),
      .duty_fails(duty_fails), .duty_judged(duty_judged),
      .slot_fails(slot_fails), .slot_cover(slot_cover)
  );

  // Assumed for rings: steps are 7 cycles apart, and writes 3, or 2 if they repeat a word.
  wire [11:0] word = {\dut.address , \dut.data };
  reg [5:0] ticks = 0;
  reg [1:0] writes = 0;
  reg [11:0] last_word = 0;
  reg spaced_q = 1;
  wire spaced = RESET_REGISTER || (spaced_q && !(\dut.tick && ticks != 0) &&
      !(\dut.write && (writes[0] || (writes[1] && word != last_word))));
  wire steps = spaced && \dut.tick && runs;
  wire [31:0] four = \dut.digit [2] ? digits[63:32] : digits[31:0];
  wire [15:0] two = \dut.digit [1] ? four[31:16] : four[15:0];
  wire [7:0] scanned = \dut.digit [0] ? two[15:8] : two[7:0];
  reg steps_q = 0;
  reg [7:0] scanned_q = 0;
  always @(posedge sys_clk) begin
    ticks <= {ticks[4:0], \dut.tick };
    writes <= {writes[0], \dut.write };
    if (\dut.write ) last_word <= word;
    {spaced_q, steps_q, scanned_q} <= {spaced, steps, scanned};
  end
  wire is_read = PIPELINED ? steps_q : steps;
  assign digit_read_fails = is_read && \dut.digit_value != (PIPELINED ? scanned_q : scanned);
  assign digit_read_cover = is_read && \dut.digit_value != 0;

  // Address 1 is on the right. Address 0xD holds nothing, so 0xF takes its place in the list.
  wire [14*8-1:0] values = {
    6'd0, RESET_REGISTER ? {\dut.soft_reset , \dut.external_clock } : 2'd0,
    7'd0, \dut.display_test , 7'd0, \dut.awake , 5'd0, \dut.scan_limit , 4'd0, \dut.intensity ,
    \dut.decode_mode , digits
  };
  localparam [14*8-1:0] MASKS = {RESET_REGISTER ? 8'h03 : 8'h00, 32'h01_01_07_0F, {9{8'hFF}}};
  wire [13:0] wrong;
  assign registers_fails = |wrong;

  genvar index;
  for (index = 0; index < 14; index = index + 1) begin : g_register
    localparam [3:0] ADDRESS = index == 12 ? 15 : index + 1;
    wire changed;
    assign registers_cover[index] = MASKS[8*index+:8] == 0 ? \dut.write : changed;
    register_rule u_rule (
        .sys_clk(sys_clk), .cleared(ADDRESS == 14 ? sys_rst : in_reset),
        .written(\dut.write && \dut.address == ADDRESS), .data(\dut.data & MASKS[8*index+:8]),
        .value(values[8*index+:8]), .fails(wrong[index]), .changed(changed)
    );
  end
endmodule
