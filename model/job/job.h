#pragma once

#include <array>
#include <cstdint>

#include "model/job/transfer.h"
#include "model/surface/box.h"
#include "model/surface/layout.h"

// The unit of work that the decoder hands to the engine. docs/microarchitecture.md gives its binary form.
namespace blitsim::job {

__extension__ using Int128 = __int128;

/// The bits of one sample, or a mask over them.
using SampleBits = std::array<std::uint8_t, 16>;

enum class Encoding : std::uint8_t { Unorm, Srgb, Snorm, Float, Uint, Sint };

/// Where a channel lies in a little-endian sample. It never crosses a 32-bit boundary.
struct Channel {
  std::uint8_t offset_bits = 0;
  std::uint8_t bits = 0;  ///< 0 if the format lacks the channel.

  bool operator==(const Channel&) const = default;
};

struct PixelFormat {
  Encoding encoding = Encoding::Unorm;  ///< Under Srgb, alpha is Unorm.
  std::array<Channel, 4> rgba{};

  bool operator==(const PixelFormat&) const = default;
};

struct Surface {
  std::uint64_t address = 0;
  surface::Layout layout;
  std::uint8_t samples_log2 = 0;
  PixelFormat format;
  /// If not 0, the surface is linear, its rows start at any byte, and a pixel takes only this many.
  std::uint8_t packed_bytes = 0;
  std::uint8_t swap_bytes = 1;      ///< In a packed surface, each group of this many bytes is reversed.
  std::uint64_t state_address = 0;  ///< Of its tile state; 0 if it has none.

  [[nodiscard]] bool has_state() const { return state_address != 0; }
  [[nodiscard]] bool packed() const { return packed_bytes != 0; }
  bool operator==(const Surface&) const = default;
};

/// What happens to a value between source and destination. See docs/numerics.md.
enum class Path : std::uint8_t {
  Fill,   ///< No source: the result is `fill`.
  Merge,  ///< The result is (source & `keep`) | `fill`.
  Move,
  Fixed,
  Float,
  Integer,
  Transfer,  ///< The float path, with scale, bias and perhaps a convolution.
  Mark,      ///< No pixels: whole lines get the state `mark`, whose palette entry becomes `fill`.
};

/// Which source samples a destination sample takes.
enum class Sampling : std::uint8_t {
  Nearest,     ///< Sample 0 of one pixel.
  Linear,      ///< Four pixels of a single-sampled source.
  Mean,        ///< All samples of one pixel.
  SameSample,  ///< The sample with the same index.
};

/// Maps destination pixels to source positions along one axis.
struct Axis {
  static constexpr int kWeightBits = 8;
  static constexpr int kRemainderBits = 56;
  static constexpr Int128 kOnePixel = Int128{1} << (kWeightBits + kRemainderBits);

  surface::Interval written_px;  ///< The destination pixels to write.
  surface::Interval clamp_px;    ///< Taps are clamped into this part of the source.
  Int128 start = 0;              ///< The position of `written_px.begin`, with its remainder.
  Int128 step = 0;

  /// The source position of a destination pixel, in 1/256 pixel.
  [[nodiscard]] std::int32_t position(std::int32_t pixel) const {
    return static_cast<std::int32_t>((start + step * (pixel - written_px.begin)) >> kRemainderBits);
  }
  [[nodiscard]] std::int32_t clamp(std::int32_t tap) const {
    return std::clamp(tap, clamp_px.begin, clamp_px.end - 1);
  }
  /// The source pixels that `pixels` read, with `taps` consecutive taps each.
  [[nodiscard]] surface::Interval footprint(const surface::Interval& pixels, std::int32_t taps) const {
    const std::int32_t first = position(pixels.begin) >> kWeightBits;
    const std::int32_t last = position(pixels.end - 1) >> kWeightBits;
    return {clamp(std::min(first, last)), clamp(std::max(first, last) + taps - 1) + 1};
  }
  bool operator==(const Axis&) const = default;
};

struct Job {
  Path path = Path::Fill;
  Sampling sampling = Sampling::Nearest;
  /// The job starts when the one that many places before it has retired. 0 waits for none.
  std::uint16_t wait_distance = 0;
  /// Bit `i` lets byte `i` of each destination sample be written.
  std::uint16_t byte_enables = 0xFFFF;
  surface::Shape tile;   ///< The unit of writing, in destination columns and rows.
  surface::Shape block;  ///< The unit of reading: a part of a tile.
  Surface source;
  Surface destination;
  Axis x;
  Axis y;
  SampleBits fill{};
  SampleBits keep{};
  Transfer transfer;
  std::uint8_t mark = 0;
  bool keep_plain = false;  ///< What it writes is not compressed.

  [[nodiscard]] bool has_source() const { return path != Path::Fill && path != Path::Mark; }
  [[nodiscard]] surface::Box written_px() const { return {x.written_px, y.written_px}; }
  [[nodiscard]] bool convolves() const { return transfer.kernel.width_px != 0; }
  [[nodiscard]] std::int32_t filter_taps() const { return sampling == Sampling::Linear ? 2 : 1; }
  [[nodiscard]] std::int32_t taps_across() const {
    return convolves() ? transfer.kernel.width_px : filter_taps();
  }
  [[nodiscard]] std::int32_t taps_down() const {
    return convolves() ? transfer.kernel.height_px : filter_taps();
  }
  /// What the job writes, in destination columns (samples) and rows.
  [[nodiscard]] surface::Box written() const {
    return {x.written_px.scaled(destination.samples_log2), y.written_px};
  }
  /// The source pixels that a box of destination columns and rows reads.
  [[nodiscard]] surface::Box footprint_px(const surface::Box& columns) const {
    return {x.footprint(columns.x.cells(destination.samples_log2), taps_across()),
            y.footprint(columns.y, taps_down())};
  }
  bool operator==(const Job&) const = default;
};

}  // namespace blitsim::job
