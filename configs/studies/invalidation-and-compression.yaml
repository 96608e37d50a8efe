# What do fast clears, invalidation and compression each save in a frame?
#
#   blitsim sweep invalidation-and-compression.yaml -o results --no-check
#
# Compression depends on the pixels, so --timing-only would not show it.
version: 1
name: What invalidation and compression save
scenarios: [../scenarios/whole-frame.yaml]
hardware: mobile-lpddr4

# Every combination runs. engine.tile_state gives both fast clears and invalidation.
vary:
  parameters.content: [triangles, noise]
  parameters.invalidate_samples: [0, 1]
  parameters.invalidate_panel: [0, 1]
  engine.tile_state: [false, true]
  engine.compression: [false, true]
