/// Says which words of which lines a lane's four cache ports read: the four taps of a filter, four samples of a
/// mean, or the four words of one sample. One clock of latency.
module blit_lane_address #(
  parameter int unsigned CacheLines = 128
) (
  input  logic                                              clk_i,
  input  blit_pkg::job_t                                    job_i,
  input  blit_pkg::block_t                                  block_i,
  input  logic [$clog2(CacheLines)-2:0]                     first_entry_i,
  input  blit_pkg::column_t                                 column_i,
  input  logic [1:0]                                        phase_i,
  input  blit_pkg::column_t                                 first_row_i,  // The taps along y.
  input  blit_pkg::column_t                                 second_row_i,
  output logic [blit_pkg::Ports*($clog2(CacheLines)-1)-1:0] entries_o,    // In the line table.
  output logic [blit_pkg::Ports*8-1:0]                      offsets_o,    // In bytes, in the line.
  output logic [7:0]                                        weight_o
);
  localparam int unsigned EntryBits = $clog2(CacheLines) - 1;

  blit_pkg::surface_t source, destination;
  blit_pkg::column_t first_pixel, second_pixel, sample_mask;
  logic [7:0] weight;
  logic [3:0] width_log2, height_log2;
  logic [EntryBits-1:0] lines_across;

  assign {destination, source} = {job_i.destination, job_i.source};
  assign sample_mask = blit_pkg::low_mask(source.samples_log2[4:0]);
  assign width_log2 = blit_layout_pkg::line_width_log2(source.layout[2:0], source.bytes_log2[2:0]);
  assign height_log2 = blit_layout_pkg::line_height_log2(source.layout[2:0], source.bytes_log2[2:0]);
  assign lines_across = EntryBits'(block_i.last_line_x - block_i.first_line_x + 1'b1);

  blit_taps taps (
    .axis_i(job_i.x),
    .pixel_i(column_i >> destination.samples_log2[2:0]),
    .linear_i(job_i.sampling == blit_pkg::SamplingLinear),
    .first_o(first_pixel), .second_o(second_pixel), .weight_o(weight)
  );

  always_ff @(posedge clk_i) weight_o <= weight;

  for (genvar port = 0; port < blit_pkg::Ports; port++) begin : gen_ports
    blit_pkg::column_t sample, column, row;
    logic [7:0] offset;

    // With two samples, each is read twice, which leaves their mean the same.
    assign sample = job_i.sampling == blit_pkg::SamplingMean ? {15'b0, phase_i, 2'(port)} :
        job_i.sampling == blit_pkg::SamplingSameSample ? column_i : '0;
    assign column = (port % 2 == 0 ? first_pixel : second_pixel) << source.samples_log2[2:0] | sample & sample_mask;
    assign row = port < 2 ? first_row_i : second_row_i;
    assign offset = 8'(blit_layout_pkg::offset_in_tile_row(source.layout[2:0], source.bytes_log2[2:0], column, row[6:0]));

    always_ff @(posedge clk_i) begin
      entries_o[port*EntryBits+:EntryBits] <= first_entry_i + EntryBits'((column >> width_log2) - block_i.first_line_x) +
          EntryBits'((row >> height_log2) - block_i.first_line_y) * lines_across;
      offsets_o[port*8+:8] <= source.bytes_log2 > 2 ? offset | 8'(4 * port) : offset;
    end
  end

  logic unused;
  assign unused = ^{job_i, block_i, source, destination};
endmodule
