/// Makes one channel from four widened texels: their bilinear mix, or their part in a mean. One clock of latency.
module blit_mix (
  input  logic        clk_i,
  input  logic [63:0] texels_i,
  input  logic [7:0]  x_weight_i,
  input  logic [7:0]  y_weight_i,
  input  logic        mean_i,
  input  logic [1:0]  phase_i,  // The mean is that of all phases up to this one.
  output logic [15:0] value_o
);
  function automatic logic [15:0] mix(input logic [15:0] a, input logic [15:0] b, input logic [7:0] weight);
    mix = 16'((24'(a) * (24'd256 - 24'(weight)) + 24'(b) * 24'(weight) + 24'd128) >> 8);
  endfunction

  logic [19:0] sum_q, sum;
  logic [2:0] count_log2;

  assign sum = (phase_i == 0 ? 20'd0 : sum_q) + 20'(texels_i[0+:16]) + 20'(texels_i[16+:16]) +
      20'(texels_i[32+:16]) + 20'(texels_i[48+:16]);
  assign count_log2 = 3'd2 + 3'(phase_i[0]) + 3'(phase_i[1]);

  always_ff @(posedge clk_i) begin
    sum_q <= sum;
    if (mean_i) value_o <= 16'((sum + (20'd1 << (count_log2 - 3'd1))) >> count_log2);
    else begin
      value_o <= mix(mix(texels_i[0+:16], texels_i[16+:16], x_weight_i),
                     mix(texels_i[32+:16], texels_i[48+:16], x_weight_i), y_weight_i);
    end
  end
endmodule
