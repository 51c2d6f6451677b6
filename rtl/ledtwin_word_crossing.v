`default_nettype none
// verilator lint_off SYNCASYNCNET

// Carries each latched word into the sys_clk domain.
//
// Only the request is synchronised. The word rests in its register until `word_valid` has been
// used, at most three cycles after the strobe, so a different word must not come sooner.
module ledtwin_word_crossing (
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
  (* async_reg = "true" *) reg [2:0] toggle_q = 3'd0;
  assign in_flight = toggle_q[2] != request_q;
  assign word_valid = toggle_q[2] != toggle_q[1];

  // Opposing the synchronised copy, rather than toggling, keeps two quick strobes from cancelling.
  always @(posedge strobe_late or posedge sys_rst) begin
    if (sys_rst) {request_q, address, data} <= 13'd0;
    else {request_q, address, data} <= {!toggle_q[1], shifted};
  end

  always @(posedge sys_clk) begin
    if (sys_rst) toggle_q <= 3'd0;
    else toggle_q <= {toggle_q[1:0], request_q};
  end
endmodule

`default_nettype wire
