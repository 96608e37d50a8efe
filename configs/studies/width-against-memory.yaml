# What is the cheapest design that upscales 1080p to 4K in 2 ms?
#
#   blitsim sweep width-against-memory.yaml -o results --no-check
version: 1
name: Engine width against memory
scenarios: [../scenarios/upscale-1080p-to-4k.yaml]
hardware: embedded-ddr4

# Every combination runs.
vary:
  engine.pixels_per_clock: [2, 4, 8, 16]
  memory.channels: [1, 2, 4]

budget: {ms_per_frame: 2}

# Put your own prices here. With these, a channel costs as much as eight lanes.
minimize: {engine.pixels_per_clock: 1, memory.channels: 8}
