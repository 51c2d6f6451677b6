// What was built, seen through its pins. Made by ledtwin build.
module ledtwin_ma7219_emulator (
    input  wire sys_clk,
    input  wire [0:0] din,
    input  wire [0:0] clk,
    input  wire [0:0] load,
    output wire [0:0] dout,
    output wire [0:0] serial_tx,
    output wire [15:0] pad_fault
);
  wire pin_21_in, pin_21_out, pin_21_oe;
  wire pin_112_in, pin_112_out, pin_112_oe;
  wire pin_113_in, pin_113_out, pin_113_oe;
  wire pin_114_in, pin_114_out, pin_114_oe;
  wire pin_115_in, pin_115_out, pin_115_oe;
  wire pin_8_in, pin_8_out, pin_8_oe;

  ledtwin_fpga fpga (
      .pin_21_in(pin_21_in), .pin_21_out(pin_21_out), .pin_21_oe(pin_21_oe),
      .pin_112_in(pin_112_in), .pin_112_out(pin_112_out), .pin_112_oe(pin_112_oe),
      .pin_113_in(pin_113_in), .pin_113_out(pin_113_out), .pin_113_oe(pin_113_oe),
      .pin_114_in(pin_114_in), .pin_114_out(pin_114_out), .pin_114_oe(pin_114_oe),
      .pin_115_in(pin_115_in), .pin_115_out(pin_115_out), .pin_115_oe(pin_115_oe),
      .pin_8_in(pin_8_in), .pin_8_out(pin_8_out), .pin_8_oe(pin_8_oe)
  );

  assign pin_21_in = sys_clk;
  assign pin_112_in = din[0];
  assign pin_113_in = clk[0];
  assign pin_114_in = load[0];
  assign pin_115_in = 1'b0;
  assign dout[0] = pin_115_out;
  assign pin_8_in = 1'b0;
  assign serial_tx[0] = pin_8_out;

  assign pad_fault =
      pin_112_oe ? 1 :
      pin_113_oe ? 2 :
      pin_114_oe ? 3 :
      !pin_115_oe ? 4 :
      !pin_8_oe ? 5 :
      pin_21_oe ? 6 : 0;
endmodule
