/// Steps through the lines of a finished tile that the job touches, in walk order.
module blit_tile_cursor (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  blit_pkg::tile_t         tile_i,
  input  blit_pkg::job_t          job_i,
  input  logic                    next_i,
  output logic [3:0]              line_o,  // In the tile buffer.
  output blit_pkg::line_address_t address_o,
  output logic                    last_o
);
  blit_pkg::surface_t destination;
  blit_pkg::axis_t x, y;
  blit_pkg::column_t left, bottom, first_column, first_row, column_q, row_q, column, row, line_right, line_top;
  logic begun_q, row_ends;
  logic [3:0] width_log2, height_log2;

  assign {y, x, destination} = {job_i.y, job_i.x, job_i.destination};
  assign width_log2 = blit_layout_pkg::line_width_log2(destination.layout[2:0], destination.bytes_log2[2:0]);
  assign height_log2 = blit_layout_pkg::line_height_log2(destination.layout[2:0], destination.bytes_log2[2:0]);

  blit_pkg::column_t tile_x_mask, tile_y_mask;
  assign tile_x_mask = blit_pkg::low_mask(job_i.tile_width_log2[4:0]);
  assign tile_y_mask = blit_pkg::low_mask(job_i.tile_height_log2[4:0]);
  assign left = {3'b0, x.written_begin} << destination.samples_log2[2:0];
  assign bottom = {3'b0, y.written_begin};
  assign first_column = (tile_i.column & ~tile_x_mask) > left ? tile_i.column & ~tile_x_mask : left;
  assign first_row = (tile_i.row & ~tile_y_mask) > bottom ? tile_i.row & ~tile_y_mask : bottom;

  assign column = begun_q ? column_q : first_column;
  assign row = begun_q ? row_q : first_row;
  assign line_right = column | blit_pkg::low_mask({1'b0, width_log2});
  assign line_top = row | blit_pkg::low_mask({1'b0, height_log2});
  assign row_ends = line_right >= tile_i.column;
  assign last_o = row_ends && line_top >= tile_i.row;
  assign line_o = 4'((row & tile_y_mask) >> height_log2 << (job_i.tile_width_log2[3:0] - width_log2) |
                     (column & tile_x_mask) >> width_log2);

  blit_line_address line_address (.surface_i(destination), .column_i(column), .row_i(row), .address_o);

  always_ff @(posedge clk_i) begin
    if (next_i) begin
      begun_q  <= !last_o;
      column_q <= row_ends ? first_column : line_right + 1'b1;
      row_q    <= row_ends ? line_top + 1'b1 : row;
    end
    if (!rst_ni) begun_q <= 1'b0;
  end

  logic unused;
  assign unused = ^{job_i, tile_i, x, y};
endmodule
