/// The blit engine of docs/microarchitecture.md. docs/cosim.md gives its scope. The reset is synchronous.
/// No burst leaves its line, so none crosses 4 KiB. No output to memory depends on an input of the same clock.
module blit_core #(
  parameter int unsigned PixelsPerClock = 4,
  parameter int unsigned BusBytes       = 32,   // A power of two, from 16 to 128.
  parameter int unsigned MaxReads       = 32,   // Should cover latency x bandwidth.
  parameter int unsigned MaxWrites      = 32,
  parameter int unsigned CacheLines     = 128   // A power of two up to 1024, and at least 2 x MaxReads.
) (
  input  logic                        clk_i,
  input  logic                        rst_ni,
  output logic                        irq_o,

  input  logic                        s_axil_awvalid_i,
  output logic                        s_axil_awready_o,
  input  logic [7:0]                  s_axil_awaddr_i,
  input  logic                        s_axil_wvalid_i,
  output logic                        s_axil_wready_o,
  input  logic [31:0]                 s_axil_wdata_i,
  input  logic [3:0]                  s_axil_wstrb_i,
  output logic                        s_axil_bvalid_o,
  input  logic                        s_axil_bready_i,
  output logic [1:0]                  s_axil_bresp_o,
  input  logic                        s_axil_arvalid_i,
  output logic                        s_axil_arready_o,
  input  logic [7:0]                  s_axil_araddr_i,
  output logic                        s_axil_rvalid_o,
  input  logic                        s_axil_rready_i,
  output logic [31:0]                 s_axil_rdata_o,
  output logic [1:0]                  s_axil_rresp_o,

  output logic                        m_axi_arvalid_o,
  input  logic                        m_axi_arready_i,
  output logic [blit_pkg::IdBits-1:0] m_axi_arid_o,
  output logic [47:0]                 m_axi_araddr_o,
  output logic [7:0]                  m_axi_arlen_o,
  output logic [2:0]                  m_axi_arsize_o,
  output logic [1:0]                  m_axi_arburst_o,
  output logic [2:0]                  m_axi_aruser_o,   // The job's number, modulo 8.
  input  logic                        m_axi_rvalid_i,
  output logic                        m_axi_rready_o,
  input  logic [blit_pkg::IdBits-1:0] m_axi_rid_i,
  input  logic [BusBytes*8-1:0]       m_axi_rdata_i,
  input  logic [1:0]                  m_axi_rresp_i,
  input  logic                        m_axi_rlast_i,
  output logic                        m_axi_awvalid_o,
  input  logic                        m_axi_awready_i,
  output logic [blit_pkg::IdBits-1:0] m_axi_awid_o,
  output logic [47:0]                 m_axi_awaddr_o,
  output logic [7:0]                  m_axi_awlen_o,
  output logic [2:0]                  m_axi_awsize_o,
  output logic [1:0]                  m_axi_awburst_o,
  output logic [2:0]                  m_axi_awuser_o,
  output logic                        m_axi_wvalid_o,
  input  logic                        m_axi_wready_i,
  output logic [BusBytes*8-1:0]       m_axi_wdata_o,
  output logic [BusBytes-1:0]         m_axi_wstrb_o,
  output logic                        m_axi_wlast_o,
  input  logic                        m_axi_bvalid_i,
  output logic                        m_axi_bready_o,
  input  logic [blit_pkg::IdBits-1:0] m_axi_bid_i,
  input  logic [1:0]                  m_axi_bresp_i,

  // A pulse for each job, for tracing.
  output logic                        retire_o,
  output logic                        retire_invalid_o,
  output logic                        retire_error_o
);
  localparam int unsigned SlotBits = $clog2(CacheLines);
  localparam int unsigned Readers = PixelsPerClock * blit_pkg::Ports;
  localparam logic [1:0] Incrementing = 2'b01;

  function automatic logic [7:0] slot_bit(input logic set, input logic [2:0] slot);
    slot_bit = 8'(set) << slot;
  endfunction

  blit_pkg::line_address_t ring_address, fetch_address, line_address;
  blit_pkg::slot_t fetch_slot, beat_job, answered_slot, walker_slot, read_slot, widen_slot, narrow_slot;
  blit_pkg::job_t walker_job, read_job, group_job, widen_job, narrow_job, store_job, write_job;
  blit_pkg::block_t walked, looked_up, queued, in_work;
  blit_pkg::group_t group, finished;
  blit_pkg::tile_t tile;
  logic [31:0] submitted, retired;
  logic [4:0] ring_log2;
  logic [blit_pkg::JobSlots-1:0] arrived, take, refuse, bus_error, writing;
  logic fetch_valid, fetch_ready, job_beat, line_beat, walked_valid, walked_pop;
  logic table_full, table_push, miss, line_ready, queue_full, queue_push, queued_valid, queued_pop;
  logic buffers_ready, group_valid, finished_valid, tile_valid, tile_pop, wipe, id_available, id_take;
  logic unused_tiles_full;
  logic [3:0] beat_index, write_beat;
  logic [5:0] write_line;
  logic [7:0] stored_samples;
  logic [255:0] marks;
  logic [blit_pkg::IdBits-1:0] write_id;
  logic [SlotBits-1:0] cache_slot, checked, released;
  logic [Readers*(SlotBits-1)-1:0] table_entries;
  logic [Readers*SlotBits-1:0] table_slots, cache_slots;
  logic [Readers*6-1:0] cache_words;
  logic [Readers*32-1:0] cache_data;
  logic [PixelsPerClock*128-1:0] samples;

  assign m_axi_araddr_o[7:0] = '0;
  assign m_axi_arlen_o = 8'(blit_pkg::LineBytes / BusBytes - 1);
  assign {m_axi_arsize_o, m_axi_awsize_o} = {2{3'($clog2(BusBytes))}};
  assign {m_axi_arburst_o, m_axi_awburst_o} = {2{Incrementing}};
  assign {m_axi_rready_o, m_axi_bready_o} = 2'b11;
  assign m_axi_awuser_o = tile.slot;
  assign s_axil_wready_o = s_axil_awready_o;

  blit_registers #(.BusBytes(BusBytes)) registers (
    .clk_i, .rst_ni, .irq_o,
    .write_valid_i(s_axil_awvalid_i && s_axil_wvalid_i), .write_ready_o(s_axil_awready_o),
    .awaddr_i(s_axil_awaddr_i), .wdata_i(s_axil_wdata_i), .wstrb_i(s_axil_wstrb_i),
    .bvalid_o(s_axil_bvalid_o), .bready_i(s_axil_bready_i), .bresp_o(s_axil_bresp_o),
    .arvalid_i(s_axil_arvalid_i), .arready_o(s_axil_arready_o), .araddr_i(s_axil_araddr_i),
    .rvalid_o(s_axil_rvalid_o), .rready_i(s_axil_rready_i), .rdata_o(s_axil_rdata_o), .rresp_o(s_axil_rresp_o),
    .ring_address_o(ring_address), .ring_log2_o(ring_log2), .submitted_o(submitted), .retired_i(retired),
    .events_i({retire_invalid_o, retire_error_o, retire_o}),
    .read_burst_i(m_axi_arvalid_o && m_axi_arready_i), .write_beat_i(m_axi_wvalid_o && m_axi_wready_i),
    .samples_i(stored_samples), .cache_hit_i(table_push && !miss)
  );

  blit_job_table job_table (
    .clk_i, .rst_ni,
    .ring_address_i(ring_address), .ring_log2_i(ring_log2), .submitted_i(submitted), .retired_o(retired),
    .fetch_valid_o(fetch_valid), .fetch_ready_i(fetch_ready), .fetch_address_o(fetch_address),
    .fetch_slot_o(fetch_slot),
    .arrive_i(slot_bit(job_beat && m_axi_rlast_i, beat_job)), .arrived_o(arrived),
    .take_i(take), .refuse_i(refuse),
    .bus_error_i(slot_bit(m_axi_rvalid_i && m_axi_rresp_i != 0, beat_job) |
                 slot_bit(m_axi_bvalid_i && m_axi_bresp_i != 0, answered_slot)),
    .bus_error_o(bus_error),
    .last_write_i(slot_bit(tile_pop && tile.last_of_job, tile.slot)), .writing_i(writing),
    .retire_o, .retire_invalid_o, .retire_error_o
  );

  blit_job_store #(.BusBytes(BusBytes)) job_store (
    .clk_i,
    .beat_valid_i(job_beat), .beat_slot_i(beat_job), .beat_index_i(beat_index), .beat_data_i(m_axi_rdata_i),
    .walker_slot_i(walker_slot), .walker_job_o(walker_job),
    .read_slot_i(read_slot), .read_job_o(read_job),
    .group_slot_i(in_work.slot), .group_job_o(group_job),
    .widen_slot_i(widen_slot), .widen_job_o(widen_job),
    .narrow_slot_i(narrow_slot), .narrow_job_o(narrow_job),
    .store_slot_i(finished.slot), .store_job_o(store_job),
    .write_slot_i(tile.slot), .write_job_o(write_job)
  );

  blit_tile_walker tile_walker (
    .clk_i, .rst_ni,
    .slot_o(walker_slot), .job_i(walker_job), .arrived_i(arrived), .bus_error_i(bus_error), .retired_i(retired),
    .take_o(take), .refuse_o(refuse),
    .block_valid_o(walked_valid), .block_pop_i(walked_pop), .block_o(walked)
  );

  blit_read_unit #(.CacheLines(CacheLines), .MaxReads(MaxReads)) read_unit (
    .clk_i, .rst_ni,
    .block_valid_i(walked_valid), .block_pop_o(walked_pop), .block_i(walked),
    .slot_o(read_slot), .source_i(read_job.source),
    .table_full_i(table_full), .table_push_o(table_push), .cache_slot_o(cache_slot), .miss_o(miss),
    .request_ready_i(line_ready), .request_address_o(line_address), .line_arrived_i(line_beat && m_axi_rlast_i),
    .queue_full_i(queue_full), .queue_push_o(queue_push), .block_o(looked_up)
  );

  blit_read_port #(.CacheLines(CacheLines)) read_port (
    .clk_i, .rst_ni,
    .fetch_valid_i(fetch_valid), .fetch_ready_o(fetch_ready), .fetch_address_i(fetch_address),
    .fetch_slot_i(fetch_slot),
    .line_valid_i(miss), .line_ready_o(line_ready), .line_address_i(line_address), .line_job_i(read_slot),
    .line_slot_i(cache_slot),
    .arvalid_o(m_axi_arvalid_o), .arready_i(m_axi_arready_i), .arid_o(m_axi_arid_o),
    .araddr_o(m_axi_araddr_o[47:8]), .aruser_o(m_axi_aruser_o), .rvalid_i(m_axi_rvalid_i), .rid_i(m_axi_rid_i),
    .job_beat_o(job_beat), .line_beat_o(line_beat), .beat_index_o(beat_index), .beat_job_o(beat_job)
  );

  blit_fifo #(.Width($bits(queued)), .Depth(blit_pkg::BlockQueue)) block_queue (
    .clk_i, .rst_ni,
    .push_i(queue_push), .data_i(looked_up), .full_o(queue_full),
    .pop_i(queued_pop), .data_o(queued), .valid_o(queued_valid)
  );

  blit_line_table #(.CacheLines(CacheLines), .Readers(Readers)) line_table (
    .clk_i, .rst_ni,
    .full_o(table_full), .push_i(table_push), .miss_i(miss), .slot_i(cache_slot),
    .arrive_i(line_beat && m_axi_rlast_i), .arrive_slot_i(m_axi_rid_i[SlotBits-1:0]),
    .checked_o(checked), .released_i(released), .entries_i(table_entries), .slots_o(table_slots)
  );

  blit_source_cache #(.CacheLines(CacheLines), .BusBytes(BusBytes), .Readers(Readers)) source_cache (
    .clk_i,
    .beat_valid_i(line_beat), .beat_slot_i(m_axi_rid_i[SlotBits-1:0]), .beat_index_i(beat_index),
    .beat_data_i(m_axi_rdata_i),
    .slots_i(cache_slots), .words_i(cache_words), .data_o(cache_data)
  );

  blit_group_sequencer #(.PixelsPerClock(PixelsPerClock), .CacheLines(CacheLines)) group_sequencer (
    .clk_i, .rst_ni,
    .block_valid_i(queued_valid), .block_pop_o(queued_pop), .block_i(queued),
    .checked_i(checked), .released_o(released), .buffers_ready_i(buffers_ready), .buffer_freed_i(tile_pop),
    .job_i(group_job), .group_valid_o(group_valid), .group_o(group), .block_o(in_work)
  );

  blit_pixel_pipeline #(.PixelsPerClock(PixelsPerClock), .CacheLines(CacheLines)) pixel_pipeline (
    .clk_i, .rst_ni,
    .group_valid_i(group_valid), .group_i(group), .block_i(in_work), .first_entry_i(released[SlotBits-2:0]),
    .job_i(group_job),
    .table_entries_o(table_entries), .table_slots_i(table_slots),
    .cache_slots_o(cache_slots), .cache_words_o(cache_words), .cache_data_i(cache_data),
    .widen_slot_o(widen_slot), .widen_source_i(widen_job.source),
    .narrow_slot_o(narrow_slot), .narrow_job_i(narrow_job),
    .group_valid_o(finished_valid), .group_o(finished), .samples_o(samples)
  );

  blit_tile_buffers #(.PixelsPerClock(PixelsPerClock), .BusBytes(BusBytes)) tile_buffers (
    .clk_i, .rst_ni, .ready_o(buffers_ready),
    .group_valid_i(finished_valid), .group_i(finished), .job_i(store_job), .samples_i(samples),
    .stored_o(stored_samples),
    .line_i(write_line), .beat_i(write_beat), .wipe_i(wipe), .marks_o(marks), .data_o(m_axi_wdata_o)
  );

  blit_fifo #(.Width($bits(tile)), .Depth(blit_pkg::WriteBuffers)) tile_queue (
    .clk_i, .rst_ni,
    .push_i(finished_valid && finished.last_of_tile),
    .data_i({finished.slot, finished.last_column, finished.row, finished.last_of_job}),
    .full_o(unused_tiles_full),
    .pop_i(tile_pop), .data_o(tile), .valid_o(tile_valid)
  );

  blit_write_unit #(.BusBytes(BusBytes)) write_unit (
    .clk_i, .rst_ni,
    .tile_valid_i(tile_valid), .tile_pop_o(tile_pop), .tile_i(tile), .job_i(write_job),
    .line_o(write_line), .beat_o(write_beat), .wipe_o(wipe), .marks_i(marks),
    .id_available_i(id_available), .id_i(write_id), .id_take_o(id_take),
    .awvalid_o(m_axi_awvalid_o), .awready_i(m_axi_awready_i), .awid_o(m_axi_awid_o),
    .awaddr_o(m_axi_awaddr_o), .awlen_o(m_axi_awlen_o),
    .wvalid_o(m_axi_wvalid_o), .wready_i(m_axi_wready_i), .wstrb_o(m_axi_wstrb_o), .wlast_o(m_axi_wlast_o)
  );

  blit_write_ids #(.MaxWrites(MaxWrites)) write_ids (
    .clk_i, .rst_ni,
    .available_o(id_available), .id_o(write_id), .take_i(id_take), .slot_i(tile.slot),
    .bvalid_i(m_axi_bvalid_i), .bid_i(m_axi_bid_i), .answered_slot_o(answered_slot), .writing_o(writing)
  );

  logic unused;
  assign unused = ^{read_job, widen_job};
endmodule
