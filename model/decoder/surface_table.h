#pragma once

#include <cstdint>
#include <map>
#include <unordered_map>

#include "model/codec/line_state.h"
#include "model/surface/address_space.h"
#include "model/surface/layout.h"
#include "reference/gl/image.h"

namespace blitsim::decoder {

/// Where an image lies in simulated memory. Its layers follow each other.
struct Placement {
  const gl::Image* image = nullptr;
  std::uint64_t address = 0;
  std::uint64_t layer_bytes = 0;
  surface::Layout layout;
  /// Of each layer's tile state, which follows all the pixels; 0 if it has none.
  std::uint64_t state_bytes = 0;

  [[nodiscard]] std::uint64_t size_bytes() const {
    return (state_bytes == 0 ? layer_address(image->layers) : state_address(image->layers)) - address;
  }
  [[nodiscard]] std::uint64_t state_address(std::int32_t layer) const {
    constexpr std::uint64_t kAlignment = codec::kStateLineBytes;
    const std::uint64_t first = (layer_address(image->layers) + kAlignment - 1) / kAlignment * kAlignment;
    return state_bytes == 0 ? 0 : first + state_bytes * layer;
  }
  [[nodiscard]] bool is_state(std::uint64_t at) const { return state_bytes != 0 && at >= state_address(0); }
  [[nodiscard]] std::uint64_t layer_address(std::int32_t layer) const {
    return address + layer_bytes * layer;
  }
};

/// Chooses a layout and an address for each image.
class SurfaceTable {
 public:
  /// With `with_state`, tiled images get tile state, which the caller must set to zeros.
  SurfaceTable(surface::AddressSpace& memory, surface::Tiling default_tiling, unsigned line_bytes,
               bool with_state = false)
      : memory_(memory), default_tiling_(default_tiling), line_bytes_(line_bytes), with_state_(with_state) {}

  /// False if there is no room. The image must stay in place until it is removed.
  [[nodiscard]] bool add(const gl::Image& image);
  /// Returns the free memory that the image's is now part of.
  surface::AddressSpace::Extent remove(const gl::Image& image);

  [[nodiscard]] const Placement& placement(const gl::Image& image) const { return *by_id_.at(image.id); }
  [[nodiscard]] const gl::Image& image(std::uint64_t id) const { return *by_id_.at(id)->image; }
  /// Null if no image holds the address.
  [[nodiscard]] const Placement* find(std::uint64_t address) const;

 private:
  surface::AddressSpace& memory_;
  surface::Tiling default_tiling_;
  unsigned line_bytes_;
  bool with_state_;
  std::map<std::uint64_t, Placement> by_address_;
  std::unordered_map<std::uint64_t, const Placement*> by_id_;
};

}  // namespace blitsim::decoder
