/// Fetches submitted jobs into free slots, follows each one's writes, and retires them in order, one a clock.
module blit_job_table (
  input  logic                          clk_i,
  input  logic                          rst_ni,

  input  blit_pkg::line_address_t       ring_address_i,
  input  logic [4:0]                    ring_log2_i,
  input  logic [31:0]                   submitted_i,
  output logic [31:0]                   retired_o,

  output logic                          fetch_valid_o,
  input  logic                          fetch_ready_i,
  output blit_pkg::line_address_t       fetch_address_o,
  output blit_pkg::slot_t               fetch_slot_o,

  // Each of these has a bit for each slot.
  input  logic [blit_pkg::JobSlots-1:0] arrive_i,
  output logic [blit_pkg::JobSlots-1:0] arrived_o,     // Until the walker takes the job.
  input  logic [blit_pkg::JobSlots-1:0] take_i,
  input  logic [blit_pkg::JobSlots-1:0] refuse_i,
  input  logic [blit_pkg::JobSlots-1:0] bus_error_i,
  output logic [blit_pkg::JobSlots-1:0] bus_error_o,
  input  logic [blit_pkg::JobSlots-1:0] last_write_i,
  input  logic [blit_pkg::JobSlots-1:0] writing_i,     // It has writes in flight.

  output logic                          retire_o,      // In the first clock in which `retired_o` counts the job.
  output logic                          retire_invalid_o,
  output logic                          retire_error_o
);
  logic [31:0] opened_q;
  logic [blit_pkg::JobSlots-1:0] issued_q, invalid_q, leaving;
  logic [2:0] oldest;
  logic retiring;

  assign fetch_valid_o = opened_q != submitted_i && opened_q - retired_o < blit_pkg::JobSlots;
  assign fetch_slot_o = opened_q[2:0];
  assign fetch_address_o = ring_address_i + {21'b0, opened_q[18:0] & blit_pkg::low_mask(ring_log2_i)};

  assign oldest = retired_o[2:0];
  assign retiring = issued_q[oldest] && !writing_i[oldest];
  assign leaving = blit_pkg::JobSlots'(retiring) << oldest;

  always_ff @(posedge clk_i) begin
    opened_q <= opened_q + 32'(fetch_valid_o && fetch_ready_i);
    retired_o <= retired_o + 32'(retiring);
    arrived_o <= arrived_o & ~take_i | arrive_i;
    issued_q <= issued_q & ~leaving | last_write_i | refuse_i;
    invalid_q <= invalid_q & ~leaving | refuse_i & ~bus_error_o;
    bus_error_o <= bus_error_o & ~leaving | bus_error_i;
    retire_o <= retiring;
    retire_invalid_o <= retiring && invalid_q[oldest];
    retire_error_o <= retiring && bus_error_o[oldest];
    if (!rst_ni) begin
      {opened_q, retired_o, arrived_o, issued_q, invalid_q, bus_error_o} <= '0;
      {retire_o, retire_invalid_o, retire_error_o} <= '0;
    end
  end
endmodule
