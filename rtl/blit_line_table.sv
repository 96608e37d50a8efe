/// The ring of look-ups, which tells the lanes where each line is. It checks the arrival of one entry a clock.
/// Counts run to twice its size, so that full differs from empty.
module blit_line_table #(
  parameter int unsigned CacheLines = 128,
  parameter int unsigned Readers    = 16
) (
  input  logic                                      clk_i,
  input  logic                                      rst_ni,

  output logic                                      full_o,
  input  logic                                      push_i,
  input  logic                                      miss_i,
  input  logic [$clog2(CacheLines)-1:0]             slot_i,
  input  logic                                      arrive_i,
  input  logic [$clog2(CacheLines)-1:0]             arrive_slot_i,

  output logic [$clog2(CacheLines)-1:0]             checked_o,   // Entries whose lines are there.
  input  logic [$clog2(CacheLines)-1:0]             released_i,  // Entries that are done with.
  input  logic [Readers*($clog2(CacheLines)-1)-1:0] entries_i,
  output logic [Readers*$clog2(CacheLines)-1:0]     slots_o
);
  localparam int unsigned SlotBits = $clog2(CacheLines);
  localparam int unsigned EntryBits = SlotBits - 1;

  logic [SlotBits-1:0] slots_q[CacheLines/2];
  logic [SlotBits-1:0] pushed_q;
  logic [CacheLines-1:0] arrived_q;

  assign full_o = (pushed_q ^ released_i) == SlotBits'(CacheLines / 2);

  always_ff @(posedge clk_i) begin
    if (push_i) slots_q[pushed_q[EntryBits-1:0]] <= slot_i;
    if (push_i) pushed_q <= pushed_q + 1'b1;
    if (miss_i) arrived_q[slot_i] <= 1'b0;
    if (arrive_i) arrived_q[arrive_slot_i] <= 1'b1;
    if (checked_o != pushed_q && arrived_q[slots_q[checked_o[EntryBits-1:0]]]) checked_o <= checked_o + 1'b1;
    if (!rst_ni) {pushed_q, checked_o} <= '0;
  end

  for (genvar reader = 0; reader < Readers; reader++) begin : gen_readers
    assign slots_o[reader*SlotBits+:SlotBits] = slots_q[entries_i[reader*EntryBits+:EntryBits]];
  end

`ifndef SYNTHESIS
  NoPushWhenFull : assert property (@(posedge clk_i) disable iff (!rst_ni) push_i |-> !full_o);
`endif
endmodule
