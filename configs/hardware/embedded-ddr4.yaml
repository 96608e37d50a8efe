# A small GPU in an embedded system, on one channel of DDR4: 8 GiB at 25.6 GB/s.
# This is the default preset. Keys that another file leaves out come from here.
engine:
  clock_mhz: 800
  pixels_per_clock: 4            # 3.2 Gpixel/s: an RGBA8 copy could just fill the memory's bus
  lane_bytes_per_clock: 16       # four RGBA8 samples or taps for each lane
  resolve_samples_per_clock: 4
  filter_taps_per_clock: 4
  line_bytes: 256
  max_outstanding_reads: 64      # 16 KiB in flight: 640 ns of this memory, or 320 ns of two channels
  max_outstanding_writes: 64
  source_cache_kib: 64           # four lines for each read in flight
  tile_bytes: 4096
  write_buffers: 4
  block_queue: 32
  job_slots: 8
  default_tiling: intel-tile4
  tile_state: false
  compression: false

interconnect:
  latency_ns: 60                 # there and back, through a small on-chip fabric
  width_bytes: 64                # 51.2 GB/s each way, so a second channel is not held back

# DDR4-3200, speed bin 22-22-22. One rank of eight x8 chips of 8 Gb makes the 64-bit channel.
memory:
  standard: DDR4
  clock_mhz: 1600
  channels: 1
  ranks: 1
  bank_groups: 4
  banks_per_group: 4
  rows: 65536
  row_bytes: 8192
  burst_bytes: 64                # eight transfers of 8 bytes, two in a clock
  burst_cycles: 4
  # Most significant first. Neighbouring bursts go to different bank groups, which avoids tCCD_L.
  address_mapping: [row, rank, bank, column, bank_group, channel]
  channel_interleave_bytes: 0
  xor_hashing: false
  ideal: false
  ideal_latency_ns: 30
  timing: {                      # in clocks of 0.625 ns
    CL: 22, CWL: 16, tRCD: 22, tRCD_WR: 22, tRP: 22, tRAS: 52, tRC: 74, tRTP: 12, tWR: 24,
    tCCD_S: 4, tCCD_L: 8, tRRD_S: 4, tRRD_L: 8, tFAW: 34, tWTR_S: 4, tWTR_L: 12, tRTW: 12,
    tRFC: 560, tREFI: 12480, tRFC_PB: 0, tRTRS: 2, tCCD_MW: 0}
  controller:
    scheduler: fr-fcfs
    page_policy: open
    refresh: all-bank
    read_queue: 32
    write_queue: 32
    write_high_watermark: 26     # writes are drained in batches, because turning the bus round is slow
    write_low_watermark: 6
    write_masks: true
  power: {devices_per_rank: 8, vdd_volts: 1.2,
          idd0_ma: 57, idd2n_ma: 37, idd3n_ma: 52, idd4r_ma: 168, idd4w_ma: 150, idd5_ma: 250}
