/// Looks up the lines under each block, one a clock, and asks for those that miss. A block's first look-up is in
/// the clock in which it is taken; a block with no source takes one clock.
module blit_read_unit #(
  parameter int unsigned CacheLines = 128,
  parameter int unsigned MaxReads   = 32
) (
  input  logic                          clk_i,
  input  logic                          rst_ni,

  input  logic                          block_valid_i,
  output logic                          block_pop_o,
  input  blit_pkg::block_t              block_i,
  output blit_pkg::slot_t               slot_o,
  input  blit_pkg::surface_t            source_i,

  input  logic                          table_full_i,
  output logic                          table_push_o,
  output logic [$clog2(CacheLines)-1:0] cache_slot_o,
  output logic                          miss_o,
  input  logic                          request_ready_i,
  output blit_pkg::line_address_t       request_address_o,
  input  logic                          line_arrived_i,

  input  logic                          queue_full_i,
  output logic                          queue_push_o,
  output blit_pkg::block_t              block_o
);
  localparam int unsigned ReadsBits = $clog2(MaxReads + 1);

  blit_pkg::block_t held_q;
  blit_pkg::column_t line_x_q, line_y_q, line_x, line_y;
  logic holding_q, working, hit, row_ends;
  logic [ReadsBits-1:0] reads_q;

  assign block_pop_o = !holding_q && block_valid_i && !queue_full_i;
  assign working = holding_q || block_pop_o;
  assign block_o = holding_q ? held_q : block_i;
  assign line_x = holding_q ? line_x_q : block_i.first_line_x;
  assign line_y = holding_q ? line_y_q : block_i.first_line_y;
  assign slot_o = block_o.slot;

  blit_line_address line_address (
    .surface_i(source_i),
    .column_i(line_x << blit_layout_pkg::line_width_log2(source_i.layout[2:0], source_i.bytes_log2[2:0])),
    .row_i(line_y << blit_layout_pkg::line_height_log2(source_i.layout[2:0], source_i.bytes_log2[2:0])),
    .address_o(request_address_o)
  );

  blit_cache_tags #(.CacheLines(CacheLines)) tags (
    .clk_i, .rst_ni,
    .address_i(request_address_o), .forget_i(block_pop_o && block_i.first_of_job), .insert_i(miss_o),
    .hit_o(hit), .slot_o(cache_slot_o)
  );

  assign table_push_o = working && block_o.has_source && !table_full_i &&
      (hit || request_ready_i && reads_q != ReadsBits'(MaxReads));
  assign miss_o = table_push_o && !hit;
  assign row_ends = line_x == block_o.last_line_x;
  assign queue_push_o = working && (!block_o.has_source || table_push_o && row_ends && line_y == block_o.last_line_y);

  always_ff @(posedge clk_i) begin
    holding_q <= working && !queue_push_o;
    if (block_pop_o) held_q <= block_i;
    line_x_q <= table_push_o ? (row_ends ? block_o.first_line_x : line_x + 1'b1) : line_x;
    line_y_q <= line_y + 19'(table_push_o && row_ends);
    reads_q <= reads_q + ReadsBits'(miss_o) - ReadsBits'(line_arrived_i);
    if (!rst_ni) {holding_q, reads_q} <= '0;
  end

`ifndef SYNTHESIS
  NoLineUnasked : assert property (@(posedge clk_i) disable iff (!rst_ni) line_arrived_i |-> reads_q != 0);
`endif
endmodule
