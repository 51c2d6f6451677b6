// The designs for the cocotb benches. designs.vhd has the same in VHDL.
`timescale 1ns / 1ps

// Sends `word` in SPI mode 0. Its pins are X until the reset, and its data until the first word.
module spi_controller (
    input clk, input rst_n, input start, input [15:0] word, input skips_a_bit,
    output busy, output reg [15:0] received,
    output reg spi_sck, output spi_mosi, output reg spi_cs_n, input spi_miso);
  reg [15:0] data;  // this and `load` are not pins, whatever their names
  reg [4:0] left;
  wire load = start && spi_cs_n;
  assign spi_mosi = data[15];
  assign busy = !spi_cs_n;

  always @(posedge clk)
    if (!rst_n) {spi_cs_n, spi_sck} <= 2'b10;
    else if (load) {spi_cs_n, data, left} <= {1'b0, word, skips_a_bit ? 5'd15 : 5'd16};
    else if (!spi_cs_n) begin
      if (spi_sck) {spi_sck, data, left} <= {1'b0, data[14:0], 1'b0, left - 5'd1};
      else if (left == 0) spi_cs_n <= 1;
      else {spi_sck, received} <= {1'b1, received[14:0], spi_miso};
    end
endmodule

// One I2C symbol for each `start`: SDA is `first` as SCL rises, and `second` before it falls.
module i2c_controller (
    input clk, input rst_n, input start, input first, input second,
    output busy, output reg sampled,
    output reg scl_oe, output reg sda_oe, input sda_i, input irq_n);
  reg [2:0] phase;
  assign busy = phase != 0;

  always @(posedge clk)
    if (!rst_n) {phase, scl_oe, sda_oe} <= 0;
    else case (phase)
      0: if (start) {phase, sda_oe} <= {3'd1, !first};
      1: {phase, scl_oe} <= {3'd2, 1'b0};
      2: {phase, sda_oe, sampled} <= {3'd3, !second, sda_i};
      default: {phase, scl_oe} <= {3'd0, first || !second};
    endcase
endmodule

// The same on open-drain pads, without pull-ups.
module i2c_pads (
    input clk, input rst_n, input start, input first, input second,
    output busy, output sampled, inout scl, inout sda, input irq_n);
  wire scl_oe, sda_oe;
  i2c_controller core (clk, rst_n, start, first, second, busy, sampled, scl_oe, sda_oe, sda, irq_n);
  assign scl = scl_oe ? 1'b0 : 1'bz;
  assign sda = sda_oe ? 1'b0 : 1'bz;
endmodule

// A test bench that has the pull-ups.
module i2c_bench;
  reg clk, rst_n, start, first, second, irq_n;
  wire busy, sampled;
  tri1 scl, sda;
  i2c_pads pads (clk, rst_n, start, first, second, busy, sampled, scl, sda, irq_n);
endmodule

module buffers (input [2:0] levels, output max_din, output max_clk, output max_load);
  assign {max_load, max_clk, max_din} = levels;
endmodule

// The bench sets the pins, and they come out as bits of a vector.
module wires (input [2:0] levels, input [7:0] ui_in, output [4:7] uo_out);
  buffers inner (levels, uo_out[4], uo_out[5], uo_out[6]);
  assign uo_out[7] = !levels[2];
endmodule
