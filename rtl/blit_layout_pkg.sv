/// The eight layouts. `bytes_log2` is that of a sample.
package blit_layout_pkg;

  localparam logic [2:0] Linear = 0;
  localparam logic [2:0] IntelX = 1;
  localparam logic [2:0] IntelY = 2;
  localparam logic [2:0] IntelTile4 = 3;
  localparam logic [2:0] VivanteTiled = 4;
  localparam logic [2:0] VivanteSupertiled = 5;
  localparam logic [2:0] ArmUInterleaved = 6;

  /// A sample's offset from the start of its row of tiles.
  function automatic logic [31:0] offset_in_tile_row(input logic [2:0] layout, input logic [2:0] bytes_log2,
                                                     input logic [18:0] x, input logic [6:0] y);
    logic [22:0] b;  // The column in bytes.
    b = {4'b0, x} << bytes_log2;
    case (layout)
      Linear: offset_in_tile_row = {9'b0, b};
      IntelX: offset_in_tile_row = {6'b0, b[22:9], y[2:0], b[8:0]};
      IntelY: offset_in_tile_row = {4'b0, b[22:4], y[4:0], b[3:0]};
      IntelTile4: offset_in_tile_row = {4'b0, b[22:7], y[4:3], b[6], y[2], b[5:4], y[1:0], b[3:0]};
      VivanteTiled: offset_in_tile_row = {11'b0, x[18:2], y[1:0], x[1:0]} << bytes_log2;
      VivanteSupertiled:
      offset_in_tile_row = {7'b0, x[18:6], y[5:4], x[5:3], y[3:2], x[2], y[1:0], x[1:0]} << bytes_log2;
      ArmUInterleaved:
      offset_in_tile_row =
          {9'b0, x[18:4], y[3], x[3] ^ y[3], y[2], x[2] ^ y[2], y[1], x[1] ^ y[1], y[0], x[0] ^ y[0]} << bytes_log2;
      default: offset_in_tile_row = {2'b0, b[22:6], y[6:3], b[5], y[2:1], b[4], y[0], b[3:0]};
    endcase
  endfunction

  function automatic logic [2:0] tile_height_log2(input logic [2:0] layout);
    case (layout)
      Linear: tile_height_log2 = 0;
      IntelX: tile_height_log2 = 3;
      IntelY, IntelTile4: tile_height_log2 = 5;
      VivanteTiled: tile_height_log2 = 2;
      VivanteSupertiled: tile_height_log2 = 6;
      ArmUInterleaved: tile_height_log2 = 4;
      default: tile_height_log2 = 7;
    endcase
  endfunction

  /// How many of a line's eight address bits come from the row.
  function automatic logic [3:0] line_height_log2(input logic [2:0] layout, input logic [2:0] bytes_log2);
    case (layout)
      Linear, IntelX: line_height_log2 = 0;
      IntelY: line_height_log2 = 4;
      IntelTile4, VivanteTiled: line_height_log2 = 2;
      VivanteSupertiled: line_height_log2 = bytes_log2 < 2 ? 4'd4 : bytes_log2 == 2 ? 4'd3 : 4'd2;
      ArmUInterleaved: line_height_log2 = bytes_log2 == 0 ? 4'd4 : bytes_log2 <= 2 ? 4'd3 : 4'd2;
      default: line_height_log2 = 3;
    endcase
  endfunction

  function automatic logic [3:0] line_width_log2(input logic [2:0] layout, input logic [2:0] bytes_log2);
    line_width_log2 = 4'd8 - {1'b0, bytes_log2} - line_height_log2(layout, bytes_log2);
  endfunction

endpackage
