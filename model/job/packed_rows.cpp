#include "model/job/packed_rows.h"

#include <cstring>

namespace blitsim::job {
namespace {

void copy_pixels(const Surface& surface, const std::uint8_t* from, std::size_t from_step, std::uint8_t* to,
                 std::size_t to_step, std::size_t pixels) {
  const std::size_t bytes = surface.packed_bytes;
  const std::size_t reversed = surface.swap_bytes - 1;
  if (from_step == to_step && reversed == 0) {
    std::memcpy(to, from, pixels * bytes);
    return;
  }
  for (; pixels > 0; --pixels, from += from_step, to += to_step) {
    for (std::size_t byte = 0; byte < bytes; ++byte) to[byte] = from[byte ^ reversed];
  }
}

}  // namespace

void PackedRows::unpack(const std::uint8_t* packed, std::size_t pixels, std::uint8_t* samples) const {
  const std::size_t sample_bytes = surface_.layout.sample_bytes();
  if (sample_bytes != surface_.packed_bytes) std::memset(samples, 0, pixels * sample_bytes);
  copy_pixels(surface_, packed, surface_.packed_bytes, samples, sample_bytes, pixels);
}

void PackedRows::pack(const std::uint8_t* samples, std::size_t pixels, std::uint8_t* packed) const {
  copy_pixels(surface_, samples, surface_.layout.sample_bytes(), packed, surface_.packed_bytes, pixels);
}

}  // namespace blitsim::job
