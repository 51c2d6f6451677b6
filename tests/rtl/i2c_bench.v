// The AS1115 or AS1117 clone on an I2C bus at its fastest, with no data hold time and then with the
// least set-up time.
`timescale 1ns / 1ps
`default_nettype none

module i2c_bench;
  reg sys_clk = 1'b0, sys_rst = 1'b0, scl = 1'b1, host_sda = 1'b1;
  wire sda_pull, irq_pull;
  wire [7:0] seg, dig_n;
  wire sda = host_sda && !sda_pull;
  wire strap_on_g = seg[0];
  `CLONE clone (
      .sys_clk(sys_clk), .sys_rst(sys_rst), .scl(scl), .sda(sda),
`ifdef AS1115
      .key_a(strap_on_g), .key_b(seg[1]),  // a closed key on KEYB's line F is no strap
`else
      .reset_n(1'b1), .key(strap_on_g),
`endif
      .led_open(8'h00), .led_short(8'h00), .rset_open(1'b1), .rset_short(1'b0),
      .sda_pull(sda_pull), .irq_pull(irq_pull), .seg(seg), .dig_n(dig_n));
  always #(5e8 / `CLOCK_HZ) sys_clk <= !sys_clk;

  integer failures = 0;
  task check(input ok, input [8*24-1:0] what);
    if (ok !== 1'b1) begin
      failures = failures + 1;
      $display("FAIL: %0s at %0t", what, $time);
    end
  endtask

`ifdef AS1115
  localparam integer LOW = 500;
  localparam [7:0] REGISTER_1D = 8'hFF;  // KEYB's key has not been closed for 20 ms yet
`else
  localparam integer LOW = 740;
  localparam [7:0] REGISTER_1D = 8'h00;
`endif

  // The reply is read when the bus specification says that it must be valid.
  integer valid = 450, low = LOW, high = 260, condition = 260, hold = 0;
  reg [8:0] seen;
  task clock_nine(input [8:0] bits);
    integer n;
    for (n = 8; n >= 0; n = n - 1) begin
      scl = 1'b0;
      if (hold == 0 || n == 0) host_sda = bits[n];
      else host_sda <= #hold bits[n];
      #valid seen[n] = sda;
      #(low - valid) scl = 1'b1;
      #high;
    end
  endtask

  task send(input [7:0] value, input acknowledged);
    begin
      clock_nine({value, 1'b1});
      check(seen[0] == !acknowledged, "the acknowledge");
    end
  endtask

  // SDA goes to `level` while SCL is high: START for 0, STOP for 1.
  task signal(input level);
    begin
      {scl, host_sda} = {1'b0, !level};
      #low scl = 1'b1;
      #condition host_sda = level;
      #condition;
    end
  endtask

  task write(input [6:0] address, input [7:0] pointer, input [7:0] value);
    begin
      signal(1'b0);
      send({address, 1'b0}, 1'b1);
      send(pointer, 1'b1);
      send(value, 1'b1);
    end
  endtask

  always @(negedge sys_clk)
    if ($time > 0) check(^{sda_pull, irq_pull, seg, dig_n} !== 1'bx, "no output is X");

  real first, rate;
  initial begin
    #1000;
    if (`HIGH_SPEED) begin
      signal(1'b0);
      send(8'h08, 1'b0);
      {valid, low, high, condition} = {32'd70, 32'd234, 32'd60, 32'd160};
    end
    write(7'h00, 8'h0C, 8'h01);
    write(7'h00, 8'h2D, 8'h01);
    write(7'h02, 8'h09, 8'h01);
    if (!`HIGH_SPEED) hold = low - 50;
    write(7'h02, 8'h01, 8'h8D);
    write(7'h02, 8'h0B, 8'h07);
    hold = 0;
    write(7'h02, 8'h0D, 8'h00);
    send(8'h84, 1'b1);
    write(7'h02, 8'h0D, 8'h00);
    signal(1'b0);
    send(8'h05, 1'b1);
    clock_nine(9'h1FE);
    check(seen[8:1] == 8'h84, "the feature register");
    clock_nine(9'h1FF);
    check(seen[8:1] == 8'h20, "the RSET flag");
    signal(1'b0);
    send(8'h00, 1'b0);
    signal(1'b1);

    @(negedge dig_n[0]) first = $realtime;
    #1 check(seg == 8'hBD, "a HEX d with its point");
    @(negedge dig_n[0]) rate = 1e9 / ($realtime - first);
    check(rate > 686 && rate < 714, "700 Hz within 2%");

    {valid, low, high, condition} = {32'd450, LOW, 32'd260, 32'd260};
    check(irq_pull, "the strap pulls IRQ");
    write(7'h02, 8'h1B, 8'h00);
    signal(1'b1);
    #(500 - condition) host_sda = 1'b0;  // START, the least bus free time after STOP
    #condition send(8'h05, 1'b1);
    clock_nine(9'h1FE);
    check(seen[8:1] == 8'hFE, "the strap's key bit");
    clock_nine(9'h1FF);
    check(seen[8:1] == REGISTER_1D, "register 0x1D");
    check(!irq_pull, "a key read releases IRQ");
    signal(1'b1);

    @(negedge sys_clk) sys_rst = 1'b1;
    @(negedge sys_clk) sys_rst = 1'b0;
    check({seg, dig_n} == 16'h00FF, "dark after sys_rst");
    #1000 write(7'h00, 8'h0C, 8'h01);
    @(negedge dig_n[0]) #1 check(seg == 8'h00, "sys_rst clears digits");
    if (failures == 0) $display("PASS");
    $finish(0);
  end

  initial #20000000 begin
    $display("FAIL: the scan stopped");
    $finish(0);
  end
endmodule
