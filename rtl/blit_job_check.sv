/// Whether a job is one that the core can do. It does not check that the footprints fit the line table.
/// Combinational.
module blit_job_check (
  input  blit_pkg::job_t job_i,
  output logic           valid_o
);
  blit_pkg::surface_t source, destination;
  blit_pkg::axis_t x, y;
  logic [3:0] line_width_log2, line_height_log2;
  logic places_ok, sizes_ok, formats_ok, rectangle_ok, shapes_ok;

  assign {y, x, destination, source} = {job_i.y, job_i.x, job_i.destination, job_i.source};
  assign line_width_log2 = blit_layout_pkg::line_width_log2(destination.layout[2:0], destination.bytes_log2[2:0]);
  assign line_height_log2 = blit_layout_pkg::line_height_log2(destination.layout[2:0], destination.bytes_log2[2:0]);

  assign places_ok = (source.layout | destination.layout) < 8 &&
      (source.state_address | destination.state_address) == 0 &&
      (source.address[7:0] | source.stride_bytes[7:0] | source.packed_bytes) == 0 &&
      (destination.address[7:0] | destination.stride_bytes[7:0] | destination.packed_bytes) == 0;
  assign sizes_ok = source.samples_log2 <= 4 && destination.samples_log2 <= 4 && destination.bytes_log2 <= 4;
  assign formats_ok = job_i.path == blit_pkg::PathFixed ?
      source.bytes_log2 <= 2 && destination.bytes_log2 <= 2 &&
          (source.encoding | destination.encoding) <= blit_pkg::EncodingSrgb :
      job_i.path == blit_pkg::PathFill || job_i.path < blit_pkg::PathFixed && source.bytes_log2 == destination.bytes_log2;
  assign rectangle_ok = x.written_begin < x.written_end && x.written_end <= 16384 &&
      y.written_begin < y.written_end && y.written_end <= 16384 &&
      (job_i.byte_enables & ~(16'hFFFF << (5'd1 << destination.bytes_log2[2:0]))) != 0;
  assign shapes_ok = 10'(job_i.tile_width_log2) + 10'(job_i.tile_height_log2) + 10'(destination.bytes_log2) <= 12 &&
      job_i.tile_width_log2 >= 8'(line_width_log2) && job_i.tile_width_log2 >= job_i.block_width_log2 &&
      job_i.tile_height_log2 >= 8'(line_height_log2) && job_i.tile_height_log2 >= job_i.block_height_log2;
  assign valid_o = places_ok && sizes_ok && formats_ok && rectangle_ok && shapes_ok &&
      job_i.sampling <= blit_pkg::SamplingSameSample;

  logic unused;
  assign unused = ^{job_i, source, destination, x, y};
endmodule
