/// The registers, counters and interrupt, behind AXI4-Lite. A write is taken when its address and data are both
/// there. An unknown offset, a read-only register or a partial write is answered with SLVERR.
module blit_registers #(
  parameter int unsigned BusBytes = 32
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  output logic                    irq_o,

  input  logic                    write_valid_i,
  output logic                    write_ready_o,
  input  logic [7:0]              awaddr_i,
  input  logic [31:0]             wdata_i,
  input  logic [3:0]              wstrb_i,
  output logic                    bvalid_o,
  input  logic                    bready_i,
  output logic [1:0]              bresp_o,
  input  logic                    arvalid_i,
  output logic                    arready_o,
  input  logic [7:0]              araddr_i,
  output logic                    rvalid_o,
  input  logic                    rready_i,
  output logic [31:0]             rdata_o,
  output logic [1:0]              rresp_o,

  output blit_pkg::line_address_t ring_address_o,
  output logic [4:0]              ring_log2_o,
  output logic [31:0]             submitted_o,
  input  logic [31:0]             retired_i,

  // What happened in this clock.
  input  logic [2:0]              events_i,
  input  logic                    read_burst_i,
  input  logic                    write_beat_i,
  input  logic [7:0]              samples_i,
  input  logic                    cache_hit_i
);
  localparam logic [1:0] Okay = 2'b00;
  localparam logic [1:0] SlaveError = 2'b10;

  logic [2:0] events_q, event_enable_q;
  logic [63:0] active_cycles_q, read_bytes_q, write_bytes_q, samples_q, cache_hits_q;

  assign irq_o = |(events_q & event_enable_q);
  assign write_ready_o = write_valid_i && !bvalid_o;
  assign arready_o = !rvalid_o;

  always_ff @(posedge clk_i) begin
    events_q <= events_q | events_i;
    if (bready_i) bvalid_o <= 1'b0;
    if (write_ready_o) begin
      bvalid_o <= 1'b1;
      bresp_o  <= Okay;
      case (&wstrb_i ? awaddr_i : 8'h00)
        8'h08:   ring_address_o[23:0] <= wdata_i[31:8];
        8'h0C:   ring_address_o[39:24] <= wdata_i[15:0];
        8'h10:   ring_log2_o <= wdata_i > 16 ? 5'd16 : wdata_i[4:0];
        8'h14:   submitted_o <= wdata_i;
        8'h1C:   events_q <= events_q & ~wdata_i[2:0] | events_i;
        8'h20:   event_enable_q <= wdata_i[2:0];
        default: bresp_o <= SlaveError;
      endcase
    end
    if (!rst_ni) {bvalid_o, ring_address_o, ring_log2_o, submitted_o, events_q, event_enable_q} <= '0;
  end

  logic [63:0] pair;  // The two registers at a multiple of 8.
  logic known;

  always_comb begin
    known = araddr_i[1:0] == 0 && araddr_i != 8'h04 && araddr_i != 8'h24;
    case (araddr_i & 8'hF8)
      8'h00: pair = 64'h424C5431;
      8'h08: pair = {16'b0, ring_address_o, 8'b0};
      8'h10: pair = {submitted_o, 27'b0, ring_log2_o};
      8'h18: pair = {29'b0, events_q, retired_i};
      8'h20: pair = {61'b0, event_enable_q};
      8'h40: pair = active_cycles_q;
      8'h48: pair = read_bytes_q;
      8'h50: pair = write_bytes_q;
      8'h58: pair = samples_q;
      8'h60: pair = cache_hits_q;
      default: {known, pair} = '0;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (rready_i) rvalid_o <= 1'b0;
    if (arvalid_i && arready_o) begin
      rvalid_o <= 1'b1;
      rdata_o  <= araddr_i[2] ? pair[63:32] : pair[31:0];
      rresp_o  <= known ? Okay : SlaveError;
    end
    if (!rst_ni) rvalid_o <= 1'b0;
  end

  always_ff @(posedge clk_i) begin
    active_cycles_q <= active_cycles_q + 64'(submitted_o != retired_i);
    if (read_burst_i) read_bytes_q <= read_bytes_q + 64'(blit_pkg::LineBytes);
    if (write_beat_i) write_bytes_q <= write_bytes_q + 64'(BusBytes);
    samples_q <= samples_q + 64'(samples_i);
    cache_hits_q <= cache_hits_q + 64'(cache_hit_i);
    if (!rst_ni) {active_cycles_q, read_bytes_q, write_bytes_q, samples_q, cache_hits_q} <= '0;
  end
endmodule
