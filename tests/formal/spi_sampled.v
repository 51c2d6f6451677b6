// The sampled front end of an MA7219, MA7221 or A8468 at 48 MHz, where a spike is one sample.
//
// `din`, `clk` and `strobe` are what the host drives. The clone sees them inverted by `spikes`, and
// must still do what an ideal shift register does on the clean pins.
module spi_sampled #(
    parameter [0:0] CHIP_SELECT = 0
) (
    input  wire sys_clk,
    input  wire din,
    input  wire clk,
    input  wire strobe,
    input  wire [2:0] spikes,
    output wire shift_fails,
    output wire [2:0] shift_cover,  // early, on time and late
    output wire dout_delay_fails,
    output wire dout_delay_cover,
    output wire delivery_fails,
    output wire [2:0] delivery_cover
);
  wire dout;
  wire [7:0] unused_seg;
  wire [7:0] unused_dig_n;
  `CLONE dut (
      .sys_clk(sys_clk), .sys_rst(1'b0), .din(din ^ spikes[0]), .clk(clk ^ spikes[1]),
      .`STROBE(strobe ^ spikes[2]), .dout(dout), .seg(unused_seg), .dig_n(unused_dig_n)
  );

  // verilator lint_off UNDRIVEN
  (* hierconn *) wire \dut.write , \dut.u_sampled_bus.shifts_in ;
  (* hierconn *) wire [3:0] \dut.address ;
  (* hierconn *) wire [7:0] \dut.data ;
  // Joining a register itself drops its initial value.
  (* hierconn, init = 16'd0 *) wire [15:0] \dut.u_sampled_bus.shifted ;
  // verilator lint_on UNDRIVEN
  wire shifts = \dut.u_sampled_bus.shifts_in ;
  wire [15:0] shifted = \dut.u_sampled_bus.shifted ;

  // The pins count as high before time zero. In each history, bit n is n + 1 cycles old.
  reg din_q = 1, clk_q = 1, strobe_q = 1;
  reg [2:0] din_moved = 0;
  reg [3:0] clk_moved = 0;
  reg [1:0] strobe_fell = 0;
  reg [6:0] strobe_rose = 0;
  reg [5:0] spiked = 0;
  reg ignored_an_edge = 0, ignored_one_before = 0;

  wire din_moves = din != din_q;
  wire clk_moves = clk != clk_q;
  wire strobe_rises = strobe && !strobe_q;
  wire strobe_falls = !strobe && strobe_q;
  wire clk_counts = clk_moves && !(CHIP_SELECT && strobe && strobe_q);
  always @(posedge sys_clk) begin
    {din_q, clk_q, strobe_q} <= {din, clk, strobe};
    din_moved <= {din_moved[1:0], din_moves};
    clk_moved <= {clk_moved[2:0], clk_moves};
    strobe_fell <= {strobe_fell[0], strobe_falls};
    strobe_rose <= {strobe_rose[5:0], strobe_rises};
    spiked <= {spiked[2:0], spikes};
    {ignored_one_before, ignored_an_edge} <= {ignored_an_edge, clk_moves && !clk_counts};
  end

  // Assumed: the limits that the clone's header gives for spikes on every pin.
  wire clk_rises = clk_moves && clk;
  wire crowded_spike = (spikes & (spiked[2:0] | spiked[5:3])) != 0;
  wire short_pulse = (clk_moves && clk_moved != 0) || (din_moves && din_moved[1:0] != 0) ||
      (strobe_rises && strobe_fell != 0) || (strobe_falls && strobe_rose[1:0] != 0);
  wire bad_data = clk_rises && (din_moves || din_moved != 0);
  wire soon_after_strobe = (CHIP_SELECT ? clk_moves : clk_rises) && strobe_rose[3:0] != 0;
  wire bad_select = CHIP_SELECT && ((clk_moves && (strobe_falls || strobe_fell[0])) ||
      (strobe_falls && (ignored_an_edge || ignored_one_before)));
  reg lawful = 1;
  always @(posedge sys_clk) begin
    if (crowded_spike || short_pulse || bad_data || soon_after_strobe || bad_select) lawful <= 0;
  end

  // Each rise that counts shifts its bit in once, and is done by the fourth clock edge after.
  reg [3:0] counted = 0;
  reg bit_due = 0, shift_due = 0;
  reg [15:0] expected = 0;
  always @(posedge sys_clk) begin
    counted <= {counted[2:0], clk_counts && clk};
    if (clk_rises) bit_due <= din;
    shift_due <= counted[0] || (shift_due && !shifts);
    expected <= shifts ? {shifted[14:0], bit_due} : shifted;
  end
  assign shift_fails = lawful &&
      (shifted != expected || (shifts ? !shift_due : shift_due && counted[3]));
  assign shift_cover = lawful && shifts && bit_due ? counted[3:1] : 0;

  // DOUT takes the top bit by the fourth clock edge after a fall that counts, and moves only then.
  reg [3:0] ideal_dout = 0;
  reg dout_q = 0;
  always @(posedge sys_clk) begin
    ideal_dout <= {ideal_dout[2:0], clk_counts && !clk ? shifted[15] : ideal_dout[0]};
    dout_q <= dout;
  end
  wire dout_is_due = ideal_dout[3] == ideal_dout[0];
  assign dout_delay_fails = lawful && dout != ideal_dout[0] && (dout_is_due || dout != dout_q);
  assign dout_delay_cover = lawful && dout && !dout_q;

  // Each strobe writes the shift register once, 5 to 7 cycles later. By the rule for shifts, that
  // is after a rise that came with the strobe has acted, and before the next one does.
  reg write_due = 0;
  always @(posedge sys_clk) write_due <= strobe_rose[3] || (write_due && !\dut.write );
  wire wrong_word = {\dut.address , \dut.data } != shifted[11:0];
  assign delivery_fails = lawful &&
      (\dut.write ? !write_due || wrong_word : write_due && strobe_rose[6]);
  assign delivery_cover = lawful && \dut.write ? strobe_rose[6:4] : 0;
endmodule
