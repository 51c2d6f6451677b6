// An AS1117, or with `as1115` high an AS1115, whose KEYA is `key`. It has open-drain pads, and takes
// the other side on most open points.
module i2c_chip (
    input         sys_clk,
    input         rst,
    input         scl,
    inout         sda,
    output        irq_n,
    input         reset_n,
    input         key,
    input         key_b,
    input  [ 7:0] led_open,
    input  [ 7:0] led_short,
    input         rset_open,
    input         rset_short,
    output [ 7:0] seg,
    output [ 7:0] dig_n,
    input  [31:0] hz,
    input  [15:0] scan_hz,
    input         as1115,
    input  [31:0] style,
    input  [ 7:0] bug
);
  localparam DIRTY_RAM = 6;  // style
  localparam ADDRESS_FOLLOWS_STRAPS = 7;  // style
  localparam NACKS_UNMAPPED = 8;  // style
  localparam CONTROLS_WRITE_ONLY = 9;  // style
  localparam PIN_CLEARS_DIGITS = 10;  // style
  localparam PIN_ONLY_SHUTS_DOWN = 11;  // style
  localparam PIN_WRITES_D7 = 12;  // style
  localparam KEYB_IN_SECOND_SLOT = 16;  // style
  localparam KEYA_READ_KEEPS_IRQ = 17;  // style
  localparam KEYB_READ_KEEPS_IRQ = 18;  // style
  localparam IRQ_PER_REGISTER = 19;  // style
  localparam BLINKING_STOPS_KEYS = 20;  // style

  localparam WRITES_STAY_PUT = 10;  // fails pointer-write-increment
  localparam READS_STAY_PUT = 11;  // fails pointer-read-increment
  localparam STOP_CLEARS_POINTER = 12;  // fails pointer-survives-stop
  localparam IGNORES_A6 = 13;  // fails default-address
  localparam STRAPS_SWAPPED = 14;  // fails self-address-1
  localparam KEEPS_ADDRESS_0 = 15;  // fails self-address-3
  localparam ADDRESS_COMES_LATE = 16;  // fails self-address-at-once
  localparam ALIAS_AT_0D = 17;  // fails self-address-register
  localparam SHORT_DEBOUNCE = 18;  // fails key-debounce-time
  localparam LONG_DEBOUNCE = 19;  // fails key-debounce-time
  localparam BOUNCES_ADD_UP = 20;  // fails key-bounce-ignored
  localparam IRQ_ONLY_ON_PRESS = 21;  // fails irq-on-key-change
  localparam ANY_READ_RELEASES_IRQ = 22;  // fails irq-release
  localparam KEYS_REVERSED = 23;  // fails key-register
  localparam DIGIT_3_AT_1B = 24;  // fails led-open-test
  localparam SHORT_TEST_FINDS_OPENS = 25;  // fails led-short-test
  localparam NEVER_BUSY = 26;  // fails led-test-flags
  localparam GLOBAL_FLAG_STICKS = 27;  // fails led-test-flags
  localparam RSET_SWAPPED = 28;  // fails rset-open
  localparam SOFT_RESET_CLEARS_DIGITS = 29;  // fails soft-reset
  localparam PIN_RESET_KEEPS_FEATURES = 30;  // fails reset-pin
  localparam D7_IGNORED = 31;  // fails shutdown-feature-reset
  localparam WRONG_HEX_B = 32;  // fails hex-font
  localparam NIBBLES_SWAPPED = 33;  // fails digit-intensity
  localparam GLOBAL_MISSES_A_PAIR = 34;  // fails global-intensity
  localparam BLINK_ALWAYS_STARTS_LIT = 35;  // fails blink-start
  localparam BLINK_NEVER_SLOW = 36;  // fails blink-slow
  localparam BLINK_TWICE_AS_FAST = 37;  // fails blink-fast
  localparam ONE_KEY_SLOT = 38;  // fails intensity-duty
  localparam SENDS_AFTER_NACK = 39;  // fails read-nack
  localparam NO_REPEATED_START = 40;  // fails repeated-start
  localparam ACK_ENDS_EARLY = 41;  // fails sda-stable
  localparam START_NEEDS_HOLD = 42;  // fails data-hold
  localparam STRAPS_DEBOUNCED = 43;  // fails strap-keys-not-debounced
  localparam STOP_IGNORED = 44;  // fails stop-condition
  localparam TAKES_OTHERS_DATA = 45;  // fails other-targets
  localparam D5_READS_0 = 46;  // fails feature-read-back
  localparam STARTS_IN_HEX = 47;  // fails power-up-features
  localparam SOFT_RESET_CLEARS_FEATURES = 48;  // fails soft-reset
  localparam PAIR_LOSES_A_BIT = 49;  // fails control-read-back
  localparam RESULT_ALIASES_INTENSITY = 50;  // fails result-register-writes
  localparam PIN_IGNORED = 51;  // fails reset-pin
  localparam PIN_LEAVES_IT_AWAKE = 52;  // fails reset-pin
  localparam PIN_RESET_KEEPS_INTENSITY = 53;  // fails reset-pin
  localparam PIN_RESET_KEEPS_TEST = 54;  // fails reset-pin
  localparam PIN_RESET_CLEARS_ONE_DIGIT = 55;  // fails reset-pin
  localparam FEATURE_ALIASES_INTENSITY = 56;  // fails feature-independence
  localparam ODD_LEVEL_LEAKS = 57;  // fails digit-intensity

  localparam KEYB_REVERSED = 60;  // fails key-register on as1115
  localparam KEYB_READS_KEYA = 61;  // fails key-register on as1115
  localparam KEYB_NOT_DEBOUNCED = 62;  // fails key-debounce-time on as1115
  localparam BURST_STOPS_AT_KEYA = 63;  // fails key-burst on as1115
  localparam STRAPS_ON_KEYB = 64;  // fails self-address-1 on as1115
  localparam KEYB_HAS_STRAP_BITS = 65;  // fails straps-on-keya-only on as1115
  localparam KEYB_PULLS_NO_IRQ = 66;  // fails irq-on-key-change on as1115
  localparam NO_READ_RELEASES_IRQ = 67;  // fails irq-release on as1115
  localparam SDA_SAMPLED_EARLY = 68;  // fails timing-minimums on as1115

  reg [7:0] registers[0:31];
  reg [7:0] pointer, incoming, outgoing, samples, candidate, keys, samples_b, candidate_b, keys_b;
  reg [3:0] clocks;
  reg [1:0] scl_q, sda_q, phase, straps, probing, tests;
  reg listening, reading, mine, pull, irq, irq_b, addressed, fault, sweeping;
  reg [31:0] stable, stable_b, blink, since_write;
  integer i;

  assign sda   = pull ? 1'b0 : 1'bz;
  assign irq_n = irq || irq_b ? 1'b0 : 1'bz;

  wire [7:0] feature = registers[14];
  wire awake = registers[12][0] && (reset_n || bug != PIN_LEAVES_IT_AWAKE);
  wire [2:0] digit;
  wire [3:0] slot;
  wire [4:0] step;
  wire tick, spare;
  wire [7:0] sourcing, sinking;
  wire [6:0] character;
  wire [7:0] value = registers[digit+5'd1];
  wire [7:0] pair = registers[5'd16+digit[2:1]];
  wire [3:0] level = digit[0] != (bug == NIBBLES_SWAPPED) ? pair[7:4] : pair[3:0];
  wire everything = registers[15][0];
  wire [2:0] last = everything ? 7 : registers[11][2:0];
  wire slot_ends = tick && step == 31;
  wire [31:0] phase_slots =
      (feature[5] && bug != BLINK_NEVER_SLOW ? 7000 : bug == BLINK_TWICE_AS_FAST ? 1750 : 3500);
  wire blinked_off =
      feature[4] && (blink >= phase_slots) == (feature[7] || bug == BLINK_ALWAYS_STARTS_LIT);

  font font (.hex(feature[2]), .code(value[3:0]), .segments(character));
  wire [6:0] glyph = bug == WRONG_HEX_B && feature[2] && value[3:0] == 11 ? 7'h7F : character;
  scanner scanner (
      .clk(sys_clk), .hz(hz), .slot_rate(10 * scan_hz), .style(style[15:0]), .bug(bug),
      .run(everything || awake && !blinked_off), .last(last),
      .spare_slots(bug == ONE_KEY_SLOT ? 4'd1 : 4'd2), .duty(level == 15 ? 30 : 2 * level + 2),
      .pattern(everything ? 8'hFF : registers[9][digit] ? {value[7], glyph} : value),
      .digit(digit), .spare(spare), .slot(slot), .step(step), .tick(tick), .seg(sourcing),
      .dig(sinking)
  );

  // All eight keys of an input are read in one key slot, from DP down.
  wire key_slot = slot == last + 4'd1;
  wire key_b_slot = as1115 && slot == last + (style[KEYB_IN_SECOND_SLOT] ? 4'd2 : 4'd1);
  wire samples_keys = tick && step[1:0] == 2 && !(style[BLINKING_STOPS_KEYS] && feature[4]);
  wire [2:0] line = ~step[4:2];
  assign seg = probing != 0 ? ~{6'd0, probing} : key_slot || key_b_slot ? ~(8'd1 << line) : sourcing;
  assign dig_n = probing != 0 ? 8'hFF : ~sinking;

  wire scl_rose = scl_q == 2'b01;
  wire scl_fell = scl_q == 2'b10;
  wire scl_held = bug == START_NEEDS_HOLD ? scl_q[1] : scl_q == 2'b11;
  wire late = bug == ADDRESS_COMES_LATE && since_write < hz / 1000;
  wire [6:0] own = addressed && !late ? {5'd0, straps} : 0;
  wire [6:0] wanted = incoming[7:1] & (bug == IGNORES_A6 ? 7'h3F : 7'h7F);
  wire called = wanted == own || bug == KEEPS_ADDRESS_0 && wanted == 0;
  wire mapped = pointer >= 1 && pointer <= 8'h13 && pointer != 8'h0D || pointer == 8'h2D;
  wire [1:0] rset = bug == RSET_SWAPPED ? {rset_open, rset_short} : {rset_short, rset_open};
  wire [7:0] fetched = pointer == 8'h1C ? keys
      : pointer == 8'h1D && as1115 ? keys_b
      : pointer == 8'h0F ? {1'b0, rset, fault, tests != 0 && bug != NEVER_BUSY, 3'b111}
      : pointer == 8'h0E && !style[CONTROLS_WRITE_ONLY] ? feature & (bug == D5_READS_0 ? 8'hDF : 8'hFF)
      : (pointer == 8'h09 || pointer[7:2] == 4) && !style[CONTROLS_WRITE_ONLY]
      ? registers[pointer[4:0]] & (bug == PAIR_LOSES_A_BIT && pointer == 8'h12 ? 8'hBF : 8'hFF)
      : pointer >= 8'h14 && pointer < 8'h1C ? registers[pointer[4:0]] : 8'hEE;
  wire [7:0] faults = (tests[1] || bug == SHORT_TEST_FINDS_OPENS ? led_open : 0)
      | (tests[0] ? led_short : 0);
  wire [4:0] result = bug == DIGIT_3_AT_1B && digit == 3 ? 5'h1B : 5'h14 + digit;
  wire [31:0] debounce = bug == SHORT_DEBOUNCE ? 70 : bug == LONG_DEBOUNCE ? 280 : 140;
  wire [7:0] undebounced = addressed && bug != STRAPS_DEBOUNCED ? 8'h03 : 8'h00;
  wire [7:0] settled = stable >= debounce ? candidate : keys;
  wire [7:0] new_keys = settled & ~undebounced | candidate & undebounced;
  // KEYB has a debounce counter of its own.
  wire [7:0] undebounced_b = bug == KEYB_NOT_DEBOUNCED ? 8'hFF : bug == KEYB_HAS_STRAP_BITS ? undebounced : 0;
  wire [7:0] settled_b = stable_b >= debounce ? candidate_b : keys_b;
  wire [7:0] new_keys_b = settled_b & ~undebounced_b | candidate_b & undebounced_b;
  wire fetches_a = pointer == 8'h1C && !style[KEYA_READ_KEEPS_IRQ] && bug != NO_READ_RELEASES_IRQ;
  wire fetches_b = pointer == 8'h1D && as1115 && !style[KEYB_READ_KEEPS_IRQ] && bug != NO_READ_RELEASES_IRQ;
  wire pin_reset = !reset_n && !as1115 && bug != PIN_IGNORED;

  task clear_controls;
    begin
      for (i = 9; i < 20; i = i + 1) if (i != 14) registers[i] <= 0;
    end
  endtask

  task store;
    begin
      if (mapped && pointer < 32) registers[pointer[4:0]] <= incoming;
      if (pointer == 8'h14 && bug == RESULT_ALIASES_INTENSITY) registers[16] <= incoming;
      if (pointer == 8'h0E && bug == FEATURE_ALIASES_INTENSITY) registers[16] <= incoming;
      if (pointer == 8'h10 && bug == ODD_LEVEL_LEAKS) registers[16][1] <= incoming[1] | incoming[5];
      if (pointer == 8'h0A)
        for (i = 16; i < 20; i = i + 1)
          if (i != 19 || bug != GLOBAL_MISSES_A_PAIR || registers[i][7:4] == registers[i][3:0])
            registers[i] <= {2{incoming[3:0]}};
      if (pointer == 8'h0C && !incoming[7] && bug != D7_IGNORED) registers[14] <= 0;
      if (pointer == 8'h0E && incoming[1]) begin
        clear_controls;
        if (bug == SOFT_RESET_CLEARS_FEATURES) registers[14] <= 0;
        if (bug == SOFT_RESET_CLEARS_DIGITS) for (i = 1; i < 9; i = i + 1) registers[i] <= 0;
      end
      if (pointer == 8'h0F && incoming[2:1] != 0) begin
        {tests, sweeping} <= {incoming[2:1], 1'b0};
        if (bug != GLOBAL_FLAG_STICKS) fault <= 0;
        for (i = 20; i < 28; i = i + 1) registers[i] <= 0;
      end
      if (pointer == 8'h2D || pointer == 8'h0D && bug == ALIAS_AT_0D)
        {addressed, probing, since_write} <= {incoming[0], 2'b01, 32'd0};
    end
  endtask

  always @(posedge sys_clk) begin
    {scl_q, sda_q} <= {scl_q[0], scl, sda_q[0], sda};
    since_write <= since_write + 1;

    if (probing != 0) begin
      straps[probing[1]^(bug==STRAPS_SWAPPED)] <= bug == STRAPS_ON_KEYB ? key_b : key;
      probing <= probing << 1;
    end else if (samples_keys) begin
      if (key_slot) samples[bug==KEYS_REVERSED?~line : line] <= key;
      if (key_b_slot) samples_b[bug==KEYB_REVERSED?~line : line] <= bug == KEYB_READS_KEYA ? key : key_b;
    end
    if (slot_ends) begin
      blink <= blink + 1 >= 2 * phase_slots ? 0 : blink + 1;
      if (bug == BOUNCES_ADD_UP) stable <= new_keys != keys ? 0 : stable + (candidate != keys);
      else stable <= key_slot && samples != candidate ? 0 : stable + 1;
      if (key_slot) candidate <= samples;
      if (key_slot && style[ADDRESS_FOLLOWS_STRAPS]) straps <= samples[1:0];
      keys <= new_keys;
      if (bug == IRQ_ONLY_ON_PRESS ? |(keys & ~new_keys) : new_keys != keys) irq <= 1;
      stable_b <= key_b_slot && samples_b != candidate_b ? 0 : stable_b + 1;
      if (key_b_slot) candidate_b <= samples_b;
      keys_b <= new_keys_b;
      if (new_keys_b != keys_b && bug != KEYB_PULLS_NO_IRQ) irq_b <= 1;
      if (key_slot) sweeping <= tests != 0;
      if (key_slot && sweeping) tests <= 0;
    end
    if (!feature[4]) blink <= 0;
    if (sweeping && tests != 0 && !spare && faults != 0) begin
      registers[result] <= registers[result] | faults;
      fault <= 1;
    end

    if (scl_held && sda_q == 2'b10 && !(bug == NO_REPEATED_START && listening && phase == 2 && !reading)) begin
      {listening, reading, phase, clocks, pull} <= {2'b10, 2'd0, 4'd0, 1'b0};
    end else if (scl_held && sda_q == 2'b01 && bug != STOP_IGNORED) begin
      listening <= 0;
      if (bug == STOP_CLEARS_POINTER) pointer <= 0;
    end else if (listening && scl_rose) begin
      incoming <= {incoming[6:0], sda_q[bug==SDA_SAMPLED_EARLY]};
      clocks <= clocks + 1;
      if (clocks == 8 && reading && phase == 2 && sda_q[0] && bug != SENDS_AFTER_NACK) listening <= 0;
      if (clocks == 8 && bug == ACK_ENDS_EARLY) pull <= 0;
    end else if (listening && scl_fell) begin
      pull <= reading && clocks < 8 && !outgoing[7];
      outgoing <= outgoing << 1;
      if (clocks == 8 && phase == 0) begin
        {mine, pull, reading, phase} <= {called, called, called && incoming[0], 2'd1};
        listening <= called || bug == TAKES_OTHERS_DATA && !incoming[0];
      end else if (clocks == 8 && reading) begin
        if (bug != READS_STAY_PUT && !(bug == BURST_STOPS_AT_KEYA && pointer == 8'h1C))
          pointer <= pointer + 1;
      end else if (clocks == 8 && phase == 1) begin
        {pointer, pull, phase} <= {incoming, mine, 2'd2};
      end else if (clocks == 8) begin
        store;
        pull <= mine && (mapped || !style[NACKS_UNMAPPED]);
        if (bug != WRITES_STAY_PUT) pointer <= pointer + 1;
      end else if (clocks == 9) begin
        clocks <= 0;
        if (reading) begin
          {pull, outgoing, phase} <= {!fetched[7], fetched[6:0], 1'b0, 2'd2};
          if (fetches_a || fetches_b && !style[IRQ_PER_REGISTER] || bug == ANY_READ_RELEASES_IRQ) irq <= 0;
          if (fetches_b || fetches_a && !style[IRQ_PER_REGISTER]) irq_b <= 0;
        end
      end
    end

    if (pin_reset && style[PIN_ONLY_SHUTS_DOWN] && !rst) begin
      registers[12] <= 0;
      if (!style[PIN_WRITES_D7]) registers[14] <= 0;
    end else if (rst || pin_reset) begin
      clear_controls;
      if (rst || bug != PIN_RESET_KEEPS_FEATURES) registers[14] <= 0;
      if (style[PIN_CLEARS_DIGITS]) for (i = 1; i < 9; i = i + 1) registers[i] <= 0;
      if (!rst && bug == PIN_LEAVES_IT_AWAKE) registers[12] <= registers[12];
      if (!rst && bug == PIN_RESET_KEEPS_INTENSITY) registers[18] <= registers[18];
      if (!rst && bug == PIN_RESET_KEEPS_TEST) registers[15] <= registers[15];
      if (bug == PIN_RESET_CLEARS_ONE_DIGIT) registers[5] <= 0;
      {listening, pull, irq, fault, tests, probing, stable} <= 0;
      {samples, candidate, keys} <= {16'hFFFF, 8'h00};
    end
    if (rst) begin
      for (i = 1; i < 9; i = i + 1) registers[i] <= style[DIRTY_RAM] ? 8'h5B * i : 0;
      {irq_b, stable_b, samples_b, candidate_b, keys_b} <= {33'd0, 24'hFFFFFF};
      {addressed, pointer} <= {1'b0, 8'h77};
      if (bug == STARTS_IN_HEX) registers[14] <= 8'h04;
    end
  end
endmodule
