/// The lines' bytes: written a beat at a time, and read a word at a time, with one clock of latency.
module blit_source_cache #(
  parameter int unsigned CacheLines = 128,
  parameter int unsigned BusBytes   = 32,
  parameter int unsigned Readers    = 16
) (
  input  logic                                  clk_i,
  input  logic                                  beat_valid_i,
  input  logic [$clog2(CacheLines)-1:0]         beat_slot_i,
  input  logic [3:0]                            beat_index_i,
  input  logic [BusBytes*8-1:0]                 beat_data_i,
  input  logic [Readers*$clog2(CacheLines)-1:0] slots_i,
  input  logic [Readers*6-1:0]                  words_i,  // In the line.
  output logic [Readers*32-1:0]                 data_o
);
  localparam int unsigned SlotBits = $clog2(CacheLines);
  localparam int unsigned WordBits = $clog2(BusBytes / 4);
  localparam int unsigned BeatBits = 6 - WordBits;

  logic [BusBytes*8-1:0] beats_q[CacheLines << BeatBits];

  always_ff @(posedge clk_i) if (beat_valid_i) beats_q[{beat_slot_i, beat_index_i[BeatBits-1:0]}] <= beat_data_i;

  for (genvar reader = 0; reader < Readers; reader++) begin : gen_readers
    logic [5:0] word;
    logic [BusBytes*8-1:0] beat;
    assign word = words_i[reader*6+:6];
    assign beat = beats_q[{slots_i[reader*SlotBits+:SlotBits], word[5:WordBits]}];
    always_ff @(posedge clk_i) data_o[reader*32+:32] <= beat[word[WordBits-1:0]*32+:32];
  end

  logic unused;
  assign unused = ^beat_index_i;
endmodule
