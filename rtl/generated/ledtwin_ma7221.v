// ledtwin_ma7221, made by: ledtwin generate ma7221 --clock 12MHz
// Edits are lost when it is made again.
//
// sys_clk must be 12 MHz. sys_rst is synchronous to it: two cycles high act as a power cycle. It
// may be tied low.
// Eight digits scan at 794.5 Hz (800 Hz is typical).
// The bus runs at up to 10 MHz. Strobes that latch different words must be 3 system clocks (250 ns)
// apart.

`default_nettype none
// One file holds many modules, and none of them has a delay that needs a timescale.
// verilator lint_off DECLFILENAME
// verilator lint_off TIMESCALEMOD
// The bus clocks may stand still, so their flip-flops alone take sys_rst asynchronously.
// verilator lint_off SYNCASYNCNET

// One chip: bus front end, clock crossing, registers, decoder and scan.
module ledtwin_ma7221 (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire din,
    input  wire clk,
    input  wire cs_n,
    output wire dout,
    output wire [7:0] seg,  // DP A B C D E F G; 1 sources current
    output wire [7:0] dig_n  // 0 sinks current
);
  wire write;
  wire tick;
  wire strobe_late;
  wire window_open;
  wire [11:0] shifted;
  wire [3:0] address;
  wire [7:0] data;
  wire unused_in_flight;
  wire [7:0] decode_mode;
  wire [3:0] intensity;
  wire [2:0] scan_limit;
  wire awake;
  wire display_test;
  wire [7:0] digit_value;
  wire [7:0] pattern;
  wire [2:0] digit;

  ledtwin_ma7221_late_strobe u_late_strobe (
      .sys_rst(sys_rst),
      .strobe(cs_n),
      .strobe_late(strobe_late)
  );

  ledtwin_ma7221_select_window u_select_window (
      .sys_rst(sys_rst),
      .clk(clk),
      .cs_n(cs_n),
      .strobe_late(strobe_late),
      .window_open(window_open)
  );

  ledtwin_ma7221_spi_shifter u_spi_shifter (
      .sys_rst(sys_rst),
      .clk(clk),
      .din(din),
      .cs_n(cs_n),
      .window_open(window_open),
      .shifted(shifted),
      .dout(dout)
  );

  ledtwin_ma7221_word_crossing u_word_crossing (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .strobe_late(strobe_late),
      .shifted(shifted),
      .address(address),
      .data(data),
      .in_flight(unused_in_flight),
      .word_valid(write)
  );

  ledtwin_ma7221_oscillator u_oscillator (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .oscillator_tick(tick)
  );

  ledtwin_ma7221_controls u_controls (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .write(write),
      .address(address),
      .data(data),
      .decode_mode(decode_mode),
      .intensity(intensity),
      .scan_limit(scan_limit),
      .awake(awake),
      .display_test(display_test)
  );

  ledtwin_ma7221_digits u_digits (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .write(write),
      .address(address),
      .data(data),
      .digit(digit),
      .digit_value(digit_value)
  );

  ledtwin_ma7221_decoder u_decoder (
      .digit(digit),
      .digit_value(digit_value),
      .decode_mode(decode_mode),
      .all_on(display_test),
      .pattern(pattern)
  );

  ledtwin_ma7221_scan u_scan (
      .sys_clk(sys_clk),
      .sys_rst(sys_rst),
      .tick(tick),
      .run(awake || display_test),
      .all_on(display_test),
      .scan_limit(scan_limit),
      .intensity(intensity),
      .pattern(pattern),
      .digit(digit),
      .seg(seg),
      .dig_n(dig_n)
  );
endmodule

// A copy of the strobe, one flip-flop and one gate late.
//
// The strobe may rise together with the last clock edge (tCSH = 0). By the time this copy rises,
// that bit is in the shift register. Synthesis cannot remove the delay, and simulators see it too.
module ledtwin_ma7221_late_strobe (
    input  wire sys_rst,
    input  wire strobe,
    output wire strobe_late
);
  // A rise makes the two differ, and a fall makes them equal again.
  reg rose_q = 1'b0;
  reg fell_q = 1'b0;
  assign strobe_late = rose_q ^ fell_q;

  always @(posedge strobe or posedge sys_rst) begin
    if (sys_rst) rose_q <= 1'b0;
    else rose_q <= !fell_q;
  end

  always @(negedge strobe or posedge sys_rst) begin
    if (sys_rst) fell_q <= 1'b0;
    else fell_q <= rose_q;
  end
endmodule

// Chip select, stretched until the late strobe, so that a clock edge together with CS still counts.
module ledtwin_ma7221_select_window (
    input  wire sys_rst,
    input  wire clk,
    input  wire cs_n,
    input  wire strobe_late,
    output wire window_open
);
  // strobe_late powers up low even if cs_n is high, so the window stays shut until cs_n has really
  // been low. `fell_q` sees it fall; `clocked_q` covers a cs_n that is low from power-up on.
  reg fell_q = 1'b0;
  reg clocked_q = 1'b0;
  assign window_open = (fell_q || clocked_q) && !strobe_late;

  always @(negedge cs_n or posedge sys_rst) begin
    if (sys_rst) fell_q <= 1'b0;
    else fell_q <= 1'b1;
  end

  always @(posedge clk or posedge sys_rst) begin
    if (sys_rst) clocked_q <= 1'b0;
    else clocked_q <= clocked_q || !cs_n;
  end
endmodule

// The 16-bit shift register, clocked by the bus itself: a 12 MHz clock cannot oversample 10 MHz.
module ledtwin_ma7221_spi_shifter (
    input  wire sys_rst,
    input  wire clk,
    input  wire din,
    input  wire cs_n,
    input  wire window_open,  // keeps the chip selected for a moment after cs_n rises
    output wire [11:0] shifted,  // address and data; the chips ignore D15 to D12
    output reg  dout = 1'b0
);
  reg [15:0] shift_q = 16'd0;
  assign shifted = shift_q[11:0];

  // The enable is written out in each block. Through a wire it would come a delta cycle late, and a
  // simulator would miss a cs_n that falls in the same instant as the clock's edge.
  always @(posedge clk or posedge sys_rst) begin
    if (sys_rst) shift_q <= 16'd0;
    else if (!cs_n || window_open) shift_q <= {shift_q[14:0], din};
  end

  always @(negedge clk or posedge sys_rst) begin
    if (sys_rst) dout <= 1'b0;
    else if (!cs_n || window_open) dout <= shift_q[15];
  end
endmodule

// Carries each latched word into the sys_clk domain.
//
// Only the request is synchronised. The word stays in its register until `word_valid` has been
// used, at most three cycles after the strobe, so a different word must not come sooner.
module ledtwin_ma7221_word_crossing (
    input  wire sys_clk,
    input  wire sys_rst,  // asynchronous on the bus's side only
    input  wire strobe_late,
    input  wire [11:0] shifted,
    output reg  [3:0] address = 4'd0,
    output reg  [7:0] data = 8'd0,
    output wire in_flight,  // from the strobe until the word has been used
    output wire word_valid  // for one cycle
);
  reg request_q = 1'b0;
  (* async_reg = "true" *) reg [2:0] toggle_q = 3'd0;  // `request_q`, 1 to 3 system clocks ago
  assign in_flight = toggle_q[2] != request_q;
  assign word_valid = toggle_q[2] != toggle_q[1];

  // A request is pending while `request_q` differs from its copy in sys_clk, `toggle_q[1]`. So each
  // strobe sets it to the inverse of that copy. If strobes simply toggled it, two within one system
  // clock would cancel each other, and the word would be lost.
  always @(posedge strobe_late or posedge sys_rst) begin
    if (sys_rst) {request_q, address, data} <= 13'd0;
    else {request_q, address, data} <= {!toggle_q[1], shifted};
  end

  always @(posedge sys_clk) begin
    if (sys_rst) toggle_q <= 3'd0;
    else toggle_q <= {toggle_q[1:0], request_q};
  end
endmodule

// Stands in for the chip's oscillator: one tick in every 59 cycles.
module ledtwin_ma7221_oscillator (
    input  wire sys_clk,
    input  wire sys_rst,
    output reg  oscillator_tick = 1'b0
);
  reg [5:0] phase = 6'd0;
  // phase + 1, without a carry chain
  wire [5:0] next_phase = phase ^ {(&phase[4:0]), (&phase[3:0]), (&phase[2:0]), (&phase[1:0]),
      phase[0], 1'b1};

  always @(posedge sys_clk) begin
    if (sys_rst || oscillator_tick) begin
      phase <= 6'd0;
      oscillator_tick <= 1'b0;
    end else begin
      phase <= next_phase;
      oscillator_tick <= (phase & 6'd57) == 6'd57;
    end
  end
endmodule

// The control registers.
module ledtwin_ma7221_controls (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire write,
    input  wire [3:0] address,
    input  wire [7:0] data,
    output reg  [7:0] decode_mode = 8'd0,  // one bit per digit
    output reg  [3:0] intensity = 4'd0,
    output reg  [2:0] scan_limit = 3'd0,  // the last digit scanned
    output reg  awake = 1'b0,
    output reg  display_test = 1'b0
);
  always @(posedge sys_clk) begin
    if (sys_rst) begin
      decode_mode <= 8'd0;
      intensity <= 4'd0;
      scan_limit <= 3'd0;
      awake <= 1'b0;
      display_test <= 1'b0;
    end else if (write) begin
      case (address)
        4'h9: decode_mode <= data;
        4'hA: intensity <= data[3:0];
        4'hB: scan_limit <= data[2:0];
        4'hC: awake <= data[0];
        4'hF: display_test <= data[0];
        default: ;
      endcase
    end
  end
endmodule

// The eight digit registers.
module ledtwin_ma7221_digits (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire write,
    input  wire [3:0] address,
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
        4'h1: digit0 <= data;
        4'h2: digit1 <= data;
        4'h3: digit2 <= data;
        4'h4: digit3 <= data;
        4'h5: digit4 <= data;
        4'h6: digit5 <= data;
        4'h7: digit6 <= data;
        4'h8: digit7 <= data;
        default: ;
      endcase
    end
  end

  ledtwin_ma7221_pair8 u_scanned0 (
      .selected(digit[2:1] == 2'd0),
      .even(digit0),
      .odd(digit1),
      .carried({8{digit[0]}}),
      .passed(scanned0)
  );

  ledtwin_ma7221_pair8 u_scanned1 (
      .selected(digit[2:1] == 2'd1),
      .even(digit2),
      .odd(digit3),
      .carried(scanned0),
      .passed(scanned1)
  );

  ledtwin_ma7221_pair8 u_scanned2 (
      .selected(digit[2:1] == 2'd2),
      .even(digit4),
      .odd(digit5),
      .carried(scanned1),
      .passed(scanned2)
  );

  ledtwin_ma7221_pair8 u_scanned3 (
      .selected(digit[2:1] == 2'd3),
      .even(digit6),
      .odd(digit7),
      .carried(scanned2),
      .passed(scanned)
  );

  assign digit_value = scanned;
endmodule

// One stage in a chain that forms a multiplexer. Up to the selected stage, every bit of `carried`
// is the address's low bit. That stage uses it to choose `even` or `odd`, and the later ones pass
// the word on. Each bit is one LUT, as long as synthesis keeps the stages apart.
(* keep_hierarchy *)
module ledtwin_ma7221_pair8 (
    input  wire selected,
    input  wire [7:0] even,
    input  wire [7:0] odd,
    input  wire [7:0] carried,
    output wire [7:0] passed
);
  assign passed = selected ? ((carried & odd) | (~carried & even)) : carried;
endmodule

// Turns the scanned digit's register into segments.
module ledtwin_ma7221_decoder (
    input  wire [2:0] digit,
    input  wire [7:0] digit_value,
    input  wire [7:0] decode_mode,
    input  wire all_on,
    output wire [7:0] pattern  // DP A B C D E F G
);
  wire decodes0;
  wire decodes1;
  wire decodes2;
  wire decodes;

  ledtwin_ma7221_pair1 u_decodes0 (
      .selected(digit[2:1] == 2'd0),
      .even(decode_mode[0]),
      .odd(decode_mode[1]),
      .carried({1{digit[0]}}),
      .passed(decodes0)
  );

  ledtwin_ma7221_pair1 u_decodes1 (
      .selected(digit[2:1] == 2'd1),
      .even(decode_mode[2]),
      .odd(decode_mode[3]),
      .carried(decodes0),
      .passed(decodes1)
  );

  ledtwin_ma7221_pair1 u_decodes2 (
      .selected(digit[2:1] == 2'd2),
      .even(decode_mode[4]),
      .odd(decode_mode[5]),
      .carried(decodes1),
      .passed(decodes2)
  );

  ledtwin_ma7221_pair1 u_decodes3 (
      .selected(digit[2:1] == 2'd3),
      .even(decode_mode[6]),
      .odd(decode_mode[7]),
      .carried(decodes2),
      .passed(decodes)
  );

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

  wire [6:0] segments = decodes ? code_b : digit_value[6:0];
  assign pattern = all_on ? 8'hFF : {digit_value[7], segments};
endmodule

// One stage in a chain that forms a multiplexer. Up to the selected stage, every bit of `carried`
// is the address's low bit. That stage uses it to choose `even` or `odd`, and the later ones pass
// the word on. Each bit is one LUT, as long as synthesis keeps the stages apart.
(* keep_hierarchy *)
module ledtwin_ma7221_pair1 (
    input  wire selected,
    input  wire even,
    input  wire odd,
    input  wire carried,
    output wire passed
);
  assign passed = selected ? ((carried & odd) | (~carried & even)) : carried;
endmodule

// Multiplexing and PWM. A slot is 32 steps: blanking, the digit's pulse, then darkness.
module ledtwin_ma7221_scan (
    input  wire sys_clk,
    input  wire sys_rst,
    input  wire tick,
    input  wire run,  // low holds the scan, dark, at its start
    input  wire all_on,  // eight digits at the highest duty
    input  wire [2:0] scan_limit,
    input  wire [3:0] intensity,
    input  wire [7:0] pattern,
    output reg  [2:0] digit = 3'd0,
    output reg  [7:0] seg = 8'd0,
    output reg  [7:0] dig_n = 8'hFF
);
  reg [4:0] step = 5'd0;
  // step + 1, without a carry chain
  wire [4:0] next_step = step ^ {(&step[3:0]), (&step[2:0]), (&step[1:0]), step[0], 1'b1};
  // digit + 1, without a carry chain
  wire [2:0] next_digit = digit ^ {(&digit[1:0]), digit[0], 1'b1};
  // digit >= scan_limit, without a carry chain
  wire at_limit = (digit[2] ^ scan_limit[2]) ? digit[2] : (digit[1] ^ scan_limit[1]) ? digit[1] :
      (digit[0] || !scan_limit[0]);
  wire wraps = all_on ? (&digit) : at_limit;

  always @(posedge sys_clk) begin
    if (sys_rst || !run) begin
      step <= 5'd0;
      digit <= 3'd0;
    end else if (tick) begin
      step <= next_step;
      if (&step) begin
        digit <= wraps ? 3'd0 : next_digit;
      end
    end
  end

  wire [3:0] level = intensity | {4{all_on}};

  reg [4:0] last_step;
  always @* begin
    case (level)
      4'h0: last_step = 5'd3;  // 2/32
      4'h1: last_step = 5'd5;  // 4/32
      4'h2: last_step = 5'd7;  // 6/32
      4'h3: last_step = 5'd9;  // 8/32
      4'h4: last_step = 5'd11;  // 10/32
      4'h5: last_step = 5'd13;  // 12/32
      4'h6: last_step = 5'd15;  // 14/32
      4'h7: last_step = 5'd17;  // 16/32
      4'h8: last_step = 5'd19;  // 18/32
      4'h9: last_step = 5'd21;  // 20/32
      4'hA: last_step = 5'd23;  // 22/32
      4'hB: last_step = 5'd25;  // 24/32
      4'hC: last_step = 5'd27;  // 26/32
      4'hD: last_step = 5'd29;  // 28/32
      4'hE: last_step = 5'd31;  // 30/32
      4'hF: last_step = 5'd31;  // 30/32
    endcase
  end

  // step >= last_step, without a carry chain
  wire at_last_step = (step[4] ^ last_step[4]) ? step[4] : (step[3] ^ last_step[3]) ? step[3] :
      (step[2] ^ last_step[2]) ? step[2] : (step[1] ^ last_step[1]) ? step[1] :
      (step[0] || !last_step[0]);
  wire pulse_ends = tick && at_last_step;
  wire pulse_starts = tick && step == 5'd1;

  // Registered, so that the pins cannot glitch and a pulse keeps its pattern.
  always @(posedge sys_clk) begin
    if (sys_rst || !run || pulse_ends) begin
      seg <= 8'd0;
      dig_n <= 8'hFF;
    end else if (pulse_starts) begin
      seg <= pattern;
      dig_n <= ~(8'd1 << digit);
    end
  end
endmodule

`default_nettype wire
