/// A queue. What is pushed can be popped in the next clock, and a popped place is free in the next clock.
module blit_fifo #(
  parameter int unsigned Width = 1,
  parameter int unsigned Depth = 4   // A power of two, at least 2.
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             push_i,
  input  logic [Width-1:0] data_i,
  output logic             full_o,
  input  logic             pop_i,
  output logic [Width-1:0] data_o,
  output logic             valid_o
);
  localparam int unsigned PlaceBits = $clog2(Depth);

  logic [Width-1:0] entries_q[Depth];
  logic [PlaceBits:0] head_q, tail_q;

  assign valid_o = head_q != tail_q;
  assign full_o  = (head_q ^ tail_q) == (PlaceBits + 1)'(Depth);
  assign data_o  = entries_q[head_q[PlaceBits-1:0]];

  always_ff @(posedge clk_i) begin
    if (push_i) entries_q[tail_q[PlaceBits-1:0]] <= data_i;
    if (push_i) tail_q <= tail_q + 1'b1;
    if (pop_i) head_q <= head_q + 1'b1;
    if (!rst_ni) {head_q, tail_q} <= '0;
  end

`ifndef SYNTHESIS
  NoPushWhenFull : assert property (@(posedge clk_i) disable iff (!rst_ni) push_i |-> !full_o);
  NoPopWhenEmpty : assert property (@(posedge clk_i) disable iff (!rst_ni) pop_i |-> valid_o);
`endif
endmodule
