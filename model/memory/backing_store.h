#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace blitsim::memory {

/// The bytes of the simulated memory. They start as zeros, and take host memory only once they are used.
class BackingStore {
 public:
  static constexpr int kChunkLog2 = 21;  ///< A huge page of the host.
  static constexpr std::uint64_t kChunkBytes = std::uint64_t{1} << kChunkLog2;

  BackingStore() = default;
  BackingStore(const BackingStore&) = delete;
  BackingStore& operator=(const BackingStore&) = delete;
  ~BackingStore();

  /// The bytes from here to the end of the chunk are contiguous. Throws std::bad_alloc.
  [[nodiscard]] std::uint8_t* data(std::uint64_t address) {
    const std::uint64_t index = address >> kChunkLog2;
    std::uint8_t* const chunk = index < chunks_.size() ? chunks_[index] : nullptr;
    return (chunk != nullptr ? chunk : map_chunk(index)) + (address & (kChunkBytes - 1));
  }

  void read(std::uint64_t address, std::span<std::uint8_t> bytes);
  void write(std::uint64_t address, std::span<const std::uint8_t> bytes);
  /// Each of `enables` is 0xFF to write its byte, or 0.
  void write_masked(std::uint64_t address, std::span<const std::uint8_t> bytes, const std::uint8_t* enables);
  /// Gives the whole chunks of a range back to the host.
  void discard(std::uint64_t address, std::uint64_t bytes);

 private:
  std::uint8_t* map_chunk(std::uint64_t index);

  std::vector<std::uint8_t*> chunks_;
};

}  // namespace blitsim::memory
