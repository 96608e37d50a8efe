#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "model/engine/statistics.h"
#include "model/job/binary.h"
#include "model/surface/line_grid.h"

// What travels through the engine's queues.
namespace blitsim::engine {

/// The arrival cycle of data that is still on its way.
inline constexpr Cycle kNotYet = std::numeric_limits<Cycle>::max();

/// A job from fetch to retirement.
struct JobSlot {
  std::uint64_t number = 0;  ///< Counts jobs from reset.
  job::JobBytes bytes{};
  Cycle arrival_cycle = kNotYet;

  job::Job job;
  surface::LineGrid source_lines;
  surface::LineGrid destination_lines;

  bool all_writes_issued = false;
  unsigned writes_in_flight = 0;
  Cycle done_cycle = 0;
  JobReport report;
};

struct Block {
  JobSlot* slot = nullptr;
  surface::Box columns;       ///< Destination samples and rows.
  surface::Box footprint_px;  ///< Empty if the job has no source.
  surface::Box lines;         ///< The footprint in the source's grid of lines.
  bool first_of_job = false;
  bool first_of_tile = false;
  bool last_of_tile = false;
  bool last_of_job = false;
};

/// A block inside the pixel pipeline, which it occupies for `cycles`.
struct BlockInFlight {
  Block block;
  Cycle cycles = 0;
};

/// The untiled samples of one tile. Rows have slack for the datapath's vector stores.
struct TileBuffer {
  std::vector<std::uint8_t> bytes;
  std::size_t pitch_bytes = 0;
  surface::Box extent;  ///< The whole tile, in destination samples and rows.
  unsigned sample_bytes = 0;

  [[nodiscard]] std::uint8_t* at(std::int32_t column, std::int32_t row) {
    return bytes.data() + (row - extent.y.begin) * pitch_bytes +
           static_cast<std::size_t>(column - extent.x.begin) * sample_bytes;
  }
};

struct Tile {
  JobSlot* slot = nullptr;
  surface::Box columns;          ///< The part that the job writes.
  TileBuffer* buffer = nullptr;  ///< Null when no pixels move.
  bool last_of_job = false;
};

}  // namespace blitsim::engine
