/// Where a sample goes in its tile buffer, which holds the tile's lines in walk order, each as it lies in memory.
/// Combinational.
module blit_sample_place (
  input  blit_pkg::job_t    job_i,
  input  blit_pkg::column_t column_i,
  input  blit_pkg::column_t row_i,
  input  logic [127:0]      sample_i,
  output logic [7:0]        word_o,    // Of 16 bytes.
  output logic [127:0]      data_o,
  output logic [15:0]       enables_o
);
  blit_pkg::surface_t destination;
  logic [2:0] layout, bytes_log2;
  logic [3:0] width_log2, line_x, line_y;
  logic [7:0] offset;

  assign destination = job_i.destination;
  assign {layout, bytes_log2} = {destination.layout[2:0], destination.bytes_log2[2:0]};
  assign width_log2 = blit_layout_pkg::line_width_log2(layout, bytes_log2);
  assign line_x = 4'((column_i & blit_pkg::low_mask(job_i.tile_width_log2[4:0])) >> width_log2);
  assign line_y = 4'((row_i & blit_pkg::low_mask(job_i.tile_height_log2[4:0])) >>
                     blit_layout_pkg::line_height_log2(layout, bytes_log2));
  assign offset = 8'(blit_layout_pkg::offset_in_tile_row(layout, bytes_log2, column_i, row_i[6:0]));

  assign word_o = {line_y << (job_i.tile_width_log2[3:0] - width_log2) | line_x, offset[7:4]};
  assign enables_o = (job_i.byte_enables & ~(16'hFFFF << (5'd1 << bytes_log2))) << offset[3:0];

  always_comb begin
    case (bytes_log2)
      3'd0:    data_o = {16{sample_i[7:0]}};
      3'd1:    data_o = {8{sample_i[15:0]}};
      3'd2:    data_o = {4{sample_i[31:0]}};
      3'd3:    data_o = {2{sample_i[63:0]}};
      default: data_o = sample_i;
    endcase
  end

  logic unused;
  assign unused = ^{job_i, destination};
endmodule
