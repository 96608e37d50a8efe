#include "model/surface/tiling.h"

#include <array>

namespace blitsim::surface {
namespace {

constexpr std::array<TilingPattern, kTilingCount> kPatterns{{
    {"linear", "", true, false},
    {"intel-x", "yyyxxxxxxxxx", true, false},
    {"intel-y", "xxxyyyyyxxxx", true, false},
    {"intel-tile4", "yyxyxxyyxxxx", true, false},
    {"vivante-tiled", "yyxx", false, false},
    {"vivante-supertiled", "yyxxxyyxyyxx", false, false},
    {"arm-u-interleaved", "yxyxyxyx", false, true},
    {"nvidia-block-linear", "yyyyxyyxyxxxx", true, false},
}};

}  // namespace

const TilingPattern& pattern_of(Tiling tiling) { return kPatterns.at(static_cast<std::size_t>(tiling)); }

std::optional<Tiling> find_tiling(std::string_view name) {
  for (std::size_t index = 0; index < kPatterns.size(); ++index) {
    if (kPatterns[index].name == name) return static_cast<Tiling>(index);
  }
  return std::nullopt;
}

std::vector<std::string_view> tiling_names() {
  std::vector<std::string_view> names;
  names.reserve(kPatterns.size());
  for (const TilingPattern& pattern : kPatterns) names.push_back(pattern.name);
  return names;
}

}  // namespace blitsim::surface
