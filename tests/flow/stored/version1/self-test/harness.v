// What was built, seen through its pins. Made by ledtwin build.
module ledtwin_ma7219_self_test (
    input  wire sys_clk,
    output wire [0:0] serial_tx,
    output wire [15:0] pad_fault
);
  wire pin_21_in, pin_21_out, pin_21_oe;
  wire pin_8_in, pin_8_out, pin_8_oe;

  ledtwin_fpga fpga (
      .pin_21_in(pin_21_in), .pin_21_out(pin_21_out), .pin_21_oe(pin_21_oe),
      .pin_8_in(pin_8_in), .pin_8_out(pin_8_out), .pin_8_oe(pin_8_oe)
  );

  assign pin_21_in = sys_clk;
  assign pin_8_in = 1'b0;
  assign serial_tx[0] = pin_8_out;

  assign pad_fault =
      !pin_8_oe ? 1 :
      pin_21_oe ? 2 : 0;
endmodule
