// ledtwin_as1115, made by: ledtwin generate as1115 --clock 12MHz
// Edits are lost when it is made again.
//
// sys_clk must be 12 MHz. sys_rst is synchronous to it: two cycles high act as a power cycle. It
// may be tied low.
// Eight digits scan at 700.9 Hz (700 Hz is typical).
// I2C bus speeds supported: 100 kHz, 400 kHz, 1 MHz.

`default_nettype none
// One file holds many modules, and none of them has a delay that needs a timescale.
// verilator lint_off DECLFILENAME
// verilator lint_off TIMESCALEMOD
// The bus clocks may stand still, so their flip-flops alone take sys_rst asynchronously.
// verilator lint_off SYNCASYNCNET

// One chip: an I2C target, the display core and the keys, on one register bus.
module ledtwin_as1115 (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire scl,
    input  wire sda,  // the level on the bus, this chip's own pull included
    input  wire key_a,  // low while a closed key joins it to a segment line that is 0
    input  wire key_b,  // low while a closed key joins it to a segment line that is 0
    input  wire [7:0] led_open,  // comparators on the segments being driven now
    input  wire [7:0] led_short,
    input  wire rset_open,
    input  wire rset_short,
    output wire sda_pull,  // 1 pulls the open-drain pin low
    output wire irq_pull,
    output wire [7:0] seg,  // DP A B C D E F G; 1 sources current
    output wire [7:0] dig_n  // 0 sinks current
);
  wire rset_is_open;
  wire rset_is_short;
  wire key_a_low;
  wire key_b_low;
  wire [7:0] keys_data;
  wire [7:0] display_data;
  wire write;
  wire [7:0] address;
  wire [7:0] data;
  wire fetch;
  wire stop;
  wire scl_rose;
  wire [7:0] key_lines;
  wire straps_in_use;
  wire probing;
  wire [7:0] probe_lines;
  wire [6:0] own_address;
  wire awake;
  wire controls_held;
  wire [3:0] step;
  wire key_slot;
  wire second_key_slot;
  wire step_ends;
  wire slot_ends;

  wire pin_reset = 1'b0;  // this chip has no reset pin

  ledtwin_as1115_synchronizer #(.STAGES(2)) u_rset_is_open (
      .sys_clk(sys_clk),
      .pin(rset_open),
      .level(rset_is_open)
  );

  ledtwin_as1115_synchronizer #(.STAGES(2)) u_rset_is_short (
      .sys_clk(sys_clk),
      .pin(rset_short),
      .level(rset_is_short)
  );

  ledtwin_as1115_synchronizer #(.STAGES(3)) u_key_a_low (
      .sys_clk(sys_clk),
      .pin(!key_a),
      .level(key_a_low)
  );

  ledtwin_as1115_synchronizer #(.STAGES(3)) u_key_b_low (
      .sys_clk(sys_clk),
      .pin(!key_b),
      .level(key_b_low)
  );

  ledtwin_as1115_bus u_bus (
      .sys_clk(sys_clk),
      .reset(sys_rst),
      .scl(scl),
      .sda(sda),
      .own_address(own_address),
      .read_data(keys_data | display_data),
      .sda_pull(sda_pull),
      .write(write),
      .address(address),
      .data(data),
      .fetch(fetch),
      .stop(stop),
      .scl_rose(scl_rose)
  );

  ledtwin_as1115_keyscan u_keyscan (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .pin_reset(pin_reset),
      .straps_in_use(straps_in_use),
      .awake(awake),
      .step(step),
      .key_slot(key_slot),
      .second_key_slot(second_key_slot),
      .step_ends(step_ends),
      .slot_ends(slot_ends),
      .key_b_low(key_b_low),
      .key_a_low(key_a_low),
      .address(address),
      .fetch(fetch),
      .key_lines(key_lines),
      .irq_pull(irq_pull),
      .read_data(keys_data)
  );

  ledtwin_as1115_addressing u_addressing (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .controls_held(controls_held),
      .write(write),
      .address(address),
      .use_straps(data[0]),
      .awake(awake),
      .key_low(key_a_low),
      .straps_in_use(straps_in_use),
      .probing(probing),
      .probe_lines(probe_lines),
      .own_address(own_address)
  );

  ledtwin_as1115_display u_display (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .pin_reset(pin_reset),
      .write(write),
      .address(address),
      .data(data),
      .stop(stop),
      .external_tick(scl_rose),
      .hold_scan(probing),
      .idle_seg(probing ? probe_lines : key_lines),
      .led_open(led_open),
      .led_short(led_short),
      .rset_is_open(rset_is_open),
      .rset_is_short(rset_is_short),
      .read_data(display_data),
      .seg(seg),
      .dig_n(dig_n),
      .awake(awake),
      .controls_held(controls_held),
      .step(step),
      .key_slot(key_slot),
      .second_key_slot(second_key_slot),
      .step_ends(step_ends),
      .slot_ends(slot_ends)
  );
endmodule

// Brings a level into the sys_clk domain. Two stages make it safe; any more only add delay.
module ledtwin_as1115_synchronizer #(
    parameter STAGES = 2
) (
    input  wire sys_clk,
    input  wire pin,
    output wire level
);
  (* async_reg = "true" *) reg [STAGES-1:0] stage_q = {STAGES{1'b0}};
  assign level = stage_q[STAGES-1];

  always @(posedge sys_clk) stage_q <= {stage_q[STAGES-2:0], pin};
endmodule

// From the I2C pins to the register bus: two spike filters and the target.
module ledtwin_as1115_bus (
    input  wire sys_clk,
    input  wire reset,
    input  wire scl,
    input  wire sda,
    input  wire [6:0] own_address,
    input  wire [7:0] read_data,
    output wire sda_pull,
    output wire write,
    output wire [7:0] address,
    output wire [7:0] data,
    output wire fetch,
    output wire stop,
    output wire scl_rose
);
  wire scl_level;
  wire scl_previous;
  wire sda_level;
  wire sda_previous;
  wire high_speed;

  ledtwin_as1115_spike_filter #(.SAMPLES(2)) u_scl (
      .sys_clk(sys_clk),
      .pin(scl),
      .bypass(high_speed),
      .level(scl_level),
      .previous(scl_previous)
  );

  ledtwin_as1115_spike_filter #(.SAMPLES(2)) u_sda (
      .sys_clk(sys_clk),
      .pin(sda),
      .bypass(high_speed),
      .level(sda_level),
      .previous(sda_previous)
  );

  ledtwin_as1115_i2c_target u_i2c_target (
      .sys_clk(sys_clk),
      .reset(reset),
      .scl_level(scl_level),
      .scl_previous(scl_previous),
      .sda_level(sda_level),
      .sda_previous(sda_previous),
      .own_address(own_address),
      .read_data(read_data),
      .sda_pull(sda_pull),
      .high_speed(high_speed),
      .address(address),
      .data(data),
      .write(write),
      .fetch(fetch),
      .stop(stop),
      .scl_rose(scl_rose)
  );
endmodule

// Synchronises an I2C line, and accepts a new level once SAMPLES samples in a row have shown it.
module ledtwin_as1115_spike_filter #(
    parameter SAMPLES = 2
) (
    input  wire sys_clk,
    input  wire pin,
    input  wire bypass,  // accept at once
    output wire level,
    output wire previous  // the level one cycle ago
);
  // Held inverted, so that flip-flops that power up at zero stand for an idle bus.
  (* async_reg = "true" *) reg [1:0] pin_low_q = 2'd0;
  reg low_q = 1'b0;  // the accepted level

  // Counts the samples in a row that disagree with the level, by shifting in a 1 for each.
  reg [SAMPLES-1:1] patience_q = {SAMPLES - 1{1'b0}};
  wire disagrees = pin_low_q[1] != low_q;
  wire [SAMPLES-1:0] patience = {patience_q, 1'b1};
  wire accept = bypass || patience[SAMPLES-1];

  assign level = !(accept ? pin_low_q[1] : low_q);
  assign previous = !low_q;

  always @(posedge sys_clk) begin
    pin_low_q <= {pin_low_q[0], !pin};
    low_q <= !level;
    patience_q <= disagrees && !accept ? patience[SAMPLES-2:0] : {SAMPLES - 1{1'b0}};
  end
endmodule

// An I2C target with an auto-incrementing register pointer. It never stretches the clock.
//
// A byte takes nine SCL pulses: eight bits and an acknowledge. Bits are sampled as SCL rises, and
// `sda_pull` changes as it falls. The state says what the byte on the bus is for:
//
//   IDLE --START--> ADDRESS --+-- our address, write --> POINTER --> WRITE, byte after byte
//                             +-- our address, read ---> READ, until the host does not acknowledge
//                             +-- 00001xxx ------------> MASTER_CODE --> IDLE, in high-speed mode
//                             +-- anything else -------> IDLE
//
// In any state, START leads to ADDRESS and STOP to IDLE. ADDRESS and POINTER end at the fall after
// their eighth bit, so their acknowledge is on the bus while the next state has already begun.
//
// `sda_pull` answers in the cycle that sees SCL fall. `write` and `stop` act one cycle after their
// edge is seen, `fetch` and `scl_rose` two: a read then sees whatever a write before it has caused.
module ledtwin_as1115_i2c_target (
    input  wire sys_clk,
    input  wire reset,
    input  wire scl_level,
    input  wire scl_previous,
    input  wire sda_level,
    input  wire sda_previous,
    input  wire [6:0] own_address,
    input  wire [7:0] read_data,  // the register at `address`, taken during `fetch`
    output reg  sda_pull = 1'b0,
    output reg  high_speed = 1'b0,  // from a master code until STOP
    output reg  [7:0] address = 8'd0,  // the register pointer
    output reg  [7:0] data = 8'd0,  // the shift register, for both directions
    output reg  write = 1'b0,  // for one cycle: store `data` at `address`
    output reg  fetch = 1'b0,  // for one cycle: `read_data` is taken, to be sent
    output wire stop,
    output reg  scl_rose = 1'b0
);
  localparam [2:0] IDLE = 3'd0;  // not addressed: waiting for START
  localparam [2:0] ADDRESS = 3'd1;  // receiving a chip address and the read bit
  localparam [2:0] MASTER_CODE = 3'd2;  // waiting for a master code's unacknowledged ninth bit
  localparam [2:0] POINTER = 3'd3;  // receiving the register pointer
  localparam [2:0] WRITE = 3'd4;  // receiving a register's value
  localparam [2:0] READ = 3'd5;  // sending a register's value

  (* fsm_encoding = "none" *) reg [2:0] state_q = IDLE;
  reg [3:0] bits_q = 4'd0;  // SCL rises so far in this byte, 0 to 8
  reg sda_moved_q = 1'b0;  // SDA changed while SCL was high
  reg advance_q = 1'b0;  // a data byte has ended, so the pointer moves on
  reg addressed_q = 1'b0;  // `data` holds our address; a cycle late, which SCL's high time allows
  reg rose_q = 1'b0;
  reg acknowledged_q = 1'b0;

  wire rise = scl_level && !scl_previous;
  wire fall = !scl_level && scl_previous;
  wire ninth_bit = bits_q[3];
  wire byte_ends = fall && ninth_bit;  // the fall after the eighth bit
  wire ninth_rise = rise && ninth_bit;  // SDA is low now if the byte is acknowledged
  wire is_master_code = data[7:3] == 5'b00001;

  // SCL must still be high a cycle after SDA moved. Otherwise data with no hold time could pass
  // for START or STOP whenever the two synchronisers resolve an instant differently.
  wire start = sda_moved_q && scl_level && !sda_previous;
  assign stop = sda_moved_q && scl_level && sda_previous;

  always @(posedge sys_clk) begin
    if (reset || stop) state_q <= IDLE;
    else if (start) state_q <= ADDRESS;
    else begin
      case (state_q)
        ADDRESS: begin
          if (byte_ends && addressed_q) state_q <= data[0] ? READ : POINTER;
          else if (byte_ends) state_q <= is_master_code ? MASTER_CODE : IDLE;
        end
        MASTER_CODE: if (ninth_rise) state_q <= IDLE;
        POINTER: if (byte_ends) state_q <= WRITE;
        READ: if (ninth_rise && sda_level) state_q <= IDLE;
        default: ;  // IDLE and WRITE last until START or STOP
      endcase
    end
  end

  always @(posedge sys_clk) begin
    if (reset || start || stop) bits_q <= 4'd0;
    else if (rise) bits_q <= ninth_bit ? 4'd0 : bits_q + 4'd1;
  end

  always @(posedge sys_clk) begin
    if (reset || stop) high_speed <= 1'b0;
    else if (state_q == MASTER_CODE && ninth_rise && sda_level) high_speed <= 1'b1;
  end

  // At each fall, SDA is pulled for an acknowledge or for a 0 that is being read.
  wire acknowledges = state_q == POINTER || state_q == WRITE || (state_q == ADDRESS && addressed_q);

  // If SCL falls in the very cycle of the fetch, the first bit comes straight from `read_data`,
  // the slowest signal here. Keeping these two nets leaves it a single gate from the flip-flop.
  (* keep *) wire sends_fetched_bit;
  (* keep *) wire pulls_otherwise;
  assign sends_fetched_bit = !reset && fetch && fall;
  assign pulls_otherwise = !(reset || start || stop) &&
      (!fall ? sda_pull : ninth_bit ? acknowledges : state_q == READ && !data[7]);

  always @(posedge sys_clk) sda_pull <= sends_fetched_bit ? !read_data[7] : pulls_otherwise;

  always @(posedge sys_clk) begin
    addressed_q <= data[7:1] == own_address;
    if (fetch) data <= read_data;
    else if (rise && !ninth_bit) data <= {data[6:0], sda_level};
  end

  always @(posedge sys_clk) begin
    if (reset) address <= 8'd0;
    else if (advance_q) address <= address + 8'd1;
    else if (byte_ends && state_q == POINTER) address <= data;
  end

  always @(posedge sys_clk) begin
    if (reset) begin
      {sda_moved_q, advance_q, write, acknowledged_q, fetch, rose_q, scl_rose} <= 7'd0;
    end else begin
      sda_moved_q <= scl_level && scl_previous && sda_level != sda_previous;
      advance_q <= byte_ends && (state_q == WRITE || state_q == READ);
      write <= byte_ends && state_q == WRITE;
      // A read's first byte follows this target's own acknowledge, which looks like the host's.
      acknowledged_q <= ninth_rise && state_q == READ && !sda_level;
      fetch <= acknowledged_q;
      rose_q <= rise;
      scl_rose <= rose_q;
    end
  end
endmodule

// Walks a 0 across the segment lines in the key slots, and debounces the keys.
module ledtwin_as1115_keyscan (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire pin_reset,
    input  wire straps_in_use,
    input  wire awake,
    input  wire [3:0] step,
    input  wire key_slot,
    input  wire second_key_slot,
    input  wire step_ends,
    input  wire slot_ends,
    input  wire key_b_low,
    input  wire key_a_low,
    input  wire [7:0] address,
    input  wire fetch,
    output wire [7:0] key_lines,
    output reg  irq_pull = 1'b0,
    output wire [7:0] read_data  // zero unless address is a key register's
);
  wire [2:0] line = {second_key_slot, step[3:2]};
  reg driving = 1'b0;  // awake when this step began

  always @(posedge sys_clk) begin
    if (sys_rst) begin
      driving <= 1'b0;
    end else if (step_ends) begin
      driving <= awake;
    end
  end

  assign key_lines = (driving && key_slot && (|step)) ? ~(8'd1 << line) : 8'd0;
  wire line_ends = awake && step_ends && key_slot && (&step[1:0]);
  wire slot_ends_awake = slot_ends && awake;
  reg last_slot = 1'b0;  // valid when a slot ends, since its inputs last changed as it began
  always @(posedge sys_clk) last_slot <= key_slot && second_key_slot;
  reg [7:0] key_b_samples = 8'd0;  // 1 is closed
  reg [7:0] key_a_samples = 8'd0;  // 1 is closed
  wire [1:0] pins_low = {key_b_low, key_a_low};
  reg [1:0] pressed = 2'd0;  // pins_low, as late as the scan's steps

  always @(posedge sys_clk) begin
    if (sys_rst) begin
      pressed <= 2'd0;
    end else begin
      pressed <= pins_low;
    end
  end

  // valid when a line ends, since line and the samples last changed as it began
  reg [1:0] was_pressed = 2'd0;
  always @(posedge sys_clk) was_pressed <= {key_b_samples[line], key_a_samples[line]};
  reg moved = 1'b0;  // a sample changed earlier in this scan
  wire unsteady = moved || was_pressed != pressed;
  wire [7:0] this_line = 8'd1 << line;

  always @(posedge sys_clk) begin
    if (sys_rst || pin_reset) begin
      key_b_samples <= 8'd0;
      key_a_samples <= 8'd0;
      moved <= 1'b0;
    end else if (line_ends) begin
      key_b_samples <= (key_b_samples & ~this_line) | (pressed[1] ? this_line : 8'd0);
      key_a_samples <= (key_a_samples & ~this_line) | (pressed[0] ? this_line : 8'd0);
      moved <= unsteady && !(&line);
    end
  end

  wire [15:0] samples = {key_b_samples, key_a_samples};
  reg [7:0] quiet_slots = 8'd0;
  reg settled = 1'b0;  // valid when a slot ends, since quiet_slots last changed just after it began
  always @(posedge sys_clk) settled <= quiet_slots == 8'd139;
  reg disturbed = 1'b0;  // clears quiet_slots a cycle late, long before the next slot ends
  always @(posedge sys_clk) disturbed <= slot_ends_awake && last_slot && unsteady;
  reg counts = 1'b0;  // as late as disturbed, which therefore wins in the same slot
  always @(posedge sys_clk) counts <= slot_ends_awake && !pin_reset;

  always @(posedge sys_clk) begin
    if (sys_rst || pin_reset || disturbed) begin
      quiet_slots <= 8'd0;
    end else if (counts && !settled) begin
      quiet_slots <= quiet_slots + 8'd1;
    end
  end

  reg [15:0] closed = 16'd0;  // the key registers, inverted
  reg at_1c = 1'b0;  // valid at a fetch, since the address is steady well before one
  always @(posedge sys_clk) at_1c <= address == 8'h1C;
  reg at_1d = 1'b0;  // valid at a fetch, since the address is steady well before one
  always @(posedge sys_clk) at_1d <= address == 8'h1D;
  assign read_data = at_1d ? ~closed[15:8] : at_1c ? ~closed[7:0] : 8'd0;
  // when a slot ends, this is last_slot && settled && !unsteady, worked out a cycle ahead
  reg ready = 1'b0;
  always @(posedge sys_clk) ready <= last_slot && settled && !moved && was_pressed == pins_low;
  reg keys_differ = 1'b0;  // valid whenever ready is 1, since this scan has then changed no sample
  always @(posedge sys_clk) keys_differ <= samples[15:2] != closed[15:2];
  // valid when the scan ends, since G and F are sampled in its first slot
  reg straps_differ = 1'b0;
  always @(posedge sys_clk) straps_differ <= samples[1:0] != closed[1:0];
  wire accepts = slot_ends_awake && ready;
  wire accepts_straps = slot_ends_awake && (ready || (last_slot && straps_in_use));

  always @(posedge sys_clk) begin
    if (sys_rst || pin_reset) begin
      closed <= 16'd0;
      irq_pull <= 1'b0;
    end else begin
      if (accepts) begin
        closed <= samples;
      end else if (accepts_straps) begin
        closed <= {closed[15:2], samples[1:0]};
      end
      if ((accepts && keys_differ) || (accepts_straps && straps_differ)) begin
        irq_pull <= 1'b1;
      end else if (fetch && (|{at_1c, at_1d})) begin
        irq_pull <= 1'b0;
      end
    end
  end
endmodule

// Self addressing. Hosts use the new address in their next transfer, so the straps are probed at
// once rather than in the next key slot.
module ledtwin_as1115_addressing (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire controls_held,
    input  wire write,
    input  wire [7:0] address,
    input  wire use_straps,  // of the byte being written
    input  wire awake,
    input  wire key_low,
    output reg  straps_in_use = 1'b0,
    output wire probing,
    output wire [7:0] probe_lines,
    output wire [6:0] own_address
);
  wire written = write && address == 8'h2D;
  reg [3:0] cycles = 4'd0;
  reg a0 = 1'b0;
  reg a1 = 1'b0;
  wire line_ends = cycles == 4'd11;
  wire line_done = line_ends && !written;  // a write repeats the line

  // A line's time counts only while the chip is awake.
  always @(posedge sys_clk) begin
    if (sys_rst || !probing || line_ends) begin
      cycles <= 4'd0;
    end else begin
      cycles <= cycles + 4'd1;
    end
  end

  // Line G is 0 for a while and gives A0; then line F gives A1.
  localparam [1:0] IDLE = 2'd0;
  localparam [1:0] ON_G = 2'd1;
  localparam [1:0] ON_F = 2'd2;

  reg [1:0] probe_state = IDLE;
  reg [1:0] probe_state_next;
  reg straps_in_use_next;
  reg a0_next;
  reg a1_next;

  always @* begin
    probe_state_next = probe_state;
    straps_in_use_next = straps_in_use;
    a0_next = a0;
    a1_next = a1;
    case (probe_state)
      IDLE: begin
        if (written) begin
          straps_in_use_next = 1'b1;
          probe_state_next = ON_G;
        end
      end
      ON_G: begin
        if (line_done) begin
          a0_next = !key_low;
          probe_state_next = ON_F;
        end
      end
      ON_F: begin
        if (line_done) begin
          a1_next = !key_low;
          probe_state_next = IDLE;
        end
      end
      default: probe_state_next = IDLE;
    endcase
  end

  always @(posedge sys_clk) begin
    if (sys_rst || controls_held || (written && !use_straps)) begin
      probe_state <= IDLE;
      straps_in_use <= 1'b0;
      a0 <= 1'b0;
      a1 <= 1'b0;
    end else begin
      probe_state <= probe_state_next;
      straps_in_use <= straps_in_use_next;
      a0 <= a0_next;
      a1 <= a1_next;
    end
  end

  assign probing = (probe_state == ON_G || probe_state == ON_F) && awake;
  assign probe_lines = {6'h3F, !(probe_state == ON_F), probe_state == ON_F};
  assign own_address = {5'd0, a1, a0};
endmodule

// The display core: registers, scan, blink and LED test.
module ledtwin_as1115_display (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire pin_reset,  // resets everything but the digits
    input  wire write,
    input  wire [7:0] address,
    input  wire [7:0] data,
    input  wire stop,  // a transfer ends
    input  wire external_tick,  // steps the scan while the external clock is selected
    input  wire hold_scan,  // holds the scan at its start
    input  wire [7:0] idle_seg,  // what seg shows while no digit is on
    input  wire [7:0] led_open,
    input  wire [7:0] led_short,
    input  wire rset_is_open,
    input  wire rset_is_short,
    output wire [7:0] read_data,  // two cycles behind address; zero unless a register here has it
    output wire [7:0] seg,
    output wire [7:0] dig_n,
    output wire awake,
    output wire controls_held,  // by pin_reset or the feature register's reset bit
    output wire [3:0] step,  // where the scan is
    output wire key_slot,
    output wire second_key_slot,  // tells the two apart while key_slot is 1
    output wire step_ends,
    output wire slot_ends
);
  wire at_frame_start;
  wire all_on;
  wire external_clock;
  wire soft_reset;
  wire hex_font;
  wire blink_enable;
  wire blink_slow;
  wire blink_sync;
  wire blink_starts_lit;
  wire [7:0] decode_mode;
  wire [2:0] scan_limit;
  wire display_test;
  wire [7:0] intensity10;
  wire [7:0] intensity32;
  wire [7:0] intensity54;
  wire [7:0] intensity76;
  wire [3:0] intensity;
  wire [7:0] digit_value;
  wire run;
  wire restart;
  wire blink_lit;
  wire test_open;
  wire test_short;
  wire fault_found;
  wire test_busy;
  wire test_lights;
  wire [7:0] faults0;
  wire [7:0] faults1;
  wire [7:0] faults2;
  wire [7:0] faults3;
  wire [7:0] faults4;
  wire [7:0] faults5;
  wire [7:0] faults6;
  wire [7:0] faults7;
  wire oscillator_tick;
  wire [7:0] pattern;
  wire [2:0] digit;

  ledtwin_as1115_controls u_controls (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .write(write),
      .address(address),
      .data(data),
      .pin_reset(pin_reset),
      .external_clock(external_clock),
      .soft_reset(soft_reset),
      .hex_font(hex_font),
      .blink_enable(blink_enable),
      .blink_slow(blink_slow),
      .blink_sync(blink_sync),
      .blink_starts_lit(blink_starts_lit),
      .controls_held(controls_held),
      .decode_mode(decode_mode),
      .scan_limit(scan_limit),
      .display_test(display_test),
      .awake(awake)
  );

  ledtwin_as1115_intensities u_intensities (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .write(write),
      .address(address),
      .data(data),
      .controls_held(controls_held),
      .digit(digit),
      .intensity10(intensity10),
      .intensity32(intensity32),
      .intensity54(intensity54),
      .intensity76(intensity76),
      .intensity(intensity)
  );

  ledtwin_as1115_digits u_digits (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .write(write),
      .address(address),
      .data(data),
      .digit(digit),
      .digit_value(digit_value)
  );

  ledtwin_as1115_read_back u_read_back (
      .sys_clk(sys_clk),
      .address(address),
      .blink_starts_lit(blink_starts_lit),
      .blink_sync(blink_sync),
      .blink_slow(blink_slow),
      .blink_enable(blink_enable),
      .hex_font(hex_font),
      .soft_reset(soft_reset),
      .external_clock(external_clock),
      .rset_is_short(rset_is_short),
      .rset_is_open(rset_is_open),
      .fault_found(fault_found),
      .test_busy(test_busy),
      .test_open(test_open),
      .test_short(test_short),
      .display_test(display_test),
      .intensity10(intensity10),
      .intensity32(intensity32),
      .intensity54(intensity54),
      .intensity76(intensity76),
      .faults0(faults0),
      .faults1(faults1),
      .faults2(faults2),
      .faults3(faults3),
      .faults4(faults4),
      .faults5(faults5),
      .faults6(faults6),
      .faults7(faults7),
      .decode_mode(decode_mode),
      .read_data(read_data)
  );

  ledtwin_as1115_pacing u_pacing (
      .awake(awake),
      .display_test(display_test),
      .test_busy(test_busy),
      .soft_reset(soft_reset),
      .hold_scan(hold_scan),
      .external_clock(external_clock),
      .external_tick(external_tick),
      .oscillator_tick(oscillator_tick),
      .step(step),
      .run(run),
      .step_ends(step_ends),
      .slot_ends(slot_ends)
  );

  ledtwin_as1115_blink u_blink (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .pin_reset(pin_reset),
      .write(write),
      .address(address),
      .sync_bit(data[6]),
      .stop(stop),
      .slot_ends(slot_ends),
      .blink_enable(blink_enable),
      .blink_slow(blink_slow),
      .blink_starts_lit(blink_starts_lit),
      .restart(restart),
      .blink_lit(blink_lit)
  );

  ledtwin_as1115_led_test u_led_test (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .pin_reset(pin_reset),
      .controls_held(controls_held),
      .write(write),
      .address(address),
      .test_bits(data[2:1]),
      .step_ends(step_ends),
      .slot_ends(slot_ends),
      .digit(digit),
      .at_frame_start(at_frame_start),
      .led_open(led_open),
      .led_short(led_short),
      .test_open(test_open),
      .test_short(test_short),
      .fault_found(fault_found),
      .test_busy(test_busy),
      .test_lights(test_lights),
      .faults0(faults0),
      .faults1(faults1),
      .faults2(faults2),
      .faults3(faults3),
      .faults4(faults4),
      .faults5(faults5),
      .faults6(faults6),
      .faults7(faults7)
  );

  ledtwin_as1115_oscillator u_oscillator (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .oscillator_tick(oscillator_tick)
  );

  ledtwin_as1115_decoder u_decoder (
      .sys_clk(sys_clk),
      .digit(digit),
      .digit_value(digit_value),
      .decode_mode(decode_mode),
      .all_on(all_on),
      .hex_font(hex_font),
      .pattern(pattern)
  );

  ledtwin_as1115_scan u_scan (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .tick(step_ends),
      .run(run),
      .all_on(all_on),
      .scan_limit(scan_limit),
      .intensity(intensity),
      .pattern(pattern),
      .restart(restart),
      .visible((blink_lit && awake) || all_on),
      .idle_seg(idle_seg),
      .step(step),
      .digit(digit),
      .key_slot(key_slot),
      .seg(seg),
      .dig_n(dig_n)
  );

  assign at_frame_start = !key_slot && digit == 3'd0 && step == 4'd0;
  assign all_on = display_test || test_lights;
  assign second_key_slot = digit[0];
endmodule

// The control registers that only the host changes.
module ledtwin_as1115_controls (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire write,
    input  wire [7:0] address,
    input  wire [7:0] data,
    input  wire pin_reset,
    output reg  external_clock = 1'b0,
    output reg  soft_reset = 1'b0,
    output reg  hex_font = 1'b0,
    output reg  blink_enable = 1'b0,
    output reg  blink_slow = 1'b0,
    output reg  blink_sync = 1'b0,
    output reg  blink_starts_lit = 1'b0,
    output wire controls_held,
    output reg  [7:0] decode_mode = 8'd0,  // one bit per digit
    output reg  [2:0] scan_limit = 3'd0,  // the last digit scanned
    output reg  display_test = 1'b0,
    output reg  awake = 1'b0
);
  wire clears_feature = write && address == 8'h0C && !data[7];

  // The feature register.
  always @(posedge sys_clk) begin
    if (sys_rst || pin_reset || clears_feature) begin
      external_clock <= 1'b0;
      soft_reset <= 1'b0;
      hex_font <= 1'b0;
      blink_enable <= 1'b0;
      blink_slow <= 1'b0;
      blink_sync <= 1'b0;
      blink_starts_lit <= 1'b0;
    end else if (write) begin
      case (address)
        8'h0E: begin
          external_clock <= data[0];
          soft_reset <= data[1];
          hex_font <= data[2];
          blink_enable <= data[4];
          blink_slow <= data[5];
          blink_sync <= data[6];
          blink_starts_lit <= data[7];
        end
        default: ;
      endcase
    end
  end

  assign controls_held = pin_reset || soft_reset;

  always @(posedge sys_clk) begin
    if (sys_rst || controls_held) begin
      decode_mode <= 8'd0;
      scan_limit <= 3'd0;
      display_test <= 1'b0;
    end else if (write) begin
      case (address)
        8'h09: decode_mode <= data;
        8'h0B: scan_limit <= data[2:0];
        8'h0F: display_test <= data[0];
        default: ;
      endcase
    end
  end

  // The write that ends a soft reset can also wake the chip.
  always @(posedge sys_clk) begin
    if (sys_rst || pin_reset || (soft_reset && !clears_feature)) begin
      awake <= 1'b0;
    end else if (write) begin
      case (address)
        8'h0C: awake <= data[0];
        default: ;
      endcase
    end
  end
endmodule

// Each digit's intensity, written in pairs or all at once.
module ledtwin_as1115_intensities (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire write,
    input  wire [7:0] address,
    input  wire [7:0] data,
    input  wire controls_held,
    input  wire [2:0] digit,
    output reg  [7:0] intensity10 = 8'd0,
    output reg  [7:0] intensity32 = 8'd0,
    output reg  [7:0] intensity54 = 8'd0,
    output reg  [7:0] intensity76 = 8'd0,
    output wire [3:0] intensity
);
  wire [3:0] scanned0;
  wire [3:0] scanned1;
  wire [3:0] scanned2;
  wire [3:0] scanned;

  wire is_global = address == 8'h0A;
  // address[4] is 1 for the per-digit registers, 0 for the global one
  wire [7:0] pair = {address[4] ? data[7:4] : data[3:0], data[3:0]};

  always @(posedge sys_clk) begin
    if (sys_rst || controls_held) begin
      intensity10 <= 8'd0;
      intensity32 <= 8'd0;
      intensity54 <= 8'd0;
      intensity76 <= 8'd0;
    end else if (write) begin
      if (is_global || address == 8'h10) begin
        intensity10 <= pair;
      end
      if (is_global || address == 8'h11) begin
        intensity32 <= pair;
      end
      if (is_global || address == 8'h12) begin
        intensity54 <= pair;
      end
      if (is_global || address == 8'h13) begin
        intensity76 <= pair;
      end
    end
  end

  ledtwin_as1115_pair4 u_scanned0 (
      .selected(digit[2:1] == 2'd0),
      .even(intensity10[3:0]),
      .odd(intensity10[7:4]),
      .carried({4{digit[0]}}),
      .passed(scanned0)
  );

  ledtwin_as1115_pair4 u_scanned1 (
      .selected(digit[2:1] == 2'd1),
      .even(intensity32[3:0]),
      .odd(intensity32[7:4]),
      .carried(scanned0),
      .passed(scanned1)
  );

  ledtwin_as1115_pair4 u_scanned2 (
      .selected(digit[2:1] == 2'd2),
      .even(intensity54[3:0]),
      .odd(intensity54[7:4]),
      .carried(scanned1),
      .passed(scanned2)
  );

  ledtwin_as1115_pair4 u_scanned3 (
      .selected(digit[2:1] == 2'd3),
      .even(intensity76[3:0]),
      .odd(intensity76[7:4]),
      .carried(scanned2),
      .passed(scanned)
  );

  assign intensity = scanned;
endmodule

// One stage in a chain that forms a multiplexer. Up to the selected stage, every bit of `carried`
// is the address's low bit. That stage uses it to choose `even` or `odd`, and the later ones pass
// the word on. Each bit is one LUT, as long as synthesis keeps the stages apart.
(* keep_hierarchy *)
module ledtwin_as1115_pair4 (
    input  wire selected,
    input  wire [3:0] even,
    input  wire [3:0] odd,
    input  wire [3:0] carried,
    output wire [3:0] passed
);
  assign passed = selected ? ((carried & odd) | (~carried & even)) : carried;
endmodule

// The eight digit registers.
module ledtwin_as1115_digits (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire write,
    input  wire [7:0] address,
    input  wire [7:0] data,
    input  wire [2:0] digit,  // the one being scanned
    output wire [7:0] digit_value
);
  wire [7:0] scanned0;
  wire [7:0] scanned1;
  wire [7:0] scanned2;
  wire [7:0] scanned;

  reg [7:0] digit0 = 8'd0;
  reg [7:0] digit1 = 8'd0;
  reg [7:0] digit2 = 8'd0;
  reg [7:0] digit3 = 8'd0;
  reg [7:0] digit4 = 8'd0;
  reg [7:0] digit5 = 8'd0;
  reg [7:0] digit6 = 8'd0;
  reg [7:0] digit7 = 8'd0;

  always @(posedge sys_clk) begin
    if (sys_rst) begin
      digit0 <= 8'd0;
      digit1 <= 8'd0;
      digit2 <= 8'd0;
      digit3 <= 8'd0;
      digit4 <= 8'd0;
      digit5 <= 8'd0;
      digit6 <= 8'd0;
      digit7 <= 8'd0;
    end else if (write) begin
      case (address)
        8'h01: digit0 <= data;
        8'h02: digit1 <= data;
        8'h03: digit2 <= data;
        8'h04: digit3 <= data;
        8'h05: digit4 <= data;
        8'h06: digit5 <= data;
        8'h07: digit6 <= data;
        8'h08: digit7 <= data;
        default: ;
      endcase
    end
  end

  ledtwin_as1115_pair8 u_scanned0 (
      .selected(digit[2:1] == 2'd0),
      .even(digit0),
      .odd(digit1),
      .carried({8{digit[0]}}),
      .passed(scanned0)
  );

  ledtwin_as1115_pair8 u_scanned1 (
      .selected(digit[2:1] == 2'd1),
      .even(digit2),
      .odd(digit3),
      .carried(scanned0),
      .passed(scanned1)
  );

  ledtwin_as1115_pair8 u_scanned2 (
      .selected(digit[2:1] == 2'd2),
      .even(digit4),
      .odd(digit5),
      .carried(scanned1),
      .passed(scanned2)
  );

  ledtwin_as1115_pair8 u_scanned3 (
      .selected(digit[2:1] == 2'd3),
      .even(digit6),
      .odd(digit7),
      .carried(scanned2),
      .passed(scanned)
  );

  reg [7:0] scanned_q = 8'd0;
  always @(posedge sys_clk) scanned_q <= scanned;
  assign digit_value = scanned_q;
endmodule

// One stage in a chain that forms a multiplexer. Up to the selected stage, every bit of `carried`
// is the address's low bit. That stage uses it to choose `even` or `odd`, and the later ones pass
// the word on. Each bit is one LUT, as long as synthesis keeps the stages apart.
(* keep_hierarchy *)
module ledtwin_as1115_pair8 (
    input  wire selected,
    input  wire [7:0] even,
    input  wire [7:0] odd,
    input  wire [7:0] carried,
    output wire [7:0] passed
);
  assign passed = selected ? ((carried & odd) | (~carried & even)) : carried;
endmodule

// The registers that can be read. Any other address gives zero. The address is steady for most of a
// bit time before a fetch, so its decoding may take two cycles.
module ledtwin_as1115_read_back (
    input  wire sys_clk,
    input  wire [7:0] address,
    input  wire blink_starts_lit,
    input  wire blink_sync,
    input  wire blink_slow,
    input  wire blink_enable,
    input  wire hex_font,
    input  wire soft_reset,
    input  wire external_clock,
    input  wire rset_is_short,
    input  wire rset_is_open,
    input  wire fault_found,
    input  wire test_busy,
    input  wire test_open,
    input  wire test_short,
    input  wire display_test,
    input  wire [7:0] intensity10,
    input  wire [7:0] intensity32,
    input  wire [7:0] intensity54,
    input  wire [7:0] intensity76,
    input  wire [7:0] faults0,
    input  wire [7:0] faults1,
    input  wire [7:0] faults2,
    input  wire [7:0] faults3,
    input  wire [7:0] faults4,
    input  wire [7:0] faults5,
    input  wire [7:0] faults6,
    input  wire [7:0] faults7,
    input  wire [7:0] decode_mode,
    output wire [7:0] read_data
);
  wire [7:0] control0;
  wire [7:0] control1;
  wire [7:0] control;
  wire [7:0] low_faults0;
  wire [7:0] low_faults;
  wire [7:0] high_faults0;
  wire [7:0] high_faults;

  wire [7:0] features = {blink_starts_lit, blink_sync, blink_slow, blink_enable, 1'b0, hex_font,
      soft_reset, external_clock};
  wire [7:0] status = {1'b0, rset_is_short, rset_is_open, fault_found, test_busy, test_open,
      test_short, display_test};
  reg at_12 = 1'b0;
  always @(posedge sys_clk) at_12 <= address[7:1] == 7'h09;
  reg at_10 = 1'b0;
  always @(posedge sys_clk) at_10 <= address[7:1] == 7'h08;
  reg at_0e = 1'b0;
  always @(posedge sys_clk) at_0e <= address[7:1] == 7'h07;
  reg control_odd = 1'b0;
  always @(posedge sys_clk) control_odd <= address[0] && (at_12 || at_10 || at_0e);

  ledtwin_as1115_pair8 u_control0 (
      .selected(at_12),
      .even(intensity54),
      .odd(intensity76),
      .carried({8{control_odd}}),
      .passed(control0)
  );

  ledtwin_as1115_pair8 u_control1 (
      .selected(at_10),
      .even(intensity10),
      .odd(intensity32),
      .carried(control0),
      .passed(control1)
  );

  ledtwin_as1115_pair8 u_control2 (
      .selected(at_0e),
      .even(features),
      .odd(status),
      .carried(control1),
      .passed(control)
  );

  reg at_16 = 1'b0;
  always @(posedge sys_clk) at_16 <= address[7:1] == 7'h0B;
  reg at_14 = 1'b0;
  always @(posedge sys_clk) at_14 <= address[7:1] == 7'h0A;
  reg low_faults_odd = 1'b0;
  always @(posedge sys_clk) low_faults_odd <= address[0] && (at_16 || at_14);

  ledtwin_as1115_pair8 u_low_faults0 (
      .selected(at_16),
      .even(faults2),
      .odd(faults3),
      .carried({8{low_faults_odd}}),
      .passed(low_faults0)
  );

  ledtwin_as1115_pair8 u_low_faults1 (
      .selected(at_14),
      .even(faults0),
      .odd(faults1),
      .carried(low_faults0),
      .passed(low_faults)
  );

  reg at_1a = 1'b0;
  always @(posedge sys_clk) at_1a <= address[7:1] == 7'h0D;
  reg at_18 = 1'b0;
  always @(posedge sys_clk) at_18 <= address[7:1] == 7'h0C;
  reg high_faults_odd = 1'b0;
  always @(posedge sys_clk) high_faults_odd <= address[0] && (at_1a || at_18);

  ledtwin_as1115_pair8 u_high_faults0 (
      .selected(at_1a),
      .even(faults6),
      .odd(faults7),
      .carried({8{high_faults_odd}}),
      .passed(high_faults0)
  );

  ledtwin_as1115_pair8 u_high_faults1 (
      .selected(at_18),
      .even(faults4),
      .odd(faults5),
      .carried(high_faults0),
      .passed(high_faults)
  );

  reg at_09 = 1'b0;
  always @(posedge sys_clk) at_09 <= address == 8'h09;
  wire [7:0] decode = at_09 ? decode_mode : 8'd0;
  wire [7:0] others = (low_faults | high_faults) | decode;
  assign read_data = others | control;
endmodule

// When the scan runs and steps.
module ledtwin_as1115_pacing (
    input  wire awake,
    input  wire display_test,
    input  wire test_busy,
    input  wire soft_reset,
    input  wire hold_scan,
    input  wire external_clock,
    input  wire external_tick,
    input  wire oscillator_tick,
    input  wire [3:0] step,
    output wire run,
    output wire step_ends,
    output wire slot_ends
);
  wire wanted = awake || display_test || test_busy;
  wire held = soft_reset || hold_scan;
  wire tick = external_clock ? external_tick : oscillator_tick;
  assign run = wanted && !held;
  assign step_ends = run && tick;
  assign slot_ends = step_ends && (&step);
endmodule

// The blink phase, and the restart that brings several chips into step.
module ledtwin_as1115_blink (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire pin_reset,
    input  wire write,
    input  wire [7:0] address,
    input  wire sync_bit,  // of the byte being written
    input  wire stop,
    input  wire slot_ends,
    input  wire blink_enable,
    input  wire blink_slow,
    input  wire blink_starts_lit,
    output wire restart,
    output wire blink_lit
);
  reg sync_due = 1'b0;
  assign restart = stop && sync_due;

  always @(posedge sys_clk) begin
    if (sys_rst || pin_reset || stop) begin
      sync_due <= 1'b0;
    end else if (write && address == 8'h0E) begin
      sync_due <= sync_bit;
    end
  end

  reg [11:0] slots = 12'd0;
  reg [1:0] half_seconds = 2'd0;
  reg half_second_ends = 1'b0;  // valid when it is used, since slots changes only once a slot
  always @(posedge sys_clk) half_second_ends <= slots == 12'd3499;
  wire cleared = !blink_enable || restart;
  reg counts = 1'b0;  // a cycle late, but no pulse starts until a step later
  always @(posedge sys_clk) counts <= slot_ends && !cleared;

  always @(posedge sys_clk) begin
    if (sys_rst || cleared) begin
      slots <= 12'd0;
      half_seconds <= 2'd0;
    end else if (counts) begin
      slots <= half_second_ends ? 12'd0 : slots + 12'd1;
      if (half_second_ends) begin
        half_seconds <= half_seconds + 2'd1;
      end
    end
  end

  wire second_phase = blink_slow ? half_seconds[1] : half_seconds[0];
  assign blink_lit = !blink_enable || second_phase != blink_starts_lit;
endmodule

// The open and short LED test: one frame with everything on.
module ledtwin_as1115_led_test (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire pin_reset,
    input  wire controls_held,
    input  wire write,
    input  wire [7:0] address,
    input  wire [1:0] test_bits,  // of the byte being written: open, short
    input  wire step_ends,
    input  wire slot_ends,
    input  wire [2:0] digit,
    input  wire at_frame_start,
    input  wire [7:0] led_open,
    input  wire [7:0] led_short,
    output reg  test_open = 1'b0,
    output reg  test_short = 1'b0,
    output reg  fault_found = 1'b0,
    output wire test_busy,
    output wire test_lights,
    output reg  [7:0] faults0 = 8'd0,
    output reg  [7:0] faults1 = 8'd0,
    output reg  [7:0] faults2 = 8'd0,
    output reg  [7:0] faults3 = 8'd0,
    output reg  [7:0] faults4 = 8'd0,
    output reg  [7:0] faults5 = 8'd0,
    output reg  [7:0] faults6 = 8'd0,
    output reg  [7:0] faults7 = 8'd0
);
  wire written = write && address == 8'h0F;
  reg measuring = 1'b0;
  assign test_busy = test_open || test_short;
  assign test_lights = measuring || (test_busy && at_frame_start);
  wire records = measuring && slot_ends;

  always @(posedge sys_clk) begin
    if (sys_rst || controls_held) begin
      test_open <= 1'b0;
      test_short <= 1'b0;
      measuring <= 1'b0;
    end else if (written) begin
      test_open <= test_bits[1];
      test_short <= test_bits[0];
      measuring <= 1'b0;
    end else if (records && (&digit)) begin
      test_open <= 1'b0;
      test_short <= 1'b0;
      measuring <= 1'b0;
    end else if (step_ends) begin
      measuring <= test_lights;
    end
  end

  // not synchronised: the comparators have had 15 steps to answer this chip's own outputs
  wire [7:0] seen = (led_open & {8{test_open}}) | (led_short & {8{test_short}});

  always @(posedge sys_clk) begin
    if (sys_rst || controls_held || (written && (|test_bits))) begin
      fault_found <= 1'b0;
    end else if (records && (|seen)) begin
      fault_found <= 1'b1;
    end
  end

  always @(posedge sys_clk) begin
    if (sys_rst || pin_reset) begin
      faults0 <= 8'd0;
      faults1 <= 8'd0;
      faults2 <= 8'd0;
      faults3 <= 8'd0;
      faults4 <= 8'd0;
      faults5 <= 8'd0;
      faults6 <= 8'd0;
      faults7 <= 8'd0;
    end else if (records) begin
      case (digit)
        3'd0: faults0 <= seen;
        3'd1: faults1 <= seen;
        3'd2: faults2 <= seen;
        3'd3: faults3 <= seen;
        3'd4: faults4 <= seen;
        3'd5: faults5 <= seen;
        3'd6: faults6 <= seen;
        3'd7: faults7 <= seen;
        default: ;
      endcase
    end
  end
endmodule

// Stands in for the chip's oscillator: one tick in every 107 cycles.
module ledtwin_as1115_oscillator (
    input  wire sys_clk,
    input  wire sys_rst,
    output reg  oscillator_tick = 1'b0
);
  reg [6:0] phase = 7'd0;

  always @(posedge sys_clk) begin
    if (sys_rst || oscillator_tick) begin
      phase <= 7'd0;
      oscillator_tick <= 1'b0;
    end else begin
      phase <= phase + 7'd1;
      oscillator_tick <= (phase & 7'd105) == 7'd105;
    end
  end
endmodule

// Turns the scanned digit's register into segments.
module ledtwin_as1115_decoder (
    input  wire sys_clk,
    input  wire [2:0] digit,
    input  wire [7:0] digit_value,
    input  wire [7:0] decode_mode,
    input  wire all_on,
    input  wire hex_font,
    output wire [7:0] pattern  // DP A B C D E F G
);
  wire decodes0;
  wire decodes1;
  wire decodes2;
  wire decodes;

  ledtwin_as1115_pair1 u_decodes0 (
      .selected(digit[2:1] == 2'd0),
      .even(decode_mode[0]),
      .odd(decode_mode[1]),
      .carried({1{digit[0]}}),
      .passed(decodes0)
  );

  ledtwin_as1115_pair1 u_decodes1 (
      .selected(digit[2:1] == 2'd1),
      .even(decode_mode[2]),
      .odd(decode_mode[3]),
      .carried(decodes0),
      .passed(decodes1)
  );

  ledtwin_as1115_pair1 u_decodes2 (
      .selected(digit[2:1] == 2'd2),
      .even(decode_mode[4]),
      .odd(decode_mode[5]),
      .carried(decodes1),
      .passed(decodes2)
  );

  ledtwin_as1115_pair1 u_decodes3 (
      .selected(digit[2:1] == 2'd3),
      .even(decode_mode[6]),
      .odd(decode_mode[7]),
      .carried(decodes2),
      .passed(decodes)
  );

  reg decodes_q = 1'b0;
  always @(posedge sys_clk) decodes_q <= decodes;
  reg all_on_q = 1'b0;
  always @(posedge sys_clk) all_on_q <= all_on;

  reg [6:0] code_b;
  always @* begin
    case (digit_value[3:0])
      4'h0: code_b = 7'h7E;  // 0
      4'h1: code_b = 7'h30;  // 1
      4'h2: code_b = 7'h6D;  // 2
      4'h3: code_b = 7'h79;  // 3
      4'h4: code_b = 7'h33;  // 4
      4'h5: code_b = 7'h5B;  // 5
      4'h6: code_b = 7'h5F;  // 6
      4'h7: code_b = 7'h70;  // 7
      4'h8: code_b = 7'h7F;  // 8
      4'h9: code_b = 7'h7B;  // 9
      4'hA: code_b = 7'h01;  // -
      4'hB: code_b = 7'h4F;  // E
      4'hC: code_b = 7'h37;  // H
      4'hD: code_b = 7'h0E;  // L
      4'hE: code_b = 7'h67;  // P
      4'hF: code_b = 7'h00;  // blank
    endcase
  end

  reg [6:0] hexadecimal;
  always @* begin
    case (digit_value[3:0])
      4'h0: hexadecimal = 7'h7E;  // 0
      4'h1: hexadecimal = 7'h30;  // 1
      4'h2: hexadecimal = 7'h6D;  // 2
      4'h3: hexadecimal = 7'h79;  // 3
      4'h4: hexadecimal = 7'h33;  // 4
      4'h5: hexadecimal = 7'h5B;  // 5
      4'h6: hexadecimal = 7'h5F;  // 6
      4'h7: hexadecimal = 7'h70;  // 7
      4'h8: hexadecimal = 7'h7F;  // 8
      4'h9: hexadecimal = 7'h7B;  // 9
      4'hA: hexadecimal = 7'h77;  // A
      4'hB: hexadecimal = 7'h1F;  // b
      4'hC: hexadecimal = 7'h4E;  // C
      4'hD: hexadecimal = 7'h3D;  // d
      4'hE: hexadecimal = 7'h4F;  // E
      4'hF: hexadecimal = 7'h47;  // F
    endcase
  end

  reg hex_font_q = 1'b0;
  always @(posedge sys_clk) hex_font_q <= hex_font;
  wire [6:0] glyph = hex_font_q ? hexadecimal : code_b;
  wire [6:0] segments = decodes_q ? glyph : digit_value[6:0];
  assign pattern = all_on_q ? 8'hFF : {digit_value[7], segments};
endmodule

// One stage in a chain that forms a multiplexer. Up to the selected stage, every bit of `carried`
// is the address's low bit. That stage uses it to choose `even` or `odd`, and the later ones pass
// the word on. Each bit is one LUT, as long as synthesis keeps the stages apart.
(* keep_hierarchy *)
module ledtwin_as1115_pair1 (
    input  wire selected,
    input  wire even,
    input  wire odd,
    input  wire carried,
    output wire passed
);
  assign passed = selected ? ((carried & odd) | (~carried & even)) : carried;
endmodule

// Multiplexing and PWM. A slot is 16 steps: blanking, the digit's pulse, then darkness.
module ledtwin_as1115_scan (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire tick,
    input  wire run,  // low holds the scan, dark, at its start
    input  wire all_on,  // eight digits at the highest duty
    input  wire [2:0] scan_limit,
    input  wire [3:0] intensity,
    input  wire [7:0] pattern,  // a cycle behind digit
    input  wire restart,
    input  wire visible,  // low skips the pulse
    input  wire [7:0] idle_seg,  // what seg shows while no digit is on
    output reg  [3:0] step = 4'd0,
    output reg  [2:0] digit = 3'd0,  // in a key slot, 0 or 1 for the first or second
    output reg  key_slot = 1'b0,
    output reg  [7:0] seg = 8'd0,
    output reg  [7:0] dig_n = 8'hFF
);
  // step + 1, without a carry chain
  wire [3:0] next_step = step ^ {(&step[2:0]), (&step[1:0]), step[0], 1'b1};
  // digit + 1, without a carry chain
  wire [2:0] next_digit = digit ^ {(&digit[1:0]), digit[0], 1'b1};
  // digit >= scan_limit, without a carry chain
  wire at_limit = (digit[2] ^ scan_limit[2]) ? digit[2] : (digit[1] ^ scan_limit[1]) ? digit[1] :
      (digit[0] || !scan_limit[0]);
  wire wraps = key_slot ? digit[0] : all_on ? (&digit) : at_limit;

  always @(posedge sys_clk) begin
    if (sys_rst || !run || restart) begin
      step <= 4'd0;
      digit <= 3'd0;
      key_slot <= 1'b0;
    end else if (tick) begin
      step <= next_step;
      if (&step) begin
        digit <= wraps ? 3'd0 : next_digit;
        key_slot <= key_slot ^ wraps;
      end
    end
  end

  reg starts = 1'b0;
  always @(posedge sys_clk) starts <= tick && step == 4'd0 && !key_slot && visible && !(!run ||
      restart);
  reg must_end = 1'b0;
  always @(posedge sys_clk) must_end <= !run || restart || (tick && (&step));
  reg may_end = 1'b0;
  always @(posedge sys_clk) may_end <= tick && !all_on;
  reg [3:0] step_q = 4'd0;
  always @(posedge sys_clk) step_q <= step;
  reg [3:0] intensity_q = 4'd0;
  always @(posedge sys_clk) intensity_q <= intensity;

  reg [3:0] last_but_one;
  always @* begin
    case (intensity_q)
      4'h0: last_but_one = 4'd0;  // 1/16
      4'h1: last_but_one = 4'd1;  // 2/16
      4'h2: last_but_one = 4'd2;  // 3/16
      4'h3: last_but_one = 4'd3;  // 4/16
      4'h4: last_but_one = 4'd4;  // 5/16
      4'h5: last_but_one = 4'd5;  // 6/16
      4'h6: last_but_one = 4'd6;  // 7/16
      4'h7: last_but_one = 4'd7;  // 8/16
      4'h8: last_but_one = 4'd8;  // 9/16
      4'h9: last_but_one = 4'd9;  // 10/16
      4'hA: last_but_one = 4'd10;  // 11/16
      4'hB: last_but_one = 4'd11;  // 12/16
      4'hC: last_but_one = 4'd12;  // 13/16
      4'hD: last_but_one = 4'd13;  // 14/16
      4'hE: last_but_one = 4'd14;  // 15/16
      4'hF: last_but_one = 4'd15;  // 15/16
    endcase
  end

  // last_but_one >= step_q, without a carry chain
  wire before_last_step = (last_but_one[3] ^ step_q[3]) ? last_but_one[3] :
      (last_but_one[2] ^ step_q[2]) ? last_but_one[2] :
      (last_but_one[1] ^ step_q[1]) ? last_but_one[1] : (last_but_one[0] || !step_q[0]);
  wire ends = must_end || (may_end && !before_last_step);
  reg lit = 1'b0;

  // Registered, so that the pins cannot glitch and a pulse keeps its pattern.
  always @(posedge sys_clk) begin
    if (sys_rst) begin
      lit <= 1'b0;
      seg <= 8'd0;
      dig_n <= 8'hFF;
    end else if (starts) begin
      lit <= 1'b1;
      seg <= pattern;
      dig_n <= ~(8'd1 << digit);
    end else if (ends || !lit) begin
      lit <= 1'b0;
      seg <= idle_seg;
      dig_n <= 8'hFF;
    end
  end
endmodule

`default_nettype wire
