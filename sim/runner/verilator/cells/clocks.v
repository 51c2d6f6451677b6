// What the vendors' oscillators and PLLs are built from. Delays are in picoseconds.

// Runs while `half_period` is not 0. Each edge is placed from the first, so the rate is exact.
module ledtwin_oscillator (
    input  real half_period,
    output reg  clock = 0
);
  real next_edge;
  always begin
    wait (half_period != 0);
    next_edge = $realtime;
    while (half_period != 0) begin
      next_edge = next_edge + half_period;
      #($floor(next_edge + 0.5) - $realtime) clock = !clock;
    end
    clock = 0;
  end
endmodule

// Measures the reference over 64 cycles, as a PLL does while it locks. Phase is not modelled.
module ledtwin_period_meter (
    input       reference,
    input       reset,
    output real period,  // 0 until it is known
    output      locked
);
  localparam CYCLES = 64;
  integer edges = 0;
  real first = 0, measured = 0;
  always @(posedge reference) begin
    edges <= reset ? 0 : edges + (edges < CYCLES + 8);
    if (edges == 1) first <= $realtime;
    if (edges == CYCLES + 1) measured <= ($realtime - first) / CYCLES;
  end
  assign period = edges > CYCLES + 1 ? measured : 0;
  assign locked = edges == CYCLES + 8 && !reset;
endmodule
