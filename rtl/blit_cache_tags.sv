/// The tags of the last half a cache of lines that a job has fetched. Slots are handed out in rotation.
/// The look-up is combinational.
module blit_cache_tags #(
  parameter int unsigned CacheLines = 128
) (
  input  logic                          clk_i,
  input  logic                          rst_ni,
  input  blit_pkg::line_address_t       address_i,
  input  logic                          forget_i,  // A new job: nothing hits, and only what is inserted now stays.
  input  logic                          insert_i,
  output logic                          hit_o,
  output logic [$clog2(CacheLines)-1:0] slot_o     // On a miss, the slot that the line will get.
);
  localparam int unsigned Window = CacheLines / 2;
  localparam int unsigned PlaceBits = $clog2(Window);

  logic [PlaceBits:0] next_slot_q;
  logic [Window-1:0] valid_q, written, matches_address;
  logic [PlaceBits-1:0] place;

  assign written = Window'(insert_i) << next_slot_q[PlaceBits-1:0];

  for (genvar entry = 0; entry < Window; entry++) begin : gen_tags
    blit_pkg::line_address_t tag_q;
    always_ff @(posedge clk_i) if (written[entry]) tag_q <= address_i;
    assign matches_address[entry] = valid_q[entry] && tag_q == address_i;
  end

  always_comb begin
    place = '0;
    for (int entry = 0; entry < Window; entry++) place |= matches_address[entry] ? PlaceBits'(entry) : '0;
  end

  // Places from the next one up were filled in the round before, in the other half of the cache.
  assign hit_o  = |matches_address && !forget_i;
  assign slot_o = hit_o ? {next_slot_q[PlaceBits] ^ (place >= next_slot_q[PlaceBits-1:0]), place} : next_slot_q;

  always_ff @(posedge clk_i) begin
    valid_q <= (forget_i ? '0 : valid_q) | written;
    if (insert_i) next_slot_q <= next_slot_q + 1'b1;
    if (!rst_ni) {valid_q, next_slot_q} <= '0;
  end
endmodule
