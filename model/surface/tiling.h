#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace blitsim::surface {

/// The numbers are those of the job format.
enum class Tiling : std::uint8_t {
  Linear,
  IntelX,
  IntelY,
  IntelTile4,
  VivanteTiled,
  VivanteSupertiled,
  ArmUInterleaved,
  NvidiaBlockLinear,
};

inline constexpr std::size_t kTilingCount = static_cast<std::size_t>(Tiling::NvidiaBlockLinear) + 1;

/// The order of the address bits inside a tile.
struct TilingPattern {
  std::string_view name;
  /// Most significant first. Each `x` or `y` takes the next bit of the column or the row.
  std::string_view bits;
  bool columns_are_bytes;  ///< Otherwise they are samples.
  bool x_xor_y;            ///< Each column bit is XORed with the row bit of the same weight.
};

[[nodiscard]] const TilingPattern& pattern_of(Tiling tiling);
[[nodiscard]] std::optional<Tiling> find_tiling(std::string_view name);
/// In the order of `Tiling`.
[[nodiscard]] std::vector<std::string_view> tiling_names();

}  // namespace blitsim::surface
