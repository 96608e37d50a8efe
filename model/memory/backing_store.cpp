#include "model/memory/backing_store.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstring>
#include <new>

namespace blitsim::memory {
namespace {

std::size_t bytes_in_chunk(std::uint64_t address, std::size_t bytes) {
  return std::min<std::uint64_t>(bytes, BackingStore::kChunkBytes - address % BackingStore::kChunkBytes);
}

}  // namespace

BackingStore::~BackingStore() { discard(0, chunks_.size() * kChunkBytes); }

std::uint8_t* BackingStore::map_chunk(std::uint64_t index) {
  if (index >= chunks_.size()) chunks_.resize(index + 1);
  // A huge page must be aligned, so map twice as much and trim it.
  void* const mapping =
      mmap(nullptr, 2 * kChunkBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc{};
  const std::size_t head_bytes = -reinterpret_cast<std::uintptr_t>(mapping) % kChunkBytes;
  std::uint8_t* const chunk = static_cast<std::uint8_t*>(mapping) + head_bytes;
  if (head_bytes > 0) munmap(mapping, head_bytes);
  munmap(chunk + kChunkBytes, kChunkBytes - head_bytes);
#ifdef MADV_HUGEPAGE
  // A tiny scenario stays in the first chunk, and should not pay for zeroing all of it.
  if (index > 0) madvise(chunk, kChunkBytes, MADV_HUGEPAGE);
#endif
  return chunks_[index] = chunk;
}

void BackingStore::read(std::uint64_t address, std::span<std::uint8_t> bytes) {
  for (std::size_t done = 0, count = 0; done < bytes.size(); done += count) {
    count = bytes_in_chunk(address + done, bytes.size() - done);
    std::memcpy(&bytes[done], data(address + done), count);
  }
}

void BackingStore::write(std::uint64_t address, std::span<const std::uint8_t> bytes) {
  for (std::size_t done = 0, count = 0; done < bytes.size(); done += count) {
    count = bytes_in_chunk(address + done, bytes.size() - done);
    std::memcpy(data(address + done), &bytes[done], count);
  }
}

void BackingStore::write_masked(std::uint64_t address, std::span<const std::uint8_t> bytes,
                                const std::uint8_t* enables) {
  for (std::size_t done = 0, count = 0; done < bytes.size(); done += count) {
    count = bytes_in_chunk(address + done, bytes.size() - done);
    std::uint8_t* const stored = data(address + done);
    for (std::size_t at = 0; at < count; ++at)
      stored[at] ^= (stored[at] ^ bytes[done + at]) & enables[done + at];
  }
}

void BackingStore::discard(std::uint64_t address, std::uint64_t bytes) {
  const std::uint64_t end = std::min<std::uint64_t>((address + bytes) >> kChunkLog2, chunks_.size());
  for (std::uint64_t index = (address + kChunkBytes - 1) >> kChunkLog2; index < end; ++index) {
    if (chunks_[index] != nullptr) munmap(chunks_[index], kChunkBytes);
    chunks_[index] = nullptr;
  }
}

}  // namespace blitsim::memory
