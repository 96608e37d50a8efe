# How many reads must be in flight to hide the interconnect's latency?
#
#   blitsim sweep reads-against-latency.yaml -o results --no-check
version: 1
name: Reads in flight against latency
scenarios: [../scenarios/hdr-conversion.yaml]

# Enough lanes and writes in flight that neither is the limit.
hardware:
  base: embedded-ddr4
  engine: {pixels_per_clock: 8, max_outstanding_writes: 256}

# Every combination runs. The source cache grows with the reads, to hold what they bring.
vary:
  interconnect.latency_ns: [50, 200, 400, 800]
  engine.max_outstanding_reads: [4, 8, 16, 32, 64, 128]
