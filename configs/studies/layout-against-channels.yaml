# Does every layout gain from more channels, and does that need address hashing?
#
#   blitsim sweep layout-against-channels.yaml -o results --no-check
version: 1
name: Layout against channel count
scenarios: [../scenarios/detile-read-back.yaml]

# An engine and a link so wide that the memory is the limit.
hardware:
  base: mobile-lpddr4
  engine: {pixels_per_clock: 32, tile_state: false, compression: false}
  interconnect: {width_bytes: 256}

# Every combination runs.
vary:
  parameters.tiling: [linear, intel-x, intel-tile4, arm-u-interleaved, nvidia-block-linear]
  memory.channels: [2, 4, 8, 16]
  memory.xor_hashing: [false, true]
