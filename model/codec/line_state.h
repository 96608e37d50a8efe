#pragma once

#include <cstdint>
#include <cstring>
#include <span>

// The state of a surface in memory: a palette of clear values, then a byte for each line. See
// docs/tile-state.md.
namespace blitsim::codec {

inline constexpr unsigned kStateLineBytes = 64;  ///< The unit in which state is read and written.
inline constexpr unsigned kPaletteColors = 4;
inline constexpr unsigned kColorBytes = kStateLineBytes / kPaletteColors;

class LineState {
 public:
  enum class Kind : std::uint8_t { Plain, Undefined, Cleared, Compressed };
  static constexpr unsigned kMostGranules = 63;

  constexpr LineState() = default;
  constexpr explicit LineState(std::uint8_t byte) : byte_(byte) {}
  constexpr explicit LineState(Kind kind, unsigned number = 0)
      : byte_(static_cast<std::uint8_t>(static_cast<unsigned>(kind) << 6 | number)) {}

  [[nodiscard]] constexpr std::uint8_t byte() const { return byte_; }
  [[nodiscard]] constexpr Kind kind() const { return static_cast<Kind>(byte_ >> 6); }
  [[nodiscard]] constexpr unsigned color() const { return byte_ % kPaletteColors; }
  [[nodiscard]] constexpr unsigned granules() const { return byte_ & kMostGranules; }

 private:
  std::uint8_t byte_ = 0;
};

[[nodiscard]] constexpr std::uint64_t state_bytes_for(std::uint64_t lines) {
  return kStateLineBytes + (lines + kStateLineBytes - 1) / kStateLineBytes * kStateLineBytes;
}

/// Gives a cleared line its pixels.
inline void fill_line(const std::uint8_t* palette, LineState state, unsigned sample_bytes,
                      std::span<std::uint8_t> line) {
  std::memcpy(line.data(), palette + state.color() * kColorBytes, sample_bytes);
  for (std::size_t done = sample_bytes; done < line.size(); done *= 2)
    std::memcpy(&line[done], line.data(), done);
}

}  // namespace blitsim::codec
