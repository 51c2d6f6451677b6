// Shows the rates of the iCE40's PLLs, in units of 100 kHz. It needs senders.sv.
module rate_meter (input window, clock, output reg [7:0] rate);
  integer edges = 0, at_last_window = 0;
  always @(posedge clock) edges <= edges + 1;
  always @(posedge window) {rate, at_last_window} <= {8'((edges - at_last_window + 5) / 10), edges};
endmodule

module ice40_rates (output din, sck, cs_n);
  wire window, reference, done;
  wire [7:1] clocks;
  SB_LFOSC slow (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(window));
  SB_HFOSC #(.CLKHF_DIV("0b10")) fast (.CLKHF(reference));
  SB_PLL40_PAD #(.DIVF(47), .DIVQ(5)) a (.PACKAGEPIN(reference), .PLLOUTGLOBAL(clocks[1]));
  SB_PLL40_2_PAD #(.DIVF(55), .DIVQ(5), .PLLOUT_SELECT_PORTB("GENCLK_HALF"))
      b (.PACKAGEPIN(reference), .PLLOUTCOREA(clocks[2]), .PLLOUTCOREB(clocks[3]));
  SB_PLL40_2F_CORE #(.FEEDBACK_PATH("PHASE_AND_DELAY"), .DIVR(1), .PLLOUT_SELECT_PORTB("SHIFTREG_0deg"))
      c (.REFERENCECLK(reference), .PLLOUTGLOBALA(clocks[4]), .PLLOUTGLOBALB(clocks[5]));
  SB_PLL40_2F_PAD #(.FEEDBACK_PATH("DELAY"), .DIVR(2), .DIVF(4), .DIVQ(5), .PLLOUT_SELECT_PORTB("GENCLK_HALF"))
      d (.PACKAGEPIN(reference), .PLLOUTCOREA(clocks[6]), .PLLOUTCOREB(clocks[7]));

  wire [15:0][7:0] values;
  assign {values[15:8], values[0]} = {64'h00000001_07000000, 8'h00};
  rate_meter meters[7:1] (window, clocks, values[7:1]);
  reg [3:0] index = 0;
  always @(posedge reference) if (done) index <= index + 1;
  sender u (reference, 1'b1, {4'h0, index, values[index]}, done, din, sck, cs_n);
endmodule
