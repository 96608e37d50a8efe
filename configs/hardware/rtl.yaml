# The engine at the default size of the RTL core, on the memory of embedded-ddr4.
base: embedded-ddr4

engine:
  pixels_per_clock: 4
  max_outstanding_reads: 32      # 8 KiB in flight: 320 ns at the full rate of the link
  max_outstanding_writes: 32
  source_cache_kib: 32           # four lines for each read in flight

interconnect:
  width_bytes: 32                # 256 bits of AXI data: 25.6 GB/s each way, the same as the memory
