/// Gives each write in flight an ID of its own, so that responses may come in any order, and knows whose it is.
module blit_write_ids #(
  parameter int unsigned MaxWrites = 32
) (
  input  logic                          clk_i,
  input  logic                          rst_ni,
  output logic                          available_o,
  output logic [blit_pkg::IdBits-1:0]   id_o,
  input  logic                          take_i,
  input  blit_pkg::slot_t               slot_i,
  input  logic                          bvalid_i,
  input  logic [blit_pkg::IdBits-1:0]   bid_i,
  output blit_pkg::slot_t               answered_slot_o,
  output logic [blit_pkg::JobSlots-1:0] writing_o
);
  localparam int unsigned CountBits = $clog2(MaxWrites + 1);
  localparam int unsigned PlaceBits = MaxWrites > 1 ? $clog2(MaxWrites) : 1;

  logic [MaxWrites-1:0] busy_q;
  logic [2:0] slots_q[1 << PlaceBits];

  always_comb begin
    id_o = '0;
    for (int id = 0; id < MaxWrites; id++) if (!busy_q[id]) id_o = blit_pkg::IdBits'(id);
  end

  assign available_o = !(&busy_q);
  assign answered_slot_o = slots_q[bid_i[PlaceBits-1:0]];

  always_ff @(posedge clk_i) begin
    if (take_i) slots_q[id_o[PlaceBits-1:0]] <= slot_i;
    busy_q <= rst_ni ? busy_q & ~(MaxWrites'(bvalid_i) << bid_i) | MaxWrites'(take_i) << id_o : '0;
  end

  for (genvar slot = 0; slot < blit_pkg::JobSlots; slot++) begin : gen_counts
    logic [CountBits-1:0] writes_q;
    assign writing_o[slot] = writes_q != 0;
    always_ff @(posedge clk_i) begin
      writes_q <= writes_q + CountBits'(take_i && slot_i == 3'(slot)) -
          CountBits'(bvalid_i && answered_slot_o == 3'(slot));
      if (!rst_ni) writes_q <= '0;
    end
  end

`ifndef SYNTHESIS
  NoResponseUnasked : assert property (@(posedge clk_i) disable iff (!rst_ni)
      bvalid_i |-> (busy_q & MaxWrites'(1) << bid_i) != 0);
`endif
endmodule
