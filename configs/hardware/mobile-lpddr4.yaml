# A phone's GPU, on a 64-bit package of LPDDR4: 4 GiB at 25.6 GB/s.
base: embedded-ddr4

engine:
  clock_mhz: 800
  pixels_per_clock: 8
  max_outstanding_reads: 256     # 64 KiB in flight, since a line waits for its tile state and then for its data
  max_outstanding_writes: 128
  source_cache_kib: 256          # four lines for each read in flight
  write_buffers: 8
  block_queue: 64
  default_tiling: arm-u-interleaved
  tile_state: true
  compression: true

interconnect:
  latency_ns: 100                # a fabric shared with the CPUs, the display and the camera
  width_bytes: 64                # 51.2 GB/s each way

# LPDDR4-3200. The package has four independent channels of 16 bits and 8 Gb, each good for 6.4 GB/s.
# There is no `power`, for want of currents measured on a real low-power part.
memory:
  standard: LPDDR4
  clock_mhz: 1600
  channels: 4
  bank_groups: 1                 # LPDDR4 has none, so the _S and _L timings are equal
  banks_per_group: 8
  rows: 65536
  row_bytes: 2048
  burst_bytes: 32                # sixteen transfers of 2 bytes
  burst_cycles: 8
  channel_interleave_bytes: 256  # a line comes from one row of one channel
  xor_hashing: true              # so that strides that are powers of two still use every channel
  timing: {                      # in clocks of 0.625 ns
    CL: 28, CWL: 14, tRCD: 29, tRCD_WR: 29, tRP: 29, tRAS: 68, tRC: 97, tRTP: 12, tWR: 29,
    tCCD_S: 8, tCCD_L: 8, tRRD_S: 16, tRRD_L: 16, tFAW: 64, tWTR_S: 16, tWTR_L: 16, tRTW: 30,
    tRFC: 448, tREFI: 6246,
    tCCD_MW: 32}                 # a masked write is a read-modify-write inside the chip: four bursts
