/// The write-combining buffers: bytes, and a mark for each byte that has been stored. Reads are combinational.
/// After reset the marks are wiped a line a clock, and until then `ready_o` is low.
module blit_tile_buffers #(
  parameter int unsigned PixelsPerClock = 4,
  parameter int unsigned BusBytes       = 32
) (
  input  logic                          clk_i,
  input  logic                          rst_ni,
  output logic                          ready_o,

  input  logic                          group_valid_i,
  input  blit_pkg::group_t              group_i,
  input  blit_pkg::job_t                job_i,
  input  logic [PixelsPerClock*128-1:0] samples_i,
  output logic [7:0]                    stored_o,  // Samples, in this clock.

  input  logic [5:0]                    line_i,    // The buffer, then the line in it.
  input  logic [3:0]                    beat_i,
  input  logic                          wipe_i,
  output logic [255:0]                  marks_o,
  output logic [BusBytes*8-1:0]         data_o
);
  localparam int unsigned Lines = blit_pkg::WriteBuffers * blit_pkg::LinesPerTile;
  localparam int unsigned WordsPerBeat = BusBytes / 16;

  logic [PixelsPerClock*10-1:0] words;
  logic [PixelsPerClock*128-1:0] data;
  logic [PixelsPerClock*16-1:0] enables;
  blit_pkg::column_t spare_columns;

  assign spare_columns = group_i.last_column - group_i.column;
  assign stored_o = !group_valid_i ? 8'd0 :
      spare_columns < 19'(PixelsPerClock) ? 8'(spare_columns) + 8'd1 : 8'(PixelsPerClock);

  for (genvar lane = 0; lane < PixelsPerClock; lane++) begin : gen_lanes
    logic [15:0] sample_enables;
    blit_sample_place place (
      .job_i, .column_i(group_i.column + 19'(lane)), .row_i(group_i.row), .sample_i(samples_i[lane*128+:128]),
      .word_o(words[lane*10+:8]), .data_o(data[lane*128+:128]), .enables_o(sample_enables)
    );
    assign words[lane*10+8+:2] = group_i.buffer;
    assign enables[lane*16+:16] = stored_o > 8'(lane) ? sample_enables : '0;
  end

  logic [6:0] wiped_q;
  assign ready_o = wiped_q[6];
  always_ff @(posedge clk_i) wiped_q <= rst_ni ? wiped_q + 7'(!ready_o) : '0;

  // A bank for each byte of a word, since each has its own enable.
  for (genvar bank = 0; bank < 16; bank++) begin : gen_banks
    logic [7:0] bytes_q[Lines*16];
    logic [15:0] marks_q[Lines];
    logic [15:0] marks;

    always_ff @(posedge clk_i) begin
      if (wipe_i || !ready_o) marks_q[ready_o ? line_i : wiped_q[5:0]] <= '0;
      for (int lane = 0; lane < PixelsPerClock; lane++) begin
        if (enables[lane*16+bank]) begin
          bytes_q[words[lane*10+:10]] <= data[lane*128+bank*8+:8];
          marks_q[words[lane*10+4+:6]][words[lane*10+:4]] <= 1'b1;
        end
      end
    end

    assign marks = marks_q[line_i];
    for (genvar word = 0; word < 16; word++) begin : gen_marks
      assign marks_o[word*16+bank] = marks[word];
    end
    for (genvar word = 0; word < WordsPerBeat; word++) begin : gen_data
      assign data_o[word*128+bank*8+:8] = bytes_q[{line_i, beat_i * 4'(WordsPerBeat) + 4'(word)}];
    end
  end

  logic unused;
  assign unused = ^group_i;
endmodule
