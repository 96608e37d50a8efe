#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace blitsim::hardware {

/// A file of configs/hardware, built into the program.
struct Preset {
  std::string_view name;
  std::string_view yaml;
};

/// It lies under every other description.
inline constexpr std::string_view kDefaultPreset = "embedded-ddr4";

[[nodiscard]] std::vector<std::string_view> preset_names();
/// Ignores letter case.
[[nodiscard]] std::optional<Preset> find_preset(std::string_view name);

}  // namespace blitsim::hardware
