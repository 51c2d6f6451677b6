// The ECP5's block RAM, which Yosys has only as an empty box.

// 2048 bytes of nine bits, with two ports. An address counts bits of the low eight, whatever the
// port's width; a port of 18 or 36 bits takes its byte enables from the address's lowest bits.
module ledtwin_ecp5_ram #(
    parameter [64*656-1:0] CONTENTS = 0,
    parameter integer WIDTH_A = 18, WIDTH_B = 18,
    parameter [127:0] WRITEMODE_A = "NORMAL", WRITEMODE_B = "NORMAL",
    parameter [1:0] HAS_OUTPUT_REGISTER = 0,
    parameter RESETS_AT_ONCE = 0
) (
    // Port A has the low half of each.
    input [1:0] clock, enable, write, output_enable, reset,
    input [2*14-1:0] addresses,
    input [2*36-1:0] data,
    output [2*36-1:0] results
);
  reg [8:0] bytes[0:2047];

  // An INITVAL is 16 words of 20 bits: a number, or "0x" and 80 digits.
  initial
    for (int row = 0; row < 64; row++) begin
      reg [655:0] given;
      reg [319:0] words;
      given = CONTENTS[656*row+:656];
      words = given[319:0];
      if (given[655:640] == "0x")
        for (int digit = 0; digit < 80; digit++)
          words[4*digit+:4] = given[8*digit+:4] + (given[8*digit+6] ? 4'd9 : 4'd0);
      for (int at = 0; at < 32; at++) bytes[32*row+at] = words[20*(at/2)+9*(at%2)+:9];
    end

  for (genvar port = 0; port < 2; port++) begin : ports
    localparam WIDTH = port == 0 ? WIDTH_A : WIDTH_B;
    localparam MODE = port == 0 ? WRITEMODE_A : WRITEMODE_B;
    localparam LANES = (WIDTH + 8) / 9;
    wire [13:0] address = addresses[14*port+:14];
    wire [10:0] first = address[13:3] / LANES * LANES;
    wire [2:0] shift = WIDTH < 9 ? address[2:0] / WIDTH * WIDTH : 0;
    wire [35:0] in_word = (37'd1 << WIDTH) - 1;
    wire [35:0] in_lanes = {{9{address[3]}}, {9{address[2]}}, {9{address[1]}}, {9{address[0]}}};
    wire [35:0] changed = (LANES > 1 ? in_word & in_lanes : in_word) << shift;
    wire [35:0] stored = {bytes[first+11'd3], bytes[first+11'd2], bytes[first+11'd1], bytes[first]};
    wire [35:0] written = stored & ~changed | data[36*port+:36] << shift & changed;

    always @(posedge clock[port])
      for (int lane = 0; lane < LANES; lane++)
        if (enable[port] && write[port] && changed[9*lane+:9] != 0)
          bytes[first+lane] <= written[9*lane+:9];

    reg [35:0] read = 0, registered = 0;
    wire clear = RESETS_AT_ONCE && reset[port];
    always @(posedge clock[port], posedge clear)
      if (clear || reset[port]) {read, registered} <= 0;
      else begin
        if (enable[port] && (!write[port] || MODE != "NORMAL"))
          read <= (write[port] && MODE == "WRITETHROUGH" ? written : stored) >> shift & in_word;
        if (output_enable[port]) registered <= read;
      end
    assign results[36*port+:36] = HAS_OUTPUT_REGISTER[port] ? registered : read;
  end
endmodule

module DP16KD (
    input
    DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9, DIA8, DIA7, DIA6, DIA5, DIA4,
    DIA3, DIA2, DIA1, DIA0, ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4,
    ADA3, ADA2, ADA1, ADA0, CSA2, CSA1, CSA0, CLKA, WEA, RSTA,
    DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8, DIB7, DIB6, DIB5, DIB4,
    DIB3, DIB2, DIB1, DIB0, ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4,
    ADB3, ADB2, ADB1, ADB0, CSB2, CSB1, CSB0, CLKB, WEB, RSTB,
    input tri1 CEA, OCEA, CEB, OCEB,
    output
    DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9, DOA8, DOA7, DOA6, DOA5, DOA4,
    DOA3, DOA2, DOA1, DOA0, DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8,
    DOB7, DOB6, DOB5, DOB4, DOB3, DOB2, DOB1, DOB0
);
  parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18;
  parameter [127:0] REGMODE_A = "NOREG", REGMODE_B = "NOREG", RESETMODE = "SYNC";
  parameter [127:0] WRITEMODE_A = "NORMAL", WRITEMODE_B = "NORMAL";
  parameter [127:0] CSDECODE_A = "0b000", CSDECODE_B = "0b000", CLKAMUX = "CLKA", CLKBMUX = "CLKB";
  parameter ASYNC_RESET_RELEASE = "SYNC", GSR = "ENABLED", INIT_DATA = "STATIC", WID = 0;
  parameter [655:0]
    INITVAL_00 = 0, INITVAL_01 = 0, INITVAL_02 = 0, INITVAL_03 = 0,
    INITVAL_04 = 0, INITVAL_05 = 0, INITVAL_06 = 0, INITVAL_07 = 0,
    INITVAL_08 = 0, INITVAL_09 = 0, INITVAL_0A = 0, INITVAL_0B = 0,
    INITVAL_0C = 0, INITVAL_0D = 0, INITVAL_0E = 0, INITVAL_0F = 0,
    INITVAL_10 = 0, INITVAL_11 = 0, INITVAL_12 = 0, INITVAL_13 = 0,
    INITVAL_14 = 0, INITVAL_15 = 0, INITVAL_16 = 0, INITVAL_17 = 0,
    INITVAL_18 = 0, INITVAL_19 = 0, INITVAL_1A = 0, INITVAL_1B = 0,
    INITVAL_1C = 0, INITVAL_1D = 0, INITVAL_1E = 0, INITVAL_1F = 0,
    INITVAL_20 = 0, INITVAL_21 = 0, INITVAL_22 = 0, INITVAL_23 = 0,
    INITVAL_24 = 0, INITVAL_25 = 0, INITVAL_26 = 0, INITVAL_27 = 0,
    INITVAL_28 = 0, INITVAL_29 = 0, INITVAL_2A = 0, INITVAL_2B = 0,
    INITVAL_2C = 0, INITVAL_2D = 0, INITVAL_2E = 0, INITVAL_2F = 0,
    INITVAL_30 = 0, INITVAL_31 = 0, INITVAL_32 = 0, INITVAL_33 = 0,
    INITVAL_34 = 0, INITVAL_35 = 0, INITVAL_36 = 0, INITVAL_37 = 0,
    INITVAL_38 = 0, INITVAL_39 = 0, INITVAL_3A = 0, INITVAL_3B = 0,
    INITVAL_3C = 0, INITVAL_3D = 0, INITVAL_3E = 0, INITVAL_3F = 0;
  localparam CONTENTS = {
    INITVAL_3F, INITVAL_3E, INITVAL_3D, INITVAL_3C, INITVAL_3B, INITVAL_3A, INITVAL_39,
    INITVAL_38, INITVAL_37, INITVAL_36, INITVAL_35, INITVAL_34, INITVAL_33, INITVAL_32,
    INITVAL_31, INITVAL_30, INITVAL_2F, INITVAL_2E, INITVAL_2D, INITVAL_2C, INITVAL_2B,
    INITVAL_2A, INITVAL_29, INITVAL_28, INITVAL_27, INITVAL_26, INITVAL_25, INITVAL_24,
    INITVAL_23, INITVAL_22, INITVAL_21, INITVAL_20, INITVAL_1F, INITVAL_1E, INITVAL_1D,
    INITVAL_1C, INITVAL_1B, INITVAL_1A, INITVAL_19, INITVAL_18, INITVAL_17, INITVAL_16,
    INITVAL_15, INITVAL_14, INITVAL_13, INITVAL_12, INITVAL_11, INITVAL_10, INITVAL_0F,
    INITVAL_0E, INITVAL_0D, INITVAL_0C, INITVAL_0B, INITVAL_0A, INITVAL_09, INITVAL_08,
    INITVAL_07, INITVAL_06, INITVAL_05, INITVAL_04, INITVAL_03, INITVAL_02, INITVAL_01,
    INITVAL_00};

  // A port of 36 bits borrows the other's data pins.
  wire [35:0] data = {
    DIB17, DIB16, DIB15, DIB14, DIB13, DIB12, DIB11, DIB10, DIB9, DIB8, DIB7, DIB6, DIB5, DIB4,
    DIB3, DIB2, DIB1, DIB0, DIA17, DIA16, DIA15, DIA14, DIA13, DIA12, DIA11, DIA10, DIA9, DIA8,
    DIA7, DIA6, DIA5, DIA4, DIA3, DIA2, DIA1, DIA0};
  wire [27:0] addresses = {
    ADB13, ADB12, ADB11, ADB10, ADB9, ADB8, ADB7, ADB6, ADB5, ADB4, ADB3, ADB2, ADB1, ADB0,
    ADA13, ADA12, ADA11, ADA10, ADA9, ADA8, ADA7, ADA6, ADA5, ADA4, ADA3, ADA2, ADA1, ADA0};
  wire [35:0] a, b;
  assign {
    DOB17, DOB16, DOB15, DOB14, DOB13, DOB12, DOB11, DOB10, DOB9, DOB8, DOB7, DOB6, DOB5, DOB4,
    DOB3, DOB2, DOB1, DOB0, DOA17, DOA16, DOA15, DOA14, DOA13, DOA12, DOA11, DOA10, DOA9, DOA8,
    DOA7, DOA6, DOA5, DOA4, DOA3, DOA2, DOA1, DOA0} = DATA_WIDTH_B == 36 ? b : {b[17:0], a[17:0]};
  wire [1:0] selected = {{CSB2, CSB1, CSB0} == {CSDECODE_B[16], CSDECODE_B[8], CSDECODE_B[0]},
                         {CSA2, CSA1, CSA0} == {CSDECODE_A[16], CSDECODE_A[8], CSDECODE_A[0]}};
  ledtwin_ecp5_ram #(CONTENTS, DATA_WIDTH_A, DATA_WIDTH_B, WRITEMODE_A, WRITEMODE_B,
      {REGMODE_B == "OUTREG", REGMODE_A == "OUTREG"}, RESETMODE == "ASYNC") ram (
      {CLKB ^ (CLKBMUX == "INV"), CLKA ^ (CLKAMUX == "INV")}, {CEB, CEA} & selected, {WEB, WEA},
      {OCEB, OCEA}, {RSTB, RSTA}, addresses, {data >> 18, data}, {b, a});
endmodule

module PDPW16KD (
    input
    DI35, DI34, DI33, DI32, DI31, DI30, DI29, DI28, DI27, DI26, DI25, DI24, DI23, DI22, DI21,
    DI20, DI19, DI18, DI17, DI16, DI15, DI14, DI13, DI12, DI11, DI10, DI9, DI8, DI7, DI6, DI5,
    DI4, DI3, DI2, DI1, DI0, ADW8, ADW7, ADW6, ADW5, ADW4, ADW3, ADW2, ADW1, ADW0, BE3, BE2,
    BE1, BE0, CSW2, CSW1, CSW0, CLKW, ADR13, ADR12, ADR11, ADR10, ADR9, ADR8, ADR7, ADR6, ADR5,
    ADR4, ADR3, ADR2, ADR1, ADR0, CSR2, CSR1, CSR0, CLKR, RST,
    input tri1 CEW, CER, OCER,
    output
    DO35, DO34, DO33, DO32, DO31, DO30, DO29, DO28, DO27, DO26, DO25, DO24, DO23, DO22, DO21,
    DO20, DO19, DO18, DO17, DO16, DO15, DO14, DO13, DO12, DO11, DO10, DO9, DO8, DO7, DO6, DO5,
    DO4, DO3, DO2, DO1, DO0
);
  parameter DATA_WIDTH_W = 36, DATA_WIDTH_R = 36;
  parameter [127:0] REGMODE = "NOREG", RESETMODE = "SYNC";
  parameter [127:0] CSDECODE_W = "0b000", CSDECODE_R = "0b000", CLKWMUX = "CLKW", CLKRMUX = "CLKR";
  parameter ASYNC_RESET_RELEASE = "SYNC", GSR = "ENABLED", INIT_DATA = "STATIC";
  parameter [655:0]
    INITVAL_00 = 0, INITVAL_01 = 0, INITVAL_02 = 0, INITVAL_03 = 0,
    INITVAL_04 = 0, INITVAL_05 = 0, INITVAL_06 = 0, INITVAL_07 = 0,
    INITVAL_08 = 0, INITVAL_09 = 0, INITVAL_0A = 0, INITVAL_0B = 0,
    INITVAL_0C = 0, INITVAL_0D = 0, INITVAL_0E = 0, INITVAL_0F = 0,
    INITVAL_10 = 0, INITVAL_11 = 0, INITVAL_12 = 0, INITVAL_13 = 0,
    INITVAL_14 = 0, INITVAL_15 = 0, INITVAL_16 = 0, INITVAL_17 = 0,
    INITVAL_18 = 0, INITVAL_19 = 0, INITVAL_1A = 0, INITVAL_1B = 0,
    INITVAL_1C = 0, INITVAL_1D = 0, INITVAL_1E = 0, INITVAL_1F = 0,
    INITVAL_20 = 0, INITVAL_21 = 0, INITVAL_22 = 0, INITVAL_23 = 0,
    INITVAL_24 = 0, INITVAL_25 = 0, INITVAL_26 = 0, INITVAL_27 = 0,
    INITVAL_28 = 0, INITVAL_29 = 0, INITVAL_2A = 0, INITVAL_2B = 0,
    INITVAL_2C = 0, INITVAL_2D = 0, INITVAL_2E = 0, INITVAL_2F = 0,
    INITVAL_30 = 0, INITVAL_31 = 0, INITVAL_32 = 0, INITVAL_33 = 0,
    INITVAL_34 = 0, INITVAL_35 = 0, INITVAL_36 = 0, INITVAL_37 = 0,
    INITVAL_38 = 0, INITVAL_39 = 0, INITVAL_3A = 0, INITVAL_3B = 0,
    INITVAL_3C = 0, INITVAL_3D = 0, INITVAL_3E = 0, INITVAL_3F = 0;
  localparam CONTENTS = {
    INITVAL_3F, INITVAL_3E, INITVAL_3D, INITVAL_3C, INITVAL_3B, INITVAL_3A, INITVAL_39,
    INITVAL_38, INITVAL_37, INITVAL_36, INITVAL_35, INITVAL_34, INITVAL_33, INITVAL_32,
    INITVAL_31, INITVAL_30, INITVAL_2F, INITVAL_2E, INITVAL_2D, INITVAL_2C, INITVAL_2B,
    INITVAL_2A, INITVAL_29, INITVAL_28, INITVAL_27, INITVAL_26, INITVAL_25, INITVAL_24,
    INITVAL_23, INITVAL_22, INITVAL_21, INITVAL_20, INITVAL_1F, INITVAL_1E, INITVAL_1D,
    INITVAL_1C, INITVAL_1B, INITVAL_1A, INITVAL_19, INITVAL_18, INITVAL_17, INITVAL_16,
    INITVAL_15, INITVAL_14, INITVAL_13, INITVAL_12, INITVAL_11, INITVAL_10, INITVAL_0F,
    INITVAL_0E, INITVAL_0D, INITVAL_0C, INITVAL_0B, INITVAL_0A, INITVAL_09, INITVAL_08,
    INITVAL_07, INITVAL_06, INITVAL_05, INITVAL_04, INITVAL_03, INITVAL_02, INITVAL_01,
    INITVAL_00};

  wire [35:0] data = {
    DI35, DI34, DI33, DI32, DI31, DI30, DI29, DI28, DI27, DI26, DI25, DI24, DI23, DI22, DI21,
    DI20, DI19, DI18, DI17, DI16, DI15, DI14, DI13, DI12, DI11, DI10, DI9, DI8, DI7, DI6, DI5,
    DI4, DI3, DI2, DI1, DI0};
  wire [27:0] addresses = {
    ADR13, ADR12, ADR11, ADR10, ADR9, ADR8, ADR7, ADR6, ADR5, ADR4, ADR3, ADR2, ADR1, ADR0,
    ADW8, ADW7, ADW6, ADW5, ADW4, ADW3, ADW2, ADW1, ADW0, 1'b0, BE3, BE2, BE1, BE0};
  wire [35:0] read, unread;
  // A word of 36 bits comes out with its halves swapped.
  assign {
    DO35, DO34, DO33, DO32, DO31, DO30, DO29, DO28, DO27, DO26, DO25, DO24, DO23, DO22, DO21,
    DO20, DO19, DO18, DO17, DO16, DO15, DO14, DO13, DO12, DO11, DO10, DO9, DO8, DO7, DO6, DO5,
    DO4, DO3, DO2, DO1, DO0} = DATA_WIDTH_R == 36 ? {read[17:0], read[35:18]} : read;
  wire [1:0] selected = {{CSR2, CSR1, CSR0} == {CSDECODE_R[16], CSDECODE_R[8], CSDECODE_R[0]},
                         {CSW2, CSW1, CSW0} == {CSDECODE_W[16], CSDECODE_W[8], CSDECODE_W[0]}};
  ledtwin_ecp5_ram #(CONTENTS, 36, DATA_WIDTH_R, "NORMAL", "NORMAL", {REGMODE == "OUTREG", 1'b0},
      RESETMODE == "ASYNC") ram (
      {CLKR ^ (CLKRMUX == "INV"), CLKW ^ (CLKWMUX == "INV")}, {CER, CEW} & selected, 2'b01,
      {OCER, 1'b0}, {RST, 1'b0}, addresses, {36'd0, data}, {read, unread});
endmodule
