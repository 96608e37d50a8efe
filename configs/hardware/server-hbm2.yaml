# An accelerator beside one stack of HBM2: 4 GiB at 256 GB/s.
base: embedded-ddr4

engine:
  clock_mhz: 1400
  pixels_per_clock: 32           # 44.8 Gpixel/s: an RGBA8 copy could move 358 GB/s
  max_outstanding_reads: 1024    # 256 KiB in flight: 730 ns at the full rate of the link
  max_outstanding_writes: 1024
  source_cache_kib: 1024         # four lines for each read in flight
  write_buffers: 32
  block_queue: 256
  job_slots: 32
  tile_state: true
  compression: true
  codec_bytes_per_clock: 256     # as fast as the link
  state_cache_lines: 64
  encode_queue: 512

interconnect:
  latency_ns: 120                # a crossbar, and the interposer to the stack
  width_bytes: 256               # a line in each clock, 358 GB/s each way

# HBM2 at 2 Gb/s on each pin. The stack's eight channels split into sixteen 64-bit pseudo channels of 16 GB/s,
# each modelled as a channel. There is no `power`, for want of currents for a single pseudo channel.
memory:
  standard: HBM2
  clock_mhz: 1000
  channels: 16
  bank_groups: 4
  banks_per_group: 4
  rows: 16384
  row_bytes: 1024
  burst_bytes: 32                # four transfers of 8 bytes
  burst_cycles: 2
  channel_interleave_bytes: 256  # a line comes from one row of one channel
  xor_hashing: true              # so that strides that are powers of two still use every channel
  timing: {                      # in clocks of 1 ns
    CL: 14, CWL: 5, tRCD: 14, tRCD_WR: 12, tRP: 14, tRAS: 34, tRC: 48, tRTP: 5, tWR: 16,
    tCCD_S: 2, tCCD_L: 4, tRRD_S: 4, tRRD_L: 4, tFAW: 15, tWTR_S: 6, tWTR_L: 8, tRTW: 13,
    tRFC: 260, tREFI: 3900}
  controller:                    # a burst is short beside a turn of the bus, so writes go in long batches
    write_queue: 128
    write_high_watermark: 104
    write_low_watermark: 8
