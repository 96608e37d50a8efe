/// Where a destination pixel reads along one axis: its two taps, clamped, and the weight of the second.
/// Combinational.
module blit_taps (
  input  blit_pkg::axis_t   axis_i,
  input  blit_pkg::column_t pixel_i,
  input  logic              linear_i,  // Otherwise the second tap is the first.
  output blit_pkg::column_t first_o,
  output blit_pkg::column_t second_o,
  output logic [7:0]        weight_o
);
  localparam int unsigned PositionBits = 82;  // A sign, 17 bits of pixel, 8 of weight and 56 of remainder.

  function automatic logic [18:0] clamp(input logic [17:0] tap, input logic [15:0] low, input logic [15:0] past);
    if (tap[17] || tap < {2'b0, low}) clamp = {3'b0, low};
    else if (tap >= {2'b0, past}) clamp = {3'b0, past - 16'd1};
    else clamp = {1'b0, tap};
  endfunction

  logic [14:0] steps;
  logic [PositionBits-1:0] position;

  assign steps = pixel_i[14:0] - axis_i.written_begin[14:0];
  assign position = axis_i.start[PositionBits-1:0] + axis_i.step[PositionBits-1:0] * PositionBits'(steps);
  assign first_o = clamp(position[81:64], axis_i.clamp_begin, axis_i.clamp_end);
  assign second_o = clamp(position[81:64] + {17'b0, linear_i}, axis_i.clamp_begin, axis_i.clamp_end);
  assign weight_o = linear_i ? position[63:56] : 8'd0;

  logic unused;
  assign unused = ^{axis_i, pixel_i, position[55:0]};
endmodule
