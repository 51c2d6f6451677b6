// The I2C pins of an AS1115 or AS1117, against a decoder of the bus. The chip's address and read
// data are cut.
module as111x_bus (
    input  wire sys_clk,
    input  wire [4:0] whim,  // of the host
    output wire sda_addressed_fails,
    output wire [2:0] sda_addressed_cover,
    output wire sda_timing_fails,
    output wire [1:0] sda_timing_cover,
    output wire delivery_fails,
    output wire delivery_cover
);
  // In cycles of 12 MHz, rounded down from the limits of 1 MHz I2C: 500 ns and 260 ns.
  localparam [2:0] LOW_TIME = 6, HIGH_TIME = 3;

  // Any host that keeps those times around SCL's edges, START and STOP. While SCL is low, and as it
  // moves, SDA may do anything.
  reg [2:0] rest = LOW_TIME;
  reg scl_q = 1, host_sda_q = 1;
  wire rested = rest >= (scl_q ? HIGH_TIME : LOW_TIME);
  wire scl = scl_q ^ (rested && whim[0]);
  wire stays_high = scl && scl_q;
  wire signals = stays_high && rested && &whim[4:1];
  wire host_sda = stays_high ? host_sda_q ^ signals : whim[1];
  always @(posedge sys_clk) begin
    {scl_q, host_sda_q} <= {scl, host_sda};
    rest <= scl != scl_q || signals ? 1 : rest + {2'd0, rest != LOW_TIME};
  end

  wire sda_pull;
  wire sda = host_sda && !sda_pull;
  wire [16:0] unused;
  `CLONE dut (
      .sys_clk(sys_clk), .sys_rst(1'b0), .scl(scl), .sda(sda),
`ifdef AS1115
      .key_a(1'b1), .key_b(1'b1),
`else
      .reset_n(1'b1), .key(1'b1),
`endif
      .led_open(8'd0), .led_short(8'd0), .rset_open(1'b0), .rset_short(1'b0),
      .sda_pull(sda_pull), .irq_pull(unused[16]), .seg(unused[15:8]), .dig_n(unused[7:0])
  );

  // verilator lint_off UNDRIVEN
  (* hierconn *) wire \dut.write , \dut.u_bus.high_speed ;
  (* hierconn *) wire [6:0] \dut.own_address ;
  (* hierconn *) wire [7:0] \dut.data ;
  (* hierconn *) wire \dut.u_bus.scl_level , \dut.u_bus.sda_level ;
  (* hierconn *) wire \dut.u_bus.u_i2c_target.start , \dut.stop ;
  // Joining a register itself drops its initial value.
  (* hierconn, init = 3'd0 *) wire [2:0] \dut.u_bus.u_i2c_target.state_q ;
  (* hierconn, init = 4'd0 *) wire [3:0] \dut.u_bus.u_i2c_target.bits_q ;
  // verilator lint_on UNDRIVEN

  // The decoder lags the pins as the spike filters do. Either lag gives the same bits and order.
  reg [2:0] scl_history = 7, sda_history = 7;
  reg scl_seen_q = 1, sda_seen_q = 1, pull_q = 0;
  wire scl_seen = \dut.u_bus.high_speed ? scl_history[1] : scl_history[2];
  wire sda_seen = \dut.u_bus.high_speed ? sda_history[1] : sda_history[2];
  always @(posedge sys_clk) begin
    scl_history <= {scl_history[1:0], scl};
    sda_history <= {sda_history[1:0], sda};
    {scl_seen_q, sda_seen_q, pull_q} <= {scl_seen, sda_seen, sda_pull};
  end
  wire rises = scl_seen && !scl_seen_q;
  wire falls = !scl_seen && scl_seen_q;
  wire condition = scl_seen && scl_seen_q && sda_seen != sda_seen_q;  // START or STOP

  localparam [2:0] IDLE = 0, ADDRESS = 1, MASTER_CODE = 2, POINTER = 3, WRITE = 4, READ = 5;
  reg [2:0] phase = IDLE;
  reg [3:0] bits = 0;  // rises in this byte
  reg [7:0] received = 0;
  reg addressed = 0;
  reg may_pull = 0;  // in the bit that the last fall began
  wire matches_now = phase == ADDRESS && bits == 8 && received[7:1] == \dut.own_address ;
  always @(posedge sys_clk) begin
    if (matches_now) addressed <= 1;
    if (condition) begin
      phase <= sda_seen ? IDLE : ADDRESS;
      bits <= 0;
      addressed <= 0;
      may_pull <= 0;
    end else if (rises && bits != 8) begin
      bits <= bits + 1;
      received <= {received[6:0], sda_seen};
    end else if (rises) begin
      bits <= 0;
      if (phase == ADDRESS) phase <= received[0] ? READ : POINTER;
      if (phase == POINTER) phase <= WRITE;
      if (phase == READ && sda_seen) phase <= IDLE;
    end else if (falls) begin
      may_pull <= phase != IDLE && (phase == READ) != (bits == 8);
    end
  end

  // The target stays in step with the decoder. Proving that as well makes the induction short.
  reg was_condition = 0;
  always @(posedge sys_clk) was_condition <= condition;
  wire [2:0] state = \dut.u_bus.u_i2c_target.state_q ;
  wire answered = bits == 8 && !scl_seen_q;
  wire [2:0] next_phase = phase == ADDRESS ? (received[0] ? READ : POINTER) :
      phase == POINTER ? WRITE : phase;
  wire [2:0] expected_state = answered ? next_phase : phase;
  wire takes_part = state != IDLE && state != MASTER_CODE;
  wire same_levels = \dut.u_bus.scl_level == scl_seen &&
      (!scl_seen || \dut.u_bus.sda_level == sda_seen) &&
      was_condition == (\dut.u_bus.u_i2c_target.start || \dut.stop );
  wire same_place = bits == \dut.u_bus.u_i2c_target.bits_q && bits <= 8 &&
      (!takes_part || (state == expected_state && (addressed || state == ADDRESS)));
  wire same_bits = !takes_part || phase == READ ||
      ((\dut.data ^ received) & ~(8'hFF << bits)) == 8'd0;
  wire in_step = same_levels && (was_condition || (same_place && same_bits));

  wire stray_pull = sda_pull && !(addressed && may_pull);
  assign sda_addressed_fails = stray_pull || !in_step;
  assign sda_addressed_cover =
      sda_pull && rises ? {phase == ADDRESS, phase == POINTER, phase == READ} : 0;

  assign sda_timing_fails = sda_pull != pull_q && (scl || scl_q);
  assign sda_timing_cover = sda_pull != pull_q ? {sda_pull, pull_q} : 0;

  wire data_byte_ended = addressed && phase == WRITE && bits == 8 && !scl_seen;
  assign delivery_fails = !in_step || (\dut.write && !(data_byte_ended && \dut.data == received));
  assign delivery_cover = \dut.write ;
endmodule
