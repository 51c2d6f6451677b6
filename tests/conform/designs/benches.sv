// Test benches for senders.sv and hosts.v. The first has no time unit, and never ends.
module endless_bench;
  reg clk = 0;
  always #1 clk = !clk;
  shower dut (.clk(clk), .pattern(8'h30));
endmodule

`timescale 1ns / 1ps

// It needs <= to be nonblocking, a delay of over 32 bits, and a reset that is low from the start.
module sender_bench #(parameter FAILS = 0);
  reg clk = 0, start = 0, rst_n = 0;
  reg [7:0] pattern;
  reg [15:0] data;
  wire done, a, b, c;
  always #5000 clk = !clk;
  always @(posedge done or negedge rst_n) if (!rst_n) pattern <= 8'h30;
  sender dut (clk, start, data, done, a, b, c);

  task send(input [15:0] word);
    #20100 {start, data} <= {1'b1, word};
    @(posedge clk) start <= 0;
    wait (done);
  endtask

  initial begin
    #250_000_000 rst_n = 1;
    send({8'h01, pattern});
    send(16'h0C01);
    if (FAILS) $fatal(1, "out of cheese");
    $stop;
  end
endmodule

module i2c_bench;
  reg clk = 0;
  wire sda, scl, interrupt;
  pullup (sda);
  pullup (scl);
  always #41.667 clk = !clk;
  i2c_host_with_pads dut (clk, interrupt, 1'b0, sda, scl);
  initial #40ms $finish;
endmodule

// It is given its clock and its reset.
module clocked_bench (input clk, rst_n);
  reg [7:0] pattern = 0;
  wire din, sck, cs_n;
  shower dut (clk, pattern, din, sck, cs_n);
  initial begin
    $dumpvars;
    wait (rst_n) #50_000 pattern = 8'h30;
    #50_000 $finish;
  end
endmodule
