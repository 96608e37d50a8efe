/// The address of the line that holds a sample. Combinational.
module blit_line_address (
  input  blit_pkg::surface_t      surface_i,
  input  blit_pkg::column_t       column_i,
  input  blit_pkg::column_t       row_i,
  output blit_pkg::line_address_t address_o
);
  logic [31:0] offset;
  logic [18:0] tile_row;

  assign offset = blit_layout_pkg::offset_in_tile_row(surface_i.layout[2:0], surface_i.bytes_log2[2:0], column_i,
                                                      row_i[6:0]);
  assign tile_row = row_i >> blit_layout_pkg::tile_height_log2(surface_i.layout[2:0]);
  assign address_o = surface_i.address[47:8] + {21'b0, tile_row} * {16'b0, surface_i.stride_bytes[31:8]} +
      {16'b0, offset[31:8]};

  logic unused;
  assign unused = ^{surface_i, offset[7:0]};
endmodule
