// The DM13G clone with --gain-pwm: an output is on for gain + 1 of 128 steps.
`timescale 1ns / 1ps
`default_nettype none

module gain_pwm_bench;
  reg sys_clk = 1'b0, clk = 1'b0, dai = 1'b0, lat = 1'b0, mode = 1'b0;
  wire dao, alarm_pull, probe;
  wire [15:0] out_n;
  wire [6:0] gain;
  `CLONE clone (
      .sys_clk(sys_clk), .sys_rst(1'b0), .clk(clk), .dai(dai), .lat(lat), .enb(1'b0), .mode(mode),
      .vout_low(16'h0000), .vout_high(out_n), .over_130c(1'b0), .over_170c(1'b0),
      .dao(dao), .alarm_pull(alarm_pull), .out_n(out_n), .gain(gain), .probe(probe));
  always #(5e8 / `CLOCK_HZ) sys_clk <= !sys_clk;

  task send(input command, input [15:0] word);
    integer n;
    begin
      mode = command;
      for (n = command ? 9 : 15; n >= 0; n = n - 1) begin
        dai = word[n];
        #16.667 clk = 1'b1;
        #16.667 clk = 1'b0;
      end
      // LAT rises 10 ns after CLK's fall, and falls over 10 ns before the next frame's first rise.
      #10 lat = 1'b1;
      #15 lat = 1'b0;
    end
  endtask

  integer failures = 0;
  task expect_on(input [15:0] image, input integer steps);
    integer cycles;
    begin
      cycles = 0;
      #1000 repeat (128 * `STEP_CYCLES) begin
        @(negedge sys_clk);
        if (out_n === ~image) cycles = cycles + 1;
        else if (out_n !== 16'hFFFF) cycles = -100000;
      end
      if (cycles != steps * `STEP_CYCLES || ^{dao, alarm_pull, probe} === 1'bx || alarm_pull) begin
        failures = failures + 1;
        $display("FAIL: gain %0d is on for %0d cycles", gain, cycles);
      end
    end
  endtask

  integer code;
  initial begin
    #100 send(1'b0, 16'hA5C3);
    expect_on(16'hA5C3, 65);
    for (code = 0; code < 128; code = code + 1) begin
      // Short detection, to which an output in the PWM's pause must not look shorted.
      send(1'b1, {6'd0, code[6:0], 3'b110});
      send(1'b0, 16'hA5C3);
      send(1'b0, 16'hA5C3);
      expect_on(16'hA5C3, code + 1);
    end
    send(1'b1, {6'd0, 7'd0, 3'b011});
    send(1'b0, 16'h0000);
    expect_on(16'hFFFF, 128);
    if (failures == 0) $display("PASS");
    $finish(0);
  end
endmodule
