/// The source lines under a run of destination pixels, along one axis. Combinational.
module blit_footprint (
  input  blit_pkg::axis_t   axis_i,
  input  logic              linear_i,
  input  logic [2:0]        samples_log2_i,  // Of the source, along this axis.
  input  logic [3:0]        line_log2_i,
  input  blit_pkg::column_t first_pixel_i,
  input  blit_pkg::column_t last_pixel_i,
  output blit_pkg::column_t first_line_o,
  output blit_pkg::column_t last_line_o
);
  blit_pkg::column_t near_low, near_high, far_low, far_high, low, high;
  logic [7:0] unused_near_weight, unused_far_weight;

  blit_taps near (
    .axis_i, .pixel_i(first_pixel_i), .linear_i,
    .first_o(near_low), .second_o(near_high), .weight_o(unused_near_weight)
  );
  blit_taps far (
    .axis_i, .pixel_i(last_pixel_i), .linear_i,
    .first_o(far_low), .second_o(far_high), .weight_o(unused_far_weight)
  );

  assign low = near_low < far_low ? near_low : far_low;
  assign high = near_high > far_high ? near_high : far_high;
  assign first_line_o = low << samples_log2_i >> line_log2_i;
  assign last_line_o = (high << samples_log2_i | blit_pkg::low_mask({2'b0, samples_log2_i})) >> line_log2_i;
endmodule
