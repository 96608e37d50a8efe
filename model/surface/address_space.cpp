#include "model/surface/address_space.h"

#include <algorithm>

namespace blitsim::surface {
namespace {

std::uint64_t whole_pages(std::uint64_t bytes) {
  constexpr std::uint64_t kPage = AddressSpace::kPageBytes;
  return std::max(kPage, (bytes + kPage - 1) / kPage * kPage);
}

}  // namespace

AddressSpace::AddressSpace(std::uint64_t capacity_bytes) : free_bytes_by_address_{{0, capacity_bytes}} {}

std::optional<std::uint64_t> AddressSpace::allocate(std::uint64_t bytes) {
  bytes = whole_pages(bytes);
  const auto piece = std::ranges::find_if(free_bytes_by_address_,
                                          [bytes](const auto& free) { return free.second >= bytes; });
  if (piece == free_bytes_by_address_.end()) return std::nullopt;
  const auto [address, free_bytes] = *piece;
  free_bytes_by_address_.erase(piece);
  if (free_bytes > bytes) free_bytes_by_address_.emplace(address + bytes, free_bytes - bytes);
  return address;
}

AddressSpace::Extent AddressSpace::release(std::uint64_t address, std::uint64_t bytes) {
  bytes = whole_pages(bytes);
  auto next = free_bytes_by_address_.lower_bound(address);
  if (next != free_bytes_by_address_.end() && next->first == address + bytes) {
    bytes += next->second;
    next = free_bytes_by_address_.erase(next);
  }
  if (next != free_bytes_by_address_.begin()) {
    auto& [previous_address, previous_bytes] = *std::prev(next);
    if (previous_address + previous_bytes == address) return {previous_address, previous_bytes += bytes};
  }
  free_bytes_by_address_.emplace(address, bytes);
  return {address, bytes};
}

}  // namespace blitsim::surface
