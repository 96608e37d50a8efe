#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "model/codec/line_state.h"
#include "model/surface/layout.h"

namespace blitsim::codec {

/// How much memory a compressed line takes.
class Granules {
 public:
  Granules(unsigned line_bytes, unsigned granule_bytes)
      : line_bytes_(line_bytes),
        granule_bytes_(std::max(granule_bytes, line_bytes / (LineState::kMostGranules + 1))) {}

  /// Plain, unless the code saves a whole granule.
  [[nodiscard]] LineState state_for(std::size_t code_bytes) const {
    const auto count = static_cast<unsigned>((code_bytes + granule_bytes_ - 1) / granule_bytes_);
    return count * granule_bytes_ < line_bytes_ ? LineState{LineState::Kind::Compressed, count} : LineState{};
  }
  /// Of a plain or compressed line; in range for any state.
  [[nodiscard]] unsigned bytes_of(LineState state) const {
    if (state.kind() != LineState::Kind::Compressed) return line_bytes_;
    return std::min(std::max(state.granules(), 1U) * granule_bytes_, line_bytes_);
  }

 private:
  unsigned line_bytes_;
  unsigned granule_bytes_;
};

/// The lossless code of docs/tile-state.md, for the lines of one surface.
class LineCodec {
 public:
  LineCodec() = default;
  LineCodec(const surface::Layout& layout, unsigned samples_log2, unsigned line_bytes,
            const Granules& granules);

  /// Replaces a line by its code, padded with zeros to whole granules, if that is shorter. Returns its new
  /// state.
  [[nodiscard]] LineState compress(std::uint8_t* line);
  /// `code` may be `line`. Bytes that are no code give a wrong line, and nothing worse.
  void expand(const std::uint8_t* code, LineState state, std::uint8_t* line);

 private:
  template <std::size_t kSampleBytes>
  std::size_t encode(const std::uint8_t* line);
  template <std::size_t kSampleBytes>
  void decode(std::uint8_t* line);

  unsigned line_bytes_ = 0;
  unsigned sample_bytes_ = 0;
  unsigned pixel_samples_ = 1;  ///< Of one pixel, in this line.
  Granules granules_{1, 1};
  std::vector<std::uint16_t> offsets_;  ///< Of each sample, in coding order.
  std::vector<std::uint8_t> values_;
  std::vector<std::uint8_t> residuals_;
  std::vector<std::uint8_t> code_;  ///< With room for what bytes that are no code may ask for.
};

}  // namespace blitsim::codec
