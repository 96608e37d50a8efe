/// Makes one destination sample a clock from four cache words, in three clocks: widen, mix, narrow. Each input
/// belongs to the clock of its step.
module blit_lane (
  input  logic               clk_i,

  input  logic [127:0]       words_i,
  input  logic [7:0]         byte_offsets_i,  // Of each port's sample in its word.
  input  blit_pkg::surface_t source_i,

  input  logic [7:0]         x_weight_i,
  input  logic [7:0]         y_weight_i,
  input  logic               mean_i,
  input  logic [1:0]         phase_i,

  input  blit_pkg::job_t     job_i,
  output logic [127:0]       sample_o
);
  logic [127:0] stored, stored_q, kept_q;
  logic [255:0] widened, widened_q;
  logic [63:0] mixed;
  logic [31:0] narrowed;
  blit_pkg::surface_t destination;

  for (genvar port = 0; port < blit_pkg::Ports; port++) begin : gen_ports
    assign stored[port*32+:32] = words_i[port*32+:32] >> {byte_offsets_i[port*2+:2], 3'b0};
    blit_widen widen (
      .sample_i(stored[port*32+:32]), .channels_i(source_i.channels),
      .srgb_i(source_i.encoding == blit_pkg::EncodingSrgb), .values_o(widened[port*64+:64])
    );
  end

  for (genvar channel = 0; channel < 4; channel++) begin : gen_channels
    blit_mix mix (
      .clk_i,
      .texels_i({widened_q[192+channel*16+:16], widened_q[128+channel*16+:16],
                 widened_q[64+channel*16+:16], widened_q[channel*16+:16]}),
      .x_weight_i, .y_weight_i, .mean_i, .phase_i,
      .value_o(mixed[channel*16+:16])
    );
  end

  assign destination = job_i.destination;
  blit_narrow narrow (
    .values_i(mixed), .channels_i(destination.channels),
    .srgb_i(destination.encoding == blit_pkg::EncodingSrgb), .sample_o(narrowed)
  );

  always_ff @(posedge clk_i) begin
    widened_q <= widened;
    stored_q  <= stored;
    kept_q    <= stored_q;
    case (job_i.path)
      blit_pkg::PathFill:  sample_o <= job_i.fill;
      blit_pkg::PathMerge: sample_o <= kept_q & job_i.keep | job_i.fill;
      blit_pkg::PathFixed: sample_o <= {96'b0, narrowed};
      default:             sample_o <= kept_q;
    endcase
  end

  logic unused;
  assign unused = ^{job_i, source_i, destination};
endmodule
