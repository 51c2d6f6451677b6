// An SPI-style clone on a 10 MHz bus with tDH = 0, tCSH = 0 and frames 50 ns apart.
`timescale 1ns / 1ps
`default_nettype none

module spi_bench;
  reg sys_clk = 1'b0, sys_rst = 1'b0, din = 1'b0, clk = 1'b0, strobe = 1'b1;
  wire dout;
  wire [7:0] seg, dig_n;
  `CLONE clone (
      .sys_clk(sys_clk), .sys_rst(sys_rst), .din(din), .clk(clk), .`STROBE(strobe),
      .dout(dout), .seg(seg), .dig_n(dig_n));
  always #(5e8 / `CLOCK_HZ) sys_clk <= !sys_clk;

  integer failures = 0;
  task check(input ok, input [8*24-1:0] what);
    if (ok !== 1'b1) begin
      failures = failures + 1;
      $display("FAIL: %0s at %0t", what, $time);
    end
  endtask

  reg [15:0] returned;
  task send(input [15:0] word);
    integer n;
    begin
      din <= word[15];
      #50 {strobe, clk} = 2'b00;
      for (n = 15; n >= 0; n = n - 1) begin
        #50 returned[n] = dout;
        {strobe, clk} = {n == 0, 1'b1};
        if (n > 0) begin
          din <= word[n-1];
          #50 clk = 1'b0;
        end
      end
    end
  endtask

  reg [63:0] shown;
  real rose, fell, previous_rose;
  task watch_scan;
    integer n;
    begin
      #200000 shown = 64'd0;
      for (n = 0; n < 8; n = n + 1) begin
        @(negedge dig_n[n]) #1 shown[8*n+:8] = seg;
        check(dig_n == ~(8'd1 << n), "one digit at a time");
      end
      @(negedge dig_n[0]) previous_rose = $realtime;
      @(negedge dig_n[0]) rose = $realtime;
      @(posedge dig_n[0]) fell = $realtime;
    end
  endtask

  always @(negedge sys_clk) if ($time > 0) check(^{dout, seg, dig_n} !== 1'bx, "no output is X");

  real duty;
  initial begin
    #1000 check({seg, dig_n} == 16'h00FF, "dark at power-up");
    send(16'hF90F);
    send(16'h0A07);
    check(returned == 16'hF90F, "DOUT");
    send(16'h0B07);
    send(16'h0103); send(16'h028B); send(16'h0375); send(16'h040F);
    send(16'h0501); send(16'h0680); send(16'h07AA); send(16'hA855);
    send(16'h0C01);
    watch_scan;
    check(shown == 64'h55AA8001_005BCF79, "the digits");
    check(rose - previous_rose > 1e9 / 816 && rose - previous_rose < 1e9 / 784, "800 Hz within 2%");
    duty = 256 * (fell - rose) / (rose - previous_rose);
    check(duty > `DUTY_32NDS - 0.2 && duty < `DUTY_32NDS + 0.2, "the duty");

    @(negedge dig_n[2]) @(negedge sys_clk) sys_rst = 1'b1;
    @(negedge sys_clk) sys_rst = 1'b0;
    check({dout, seg, dig_n} == 17'h000FF, "dark after sys_rst");
    send(16'h0B07);
    check(returned == 16'h0000, "sys_rst clears DOUT");
    send(16'h0403);
    send(16'h0C01);
    watch_scan;
    check(shown == 64'h00000000_03000000, "sys_rst clears the rest");
    if (failures == 0) $display("PASS");
    $finish(0);
  end

  initial #20000000 begin
    $display("FAIL: the scan stopped");
    $finish(0);
  end
endmodule
