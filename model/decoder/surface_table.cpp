#include "model/decoder/surface_table.h"

namespace blitsim::decoder {

bool SurfaceTable::add(const gl::Image& image) {
  const surface::Tiling tiling = surface::find_tiling(image.tiling).value_or(default_tiling_);
  const std::uint64_t columns = static_cast<std::uint64_t>(image.width_px) * image.samples;
  Placement placement{
      .image = &image,
      .layout = surface::Layout::fitting(tiling, image.format->sample_bytes, columns, line_bytes_)};
  placement.layer_bytes = placement.layout.size_bytes(image.height_px);
  if (with_state_ && tiling != surface::Tiling::Linear) {
    placement.state_bytes = codec::state_bytes_for(placement.layer_bytes / line_bytes_);
  }

  const std::optional<std::uint64_t> address = memory_.allocate(placement.size_bytes());
  if (!address) return false;
  placement.address = *address;
  by_id_[image.id] = &by_address_.emplace(*address, placement).first->second;
  return true;
}

surface::AddressSpace::Extent SurfaceTable::remove(const gl::Image& image) {
  const Placement removed = placement(image);
  by_id_.erase(image.id);
  by_address_.erase(removed.address);
  return memory_.release(removed.address, removed.size_bytes());
}

const Placement* SurfaceTable::find(std::uint64_t address) const {
  const auto after = by_address_.upper_bound(address);
  if (after == by_address_.begin()) return nullptr;
  const Placement& placement = std::prev(after)->second;
  return address - placement.address < placement.size_bytes() ? &placement : nullptr;
}

}  // namespace blitsim::decoder
