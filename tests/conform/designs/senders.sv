// Controllers around one sender, each written in a way that once needed an edit.

// Sends `word` once for each `start`. SCK has half the clock's rate.
module sender (input clk, start, input [15:0] word, output done, din, sck, cs_n);
  reg [5:0] count = 34;
  reg [15:0] bits = 0;
  assign {din, sck, cs_n, done} = {bits[15], count < 32 && count[0], count >= 33, count == 33};
  always @(posedge clk)
    if (count == 34 && start) {bits, count} <= {word, 6'd0};
    else if (count < 34) {bits, count} <= {bits << count[0], count + 6'd1};
endmodule

// Shows `pattern` on digit 0, from its first clock on.
module shower (input clk, input [7:0] pattern, output din, sck, cs_n);
  reg awake = 0;
  wire done;
  always @(posedge clk) if (done) awake <= !awake;
  sender u (clk, 1'b1, awake ? 16'h0C01 : {8'h01, pattern}, done, din, sck, cs_n);
endmodule

// What synthesis takes and Verilator by itself does not, with inputs of every shape.
module lenient #(parameter LAST = 2,) (
    input clk, tick, _rst,
    input [7:0] rows[1:LAST],
    input [1:0][7:0] pair,
    input [99:0] wide,
    output max7219_dat, maxclk, sel, clk_out, led,
);
  reg led = 1;
  reg [7:0] rom[1], cleared[200], ticks;
  initial $readmemh("sender.hex", rom);
  wire [3:0] index;
  wire done;
  reg [8] mixed;
  always @(posedge clk) if (!_rst) mixed <= 0; else mixed = 8'h101;
  always @(posedge tick) ticks <= ticks + 1;
  always @(posedge clk)
    if (!_rst) for (int i = 0; i < 200; i++) cleared[i] <= 8'h11;
    else if (done) index <= index + 1;
  wire [7:0] values[16] = '{0, rows[1], rows[LAST], pair[1], wide[99:92], rom[0], cleared[199],
                            led & mixed, ticks, 0, 0, 7, 1, 0, 0, 0};
  sender (clk, _rst, {4'h0, index, values[index]}, done, max7219_dat, maxclk, sel);
endmodule

// Each value of `how` keeps it dark in another way, or nearly so.
module reluctant (input clk, reset, go, input [2:0] how, output din, sck, cs_n);
  reg [23:0] count = 0;
  reg [7:0] pattern = 0;
  reg running = 0;
  always @(posedge clk) count <= count + !count[23];
  always @(posedge count[7]) if (reset) pattern <= 8'h30;
  always @(posedge clk) running <= how == 1 ? reset : how == 2 ? go : how == 3 ? count[22] || running : 1;
  wire data, clock, select_n;
  shower u (clk && running, how == 4 ? pattern : 8'h30, data, clock, select_n);
  assign {din, sck, cs_n} = how == 5 ? {1'b0, clock, select_n} : how == 6 ? {1'b0, count[1], 1'b1}
                                                                           : {data, clock, select_n};
endmodule

// It sends its only picture while the reset lasts.
module hasty (input clk, rst, output din, sck, cs_n);
  reg [1:0] sent = 0;
  wire done;
  always @(posedge clk) sent <= sent + done;
  sender u (clk, sent < 2, sent == 0 ? 16'h0130 : 16'h0C01, done, din, sck, cs_n);
endmodule

// The chip takes the design's clock. `how` moves DIN or LOAD to its rising edge.
module clockless (input clk, input [1:0] how, output din, load);
  reg [5:0] late = 16, early = 16;
  always @(negedge clk) late <= late + 1;
  always @(posedge clk) early <= late + 1;
  wire [5:0] for_data = how == 1 ? early : late;
  wire [15:0] word = for_data[5] ? 16'h0130 : 16'h0C01;
  assign din = word[~for_data[3:0]];
  // With 3, it only rises with the last clock, which the datasheet allows.
  assign load = how == 2 ? early[4] : how == 3 ? late[4] || early[4] : late[4];
endmodule

// 48 MHz / 4 * (DIVF + 1) / 32, so with a DIVF of 53 its SCK is just too fast.
module on_ice40 #(parameter DIVF = 52) (output din, sck, cs_n);
  wire reference, fast, clk, data;
  wire [15:0] stored;
  SB_HFOSC #(.CLKHF_DIV("0b10")) oscillator (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(reference));
  SB_PLL40_CORE #(.DIVF(DIVF), .DIVQ(5)) pll (.REFERENCECLK(reference), .RESETB(1'b1), .PLLOUTCORE(fast));
  SB_GB buffer (fast, clk);
  SB_RAM40_4K #(.INIT_0(256'h30)) ram (.RCLK(clk), .RE(1'b1), .RADDR(11'd0), .RDATA(stored));
  SB_IO #(.PIN_TYPE(6'b011001)) pad (.PACKAGE_PIN(din), .D_OUT_0(data));
  shower u (clk, stored[7:0], data, sck, cs_n);
endmodule

// 310 MHz / 31 / 2 * 5 * 24 / 25 is 24 MHz.
module on_ecp5 (output din, sck, cs_n);
  wire reference, feedback, clk, data;
  OSCG #(.DIV(31)) oscillator (reference);
  EHXPLLL #(.CLKI_DIV(2), .CLKFB_DIV(5), .CLKOP_DIV(24), .CLKOS_DIV(25), .CLKOS_ENABLE("ENABLED"))
      pll (.CLKI(reference), .CLKFB(feedback), .CLKOP(feedback), .CLKOS(clk));
  OB pad (data, din);
  // Byte 1 of the first memory is 3, and comes back from the second in the other half of its word.
  wire [1:0] stored, copied;
  DP16KD #(.DATA_WIDTH_B(9), .REGMODE_B("OUTREG"), .INITVAL_00({"0x", {75{"0"}}, "007fc"}))
      first (.CLKB(clk), .ADB3(1'b1), .DOB1(stored[1]), .DOB0(stored[0]));
  PDPW16KD second (.CLKW(clk), .CLKR(clk), .BE2(1'b1), .ADW0(1'b1), .ADR5(1'b1),
                   .DI19(stored[1]), .DI18(stored[0]), .DO1(copied[1]), .DO0(copied[0]),);
  shower u (clk, {2'b00, copied, 4'h0}, data, sck, cs_n);
endmodule

module on_another_fpga (input clk, output din, sck, cs_n);
  wire buffered;
  BUFG buffer (.I(clk), .O(buffered));
  shower u (buffered, 8'h30, din, sck, cs_n);
endmodule
