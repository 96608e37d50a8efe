/// The head of the pixel pipeline. It starts a block when its lines and a tile buffer are there, so nothing behind
/// it ever stalls, and gives out a group a clock with no gap between blocks. A mean of more than four samples takes
/// a clock for each four.
module blit_group_sequencer #(
  parameter int unsigned PixelsPerClock = 4,
  parameter int unsigned CacheLines     = 128
) (
  input  logic                          clk_i,
  input  logic                          rst_ni,

  input  logic                          block_valid_i,
  output logic                          block_pop_o,
  input  blit_pkg::block_t              block_i,
  input  logic [$clog2(CacheLines)-1:0] checked_i,
  output logic [$clog2(CacheLines)-1:0] released_o,  // Also the first table entry of the block in work.
  input  logic                          buffers_ready_i,
  input  logic                          buffer_freed_i,

  input  blit_pkg::job_t                job_i,
  output logic                          group_valid_o,
  output blit_pkg::group_t              group_o,
  output blit_pkg::block_t              block_o
);
  localparam int unsigned CountBits = $clog2(CacheLines);

  blit_pkg::surface_t source;
  blit_pkg::block_t held_q;
  blit_pkg::column_t column_q, row_q, column, row;
  logic holding_q, last_phase, row_ends, block_ends;
  logic [1:0] phase_q, phase, buffer_q;
  logic [2:0] free_buffers_q;
  logic [CountBits-1:0] lines;

  assign source = job_i.source;
  assign block_o = holding_q ? held_q : block_i;
  assign lines = !block_o.has_source ? '0 :
      CountBits'(block_o.last_line_x - block_o.first_line_x + 1'b1) *
      CountBits'(block_o.last_line_y - block_o.first_line_y + 1'b1);
  assign block_pop_o = !holding_q && block_valid_i && CountBits'(checked_i - released_o) >= lines &&
      buffers_ready_i && (!block_i.first_of_tile || free_buffers_q != 0);
  assign group_valid_o = holding_q || block_pop_o;

  assign column = holding_q ? column_q : block_i.first_column;
  assign row = holding_q ? row_q : block_i.first_row;
  assign phase = holding_q ? phase_q : 2'd0;
  assign last_phase = job_i.sampling != blit_pkg::SamplingMean ||
      {phase, 2'b11} >= 4'(blit_pkg::low_mask(source.samples_log2[4:0]));
  assign row_ends = block_o.last_column - column < 19'(PixelsPerClock);
  assign block_ends = last_phase && row_ends && row == block_o.last_row;
  assign group_o = {block_o.slot, buffer_q, column, block_o.last_column, row, phase, last_phase,
                    block_ends && block_o.last_of_tile, block_o.last_of_job};

  always_ff @(posedge clk_i) begin
    holding_q <= group_valid_o && !block_ends;
    if (block_pop_o) held_q <= block_i;
    phase_q <= last_phase ? 2'd0 : phase + 1'b1;
    column_q <= !last_phase ? column : row_ends ? block_o.first_column : column + 19'(PixelsPerClock);
    row_q <= row + 19'(last_phase && row_ends);
    free_buffers_q <= free_buffers_q - 3'(block_pop_o && block_i.first_of_tile) + 3'(buffer_freed_i);
    if (group_valid_o && block_ends) begin
      released_o <= released_o + lines;
      buffer_q <= buffer_q + 2'(block_o.last_of_tile);
    end
    if (!rst_ni) begin
      {holding_q, released_o, buffer_q} <= '0;
      free_buffers_q <= 3'(blit_pkg::WriteBuffers);
    end
  end

  logic unused;
  assign unused = ^{job_i, source};
endmodule
