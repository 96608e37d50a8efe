/// Starts jobs in order, which takes a clock, and cuts each into blocks, one a clock. A block reaches the read unit
/// two clocks later, with its footprint.
module blit_tile_walker (
  input  logic                          clk_i,
  input  logic                          rst_ni,

  output blit_pkg::slot_t               slot_o,
  input  blit_pkg::job_t                job_i,
  input  logic [blit_pkg::JobSlots-1:0] arrived_i,
  input  logic [blit_pkg::JobSlots-1:0] bus_error_i,
  input  logic [31:0]                   retired_i,
  output logic [blit_pkg::JobSlots-1:0] take_o,
  output logic [blit_pkg::JobSlots-1:0] refuse_o,

  output logic                          block_valid_o,
  input  logic                          block_pop_i,
  output blit_pkg::block_t              block_o
);
  localparam logic [1:0] Credits = 3;  // Blocks between here and the read unit.

  function automatic logic [18:0] lesser(input logic [18:0] a, input logic [18:0] b);
    lesser = a < b ? a : b;
  endfunction

  blit_pkg::surface_t source, destination;
  blit_pkg::axis_t x, y;
  assign {y, x, destination, source} = {job_i.y, job_i.x, job_i.destination, job_i.source};

  logic [31:0] number_q;
  logic walking_q, first_of_job_q;
  logic [1:0] credits_q;
  blit_pkg::column_t tile_x_q, tile_y_q, block_x_q, block_y_q;  // First places, inside the written rectangle.

  logic valid, may_start, starting, refusing, emitting;
  blit_job_check check (.job_i, .valid_o(valid));

  assign slot_o = number_q[2:0];
  assign refusing = !walking_q && arrived_i[slot_o] && (!valid || bus_error_i[slot_o]);
  assign may_start = job_i.wait_distance == 0 || number_q - retired_i < {16'b0, job_i.wait_distance};
  assign starting = !walking_q && arrived_i[slot_o] && !refusing && may_start;
  assign emitting = walking_q && credits_q != 0;
  assign take_o = blit_pkg::JobSlots'(starting || refusing) << slot_o;
  assign refuse_o = blit_pkg::JobSlots'(refusing) << slot_o;

  // The last places of the job, the tile and the block.
  blit_pkg::column_t left, right, top, tile_right, tile_top, block_right, block_top;
  assign left = {3'b0, x.written_begin} << destination.samples_log2[2:0];
  assign right = ({3'b0, x.written_end} << destination.samples_log2[2:0]) - 1'b1;
  assign top = {3'b0, y.written_end} - 1'b1;
  assign tile_right = lesser(tile_x_q | blit_pkg::low_mask(job_i.tile_width_log2[4:0]), right);
  assign tile_top = lesser(tile_y_q | blit_pkg::low_mask(job_i.tile_height_log2[4:0]), top);
  assign block_right = lesser(block_x_q | blit_pkg::low_mask(job_i.block_width_log2[4:0]), right);
  assign block_top = lesser(block_y_q | blit_pkg::low_mask(job_i.block_height_log2[4:0]), top);

  blit_pkg::column_t first_line_x, last_line_x, first_line_y, last_line_y;
  blit_footprint across (
    .axis_i(x),
    .linear_i(job_i.sampling == blit_pkg::SamplingLinear),
    .samples_log2_i(source.samples_log2[2:0]),
    .line_log2_i(blit_layout_pkg::line_width_log2(source.layout[2:0], source.bytes_log2[2:0])),
    .first_pixel_i(block_x_q >> destination.samples_log2[2:0]),
    .last_pixel_i(block_right >> destination.samples_log2[2:0]),
    .first_line_o(first_line_x),
    .last_line_o(last_line_x)
  );
  blit_footprint down (
    .axis_i(y),
    .linear_i(job_i.sampling == blit_pkg::SamplingLinear),
    .samples_log2_i(3'd0),
    .line_log2_i(blit_layout_pkg::line_height_log2(source.layout[2:0], source.bytes_log2[2:0])),
    .first_pixel_i(block_y_q),
    .last_pixel_i(block_top),
    .first_line_o(first_line_y),
    .last_line_o(last_line_y)
  );

  logic last_of_tile, last_of_job;
  assign last_of_tile = block_right == tile_right && block_top == tile_top;
  assign last_of_job = block_right == right && block_top == top;

  always_ff @(posedge clk_i) begin
    credits_q <= credits_q - 2'(emitting) + 2'(block_pop_i);
    if (refusing || emitting && last_of_job) number_q <= number_q + 1;
    if (starting) begin
      {walking_q, first_of_job_q} <= 2'b11;
      {tile_x_q, block_x_q} <= {2{left}};
      {tile_y_q, block_y_q} <= {2{3'b0, y.written_begin}};
    end
    if (emitting) begin
      first_of_job_q <= 1'b0;
      walking_q <= !last_of_job;
      if (block_right != tile_right) begin
        block_x_q <= block_right + 1'b1;
      end else if (block_top != tile_top) begin
        block_x_q <= tile_x_q;
        block_y_q <= block_top + 1'b1;
      end else if (tile_right != right) begin
        {tile_x_q, block_x_q} <= {2{tile_right + 1'b1}};
        block_y_q <= tile_y_q;
      end else begin
        {tile_x_q, block_x_q} <= {2{left}};
        {tile_y_q, block_y_q} <= {2{tile_top + 1'b1}};
      end
    end
    if (!rst_ni) {number_q, walking_q, credits_q} <= {32'd0, 1'b0, Credits};
  end

  blit_pkg::block_t emitted_q;
  logic emitted_valid_q, unused_full;

  always_ff @(posedge clk_i) begin
    emitted_valid_q <= emitting && rst_ni;
    emitted_q.slot <= slot_o;
    emitted_q.first_column <= block_x_q;
    emitted_q.last_column <= block_right;
    emitted_q.first_row <= block_y_q;
    emitted_q.last_row <= block_top;
    emitted_q.first_line_x <= first_line_x;
    emitted_q.last_line_x <= last_line_x;
    emitted_q.first_line_y <= first_line_y;
    emitted_q.last_line_y <= last_line_y;
    emitted_q.has_source <= job_i.path != blit_pkg::PathFill;
    emitted_q.first_of_job <= first_of_job_q;
    emitted_q.first_of_tile <= block_x_q == tile_x_q && block_y_q == tile_y_q;
    emitted_q.last_of_tile <= last_of_tile;
    emitted_q.last_of_job <= last_of_job;
  end

  blit_fifo #(.Width($bits(emitted_q)), .Depth(4)) walked (
    .clk_i, .rst_ni,
    .push_i(emitted_valid_q), .data_i(emitted_q), .full_o(unused_full),
    .pop_i(block_pop_i), .data_o(block_o), .valid_o(block_valid_o)
  );

  logic unused;
  assign unused = ^{source, destination};
endmodule
