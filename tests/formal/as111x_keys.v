// The key registers, IRQ and address straps of an AS1115 or AS1117, against the rules of their chip
// pages written without any pipelining. This harness stands in for the I2C target and oscillator.
module as111x_keys (
    input  wire sys_clk,
    input  wire [12:0] dice,
    input  wire [`KEY_PINS+20:0] anything,
    output wire keys_fails,
    output wire [2*`KEY_PINS:0] keys_cover,
    output wire straps_fails,
    output wire [1:0] straps_cover
);
  localparam KEYS = 8 * `KEY_PINS;
  localparam [7:0] DEBOUNCE_SLOTS = 140;

  // Any cycle can be a wild one, in which the inputs do anything, so the proof covers them all. The
  // other cycles keep the chip awake and its keys still, so that random search can find the covers.
  wire wild = &dice;
  reg [`KEY_PINS-1:0] key_q = {`KEY_PINS{1'b1}};
  reg [7:0] address_q = 8'h0C, address_qq = 8'h0C;
  reg tick_q = 0;
  wire [`KEY_PINS-1:0] key;
  wire [7:0] address, data;
  wire reset_n, write, wants_fetch, stop, wants_tick;
  wire [7:0] usual_address =
      !(&dice[3:0]) ? address_q : dice[12] ? {7'h0E, dice[11]} : dice[11] ? 8'h2D : 8'h0C;
  assign {key, reset_n, address, data, write, wants_fetch, stop, wants_tick} =
      wild ? anything : {key_q, 1'b1, usual_address, 8'h01, &dice[12:4], dice[4], 2'b01};

  // Assumed: the address is steady for two cycles before a fetch, and steps are two cycles apart.
  wire address_is_steady = address == address_q && address == address_qq;
  wire fetch = wants_fetch && address_is_steady;
  wire tick = wants_tick && !tick_q;
  always @(posedge sys_clk)
    {key_q, address_q, address_qq, tick_q} <= {key, address, address_q, tick};

  wire irq_pull;
  wire [17:0] unused;
  assign unused[17] = reset_n;  // on the AS1115
  `CLONE dut (
      .sys_clk(sys_clk), .sys_rst(1'b0), .scl(1'b1), .sda(1'b1),
`ifdef AS1115
      .key_a(key[0]), .key_b(key[1]),
`else
      .reset_n(reset_n), .key(key),
`endif
      .led_open(8'd0), .led_short(8'd0), .rset_open(1'b0), .rset_short(1'b0),
      .sda_pull(unused[16]), .irq_pull(irq_pull), .seg(unused[15:8]), .dig_n(unused[7:0])
  );

  // verilator lint_off UNUSED
  (* hierconn *) wire [7:0] \dut.address = address, \dut.data = data;
  (* hierconn *) wire \dut.write = write, \dut.fetch = fetch, \dut.stop = stop;
  (* hierconn *) wire \dut.scl_rose = tick, \dut.u_display.oscillator_tick = tick;
  (* hierconn *) wire \dut.u_bus.high_speed = 1'b0, \dut.sda_pull = 1'b0;
  // verilator lint_on UNUSED

  // verilator lint_off UNDRIVEN
  (* hierconn *) wire \dut.pin_reset , \dut.awake , \dut.straps_in_use , \dut.step_ends ,
      \dut.key_slot , \dut.second_key_slot ;
  (* hierconn *) wire [3:0] \dut.step ;
  (* hierconn *) wire [6:0] \dut.own_address ;
  (* hierconn *) wire [7:0] \dut.u_bus.read_data ;
  (* hierconn *) wire [KEYS-1:0] \dut.u_keyscan.samples ;
  // Joining a register itself drops its initial value.
  (* hierconn, init = 16'd0 *) wire [KEYS-1:0] \dut.u_keyscan.closed ;
  (* hierconn, init = 8'd0 *) wire [7:0] \dut.u_keyscan.quiet_slots ;
  (* hierconn, init = 1'd0 *) wire \dut.u_keyscan.moved , \dut.u_keyscan.settled ,
      \dut.u_keyscan.counts , \dut.u_keyscan.disturbed ;
  // verilator lint_on UNDRIVEN

  // A step sees the pins as they were four cycles ago, as it does the bus.
  reg [4*`KEY_PINS-1:0] history = 0;
  always @(posedge sys_clk) history <= {history[3*`KEY_PINS-1:0], ~key};
  wire [`KEY_PINS-1:0] low = history[3*`KEY_PINS+:`KEY_PINS];

  wire [2:0] line = {\dut.second_key_slot , \dut.step [3:2]};
  wire step_ends = \dut.step_ends && \dut.awake ;
  wire slot_ends = step_ends && \dut.step == 15;
  wire line_ends = step_ends && \dut.key_slot && \dut.step [1:0] == 3;
  wire scan_ends = line_ends && line == 7;

  reg [KEYS-1:0] samples = 0, closed = 0;
  reg [7:0] quiet_slots = 0;
  reg differed = 0, irq = 0;

  wire [KEYS-1:0] new_samples;
  wire [`KEY_PINS-1:0] selected, misread, debounced;
  wire differs = differed || new_samples != samples;
  wire [7:0] counted = quiet_slots + {7'd0, slot_ends && quiet_slots != DEBOUNCE_SLOTS};
  wire accepts = scan_ends && !differs && counted == DEBOUNCE_SLOTS;
  wire [KEYS-1:0] new_closed = accepts ? new_samples :
      scan_ends && \dut.straps_in_use ? {closed[KEYS-1:2], new_samples[1:0]} : closed;

  genvar n;
  for (n = 0; n < KEYS; n = n + 1) begin : g_key
    assign new_samples[n] = line_ends && {29'd0, line} == n % 8 ? low[n/8] : samples[n];
  end
  for (n = 0; n < `KEY_PINS; n = n + 1) begin : g_register
    assign selected[n] = fetch && address == 8'h1C + n;
    assign misread[n] = selected[n] && \dut.u_bus.read_data != ~closed[8*n+:8];
    assign debounced[n] = selected[n] && closed[8*n+7];
  end

  always @(posedge sys_clk) begin
    if (\dut.pin_reset ) begin
      {samples, closed, quiet_slots, differed, irq} <= 0;
    end else begin
      samples <= new_samples;
      closed <= new_closed;
      quiet_slots <= scan_ends && differs ? 0 : counted;
      differed <= differs && !scan_ends;
      irq <= new_closed != closed || (irq && selected == 0);
    end
  end

  // The keyscan stays in step with these rules; its counter acts a cycle late and stops one short.
  // Proving that as well makes the induction short.
  wire [7:0] late_count = \dut.u_keyscan.disturbed ? 0 :
      \dut.u_keyscan.quiet_slots + {7'd0, \dut.u_keyscan.counts && !\dut.u_keyscan.settled };
  wire in_step = \dut.u_keyscan.samples == samples && \dut.u_keyscan.closed == closed &&
      \dut.u_keyscan.moved == differed && quiet_slots <= DEBOUNCE_SLOTS &&
      late_count == quiet_slots - {7'd0, quiet_slots == DEBOUNCE_SLOTS};

  wire [`KEY_PINS-1:0] releases_irq = irq_pull ? selected : 0;
  wire reads_straps_alone = selected[0] && closed[7:0] == 8'h03;
  assign keys_fails = misread != 0 || irq_pull != irq || !in_step;
  assign keys_cover = {releases_irq, debounced, reads_straps_alone};

  // Except in a return to address 0x00, an address bit takes the level of the first key pin alone.
  reg [1:0] address_bits_q = 0;
  always @(posedge sys_clk) address_bits_q <= \dut.own_address [1:0];
  wire [1:0] changed = \dut.straps_in_use ? \dut.own_address [1:0] ^ address_bits_q : 0;
  wire [1:0] unlike_pin = \dut.own_address [1:0] ^ {2{!low[0]}};
  assign straps_fails = \dut.own_address > 3 || (changed & unlike_pin) != 0;
  assign straps_cover = changed;
endmodule
