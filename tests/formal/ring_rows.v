// The eight bytes of a ring memory in the order of their rows, however far the rings have turned.
module ring_rows (
    input  wire [1:0] head_row,
    input  wire [63:0] places,
    output wire [63:0] rows
);
  genvar ring;
  for (ring = 0; ring < 2; ring = ring + 1) begin : g_ring
    wire [31:0] now = places[32*ring+:32];
    wire [31:0] one_back = head_row[0] ? {now[23:0], now[31:24]} : now;
    assign rows[32*ring+:32] = head_row[1] ? {one_back[15:0], one_back[31:16]} : one_back;
  end
endmodule
