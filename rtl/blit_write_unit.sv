/// Drains finished tiles onto the AXI write channels: a burst for each line, cut to the beats from its first marked
/// byte to its last, back to back. A burst's address and its first beat are offered in the same clock.
module blit_write_unit #(
  parameter int unsigned BusBytes = 32
) (
  input  logic                        clk_i,
  input  logic                        rst_ni,

  input  logic                        tile_valid_i,
  output logic                        tile_pop_o,
  input  blit_pkg::tile_t             tile_i,
  input  blit_pkg::job_t              job_i,

  output logic [5:0]                  line_o,
  output logic [3:0]                  beat_o,
  output logic                        wipe_o,
  input  logic [255:0]                marks_i,

  input  logic                        id_available_i,
  input  logic [blit_pkg::IdBits-1:0] id_i,
  output logic                        id_take_o,

  output logic                        awvalid_o,
  input  logic                        awready_i,
  output logic [blit_pkg::IdBits-1:0] awid_o,
  output logic [47:0]                 awaddr_o,
  output logic [7:0]                  awlen_o,
  output logic                        wvalid_o,
  input  logic                        wready_i,
  output logic [BusBytes-1:0]         wstrb_o,
  output logic                        wlast_o
);
  localparam int unsigned Beats = blit_pkg::LineBytes / BusBytes;

  blit_pkg::line_address_t line_address;
  logic last_line, begun_q, address_sent_q, data_sent_q, working, address_done, data_done;
  logic [1:0] buffer_q;
  logic [3:0] first_beat, last_beat, beat_q;
  logic [blit_pkg::IdBits-1:0] id_q;

  blit_tile_cursor cursor (
    .clk_i, .rst_ni, .tile_i, .job_i,
    .next_i(wipe_o), .line_o(line_o[3:0]), .address_o(line_address), .last_o(last_line)
  );
  assign line_o[5:4] = buffer_q;

  always_comb begin
    {first_beat, last_beat} = '0;
    for (int beat = 0; beat < Beats; beat++) begin
      if (|marks_i[beat*BusBytes+:BusBytes]) last_beat = 4'(beat);
      if (|marks_i[(Beats-1-beat)*BusBytes+:BusBytes]) first_beat = 4'(Beats - 1 - beat);
    end
  end

  assign id_take_o = tile_valid_i && !begun_q && id_available_i;
  assign working = begun_q || id_take_o;

  assign awvalid_o = working && !address_sent_q;
  assign awid_o = begun_q ? id_q : id_i;
  assign awaddr_o = {line_address, 8'(first_beat) * 8'(BusBytes)};
  assign awlen_o = {4'b0, last_beat - first_beat};

  assign wvalid_o = working && !data_sent_q;
  assign beat_o = begun_q ? beat_q : first_beat;
  assign wstrb_o = marks_i[beat_o*BusBytes+:BusBytes];
  assign wlast_o = beat_o == last_beat;

  assign address_done = address_sent_q || awvalid_o && awready_i;
  assign data_done = data_sent_q || wvalid_o && wready_i && wlast_o;
  assign wipe_o = address_done && data_done;
  assign tile_pop_o = wipe_o && last_line;

  always_ff @(posedge clk_i) begin
    id_q <= awid_o;
    beat_q <= beat_o + 4'(wvalid_o && wready_i && !wlast_o);
    {begun_q, address_sent_q, data_sent_q} <= wipe_o ? 3'b0 : {working, address_done, data_done};
    buffer_q <= buffer_q + 2'(tile_pop_o);
    if (!rst_ni) {begun_q, address_sent_q, data_sent_q, buffer_q} <= '0;
  end

`ifndef SYNTHESIS
  NoEmptyLine : assert property (@(posedge clk_i) disable iff (!rst_ni) working |-> |marks_i);
  AddressHolds : assert property (@(posedge clk_i) disable iff (!rst_ni)
      awvalid_o && !awready_i |=> awvalid_o && $stable({awid_o, awaddr_o, awlen_o}));
  BeatHolds : assert property (@(posedge clk_i) disable iff (!rst_ni)
      wvalid_o && !wready_i |=> wvalid_o && $stable({line_o, beat_o, wstrb_o, wlast_o}));
`endif
endmodule
