// What the DM13G's clone asks of its inputs. A mutant that differs only after they have broken
// these limits counts as equivalent. The miter's other inputs are left open, and so are free.
module limits (
    input  wire sys_clk,
    input  wire clk,
    input  wire lat,
    input  wire over_130c,
    input  wire over_170c,
    output wire differs_within_limits
);
  wire differs;
  miter u_miter (
      .in_sys_clk(sys_clk),
      .in_clk(clk),
      .in_lat(lat),
      .in_over_130c(over_130c),
      .in_over_170c(over_170c),
      .trigger(differs)
  );

  (* gclk *) wire instant;
  reg sys_clk_q = 1'b0;
  reg clk_q = 1'b0;
  reg lat_q = 1'b0;
  reg [1:0] temperature_q = 2'b00;
  reg [1:0] edges_due_q = 2'd0;  // of sys_clk, before the temperature may change again
  reg broken_q = 1'b0;

  wire [1:0] temperature = {over_170c, over_130c};
  wire temperature_changes = temperature != temperature_q;
  wire [1:0] edges_due = edges_due_q - (edges_due_q != 2'd0 && sys_clk != sys_clk_q);

  // LAT never rises in the instant of a CLK edge, and a temperature lasts a system clock's period.
  wire clocks_race = lat && !lat_q && clk != clk_q;
  wire broken = broken_q || clocks_race || (temperature_changes && edges_due != 2'd0);
  assign differs_within_limits = differs && !broken;

  always @(posedge instant) begin
    {sys_clk_q, clk_q, lat_q, temperature_q} <= {sys_clk, clk, lat, temperature};
    edges_due_q <= temperature_changes ? 2'd2 : edges_due;
    broken_q <= broken;
  end
endmodule
