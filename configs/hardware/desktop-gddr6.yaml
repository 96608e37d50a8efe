# A graphics card with a 256-bit GDDR6 interface: 8 GiB at 448 GB/s.
base: embedded-ddr4

engine:
  clock_mhz: 1800
  pixels_per_clock: 32           # 57.6 Gpixel/s: an RGBA8 copy could move 461 GB/s
  max_outstanding_reads: 1024    # 256 KiB in flight: 570 ns at the full rate of the link
  max_outstanding_writes: 1024
  source_cache_kib: 1024         # four lines for each read in flight
  write_buffers: 32
  block_queue: 256
  job_slots: 32
  default_tiling: nvidia-block-linear
  tile_state: true
  compression: true
  codec_bytes_per_clock: 256     # as fast as the link
  state_cache_lines: 64
  encode_queue: 512

interconnect:
  latency_ns: 150                # a crossbar over a large die
  width_bytes: 256               # a line in each clock, 461 GB/s each way

# GDDR6 at 14 Gb/s on each pin. Eight chips of 8 Gb have two 16-bit channels each, of 28 GB/s.
# There is no `power`, for want of currents at this speed.
memory:
  standard: GDDR6
  clock_mhz: 1750                # the command clock; a pin moves eight bits in each
  channels: 16
  bank_groups: 4
  banks_per_group: 4
  rows: 16384
  row_bytes: 2048
  burst_bytes: 32                # sixteen transfers of 2 bytes
  burst_cycles: 2
  channel_interleave_bytes: 256  # a line comes from one row of one channel
  xor_hashing: true              # so that strides that are powers of two still use every channel
  timing: {                      # in clocks of 0.571 ns
    CL: 24, CWL: 6, tRCD: 27, tRCD_WR: 16, tRP: 27, tRAS: 53, tRC: 80, tRTP: 4, tWR: 27,
    tCCD_S: 2, tCCD_L: 4, tRRD_S: 8, tRRD_L: 8, tFAW: 29, tWTR_S: 9, tWTR_L: 11, tRTW: 25,
    tRFC: 211, tREFI: 3333}
  controller:                    # a burst is short beside a turn of the bus, so writes go in long batches
    write_queue: 128
    write_high_watermark: 104
    write_low_watermark: 8
