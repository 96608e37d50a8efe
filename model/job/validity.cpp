#include "model/job/validity.h"

#include <algorithm>

#include "model/codec/line_state.h"
#include "model/job/footprints.h"

namespace blitsim::job {
namespace {

bool is_valid(const surface::Interval& pixels) { return !pixels.empty() && pixels.end <= kMaxSizePx; }

/// Positions must stay near the surface, or they would overflow.
bool has_valid_source(const Axis& axis) {
  constexpr Int128 kLimit = Axis::kOnePixel * 2 * kMaxSizePx;
  const Int128 last = axis.start + axis.step * (axis.written_px.size() - 1);
  return is_valid(axis.clamp_px) && std::min(axis.start, last) > -kLimit &&
         std::max(axis.start, last) < kLimit;
}

bool is_unscaled(const Axis& axis) {
  return axis.written_px.size() == 1 || axis.step == Axis::kOnePixel || axis.step == -Axis::kOnePixel;
}

bool has_valid_place(const Surface& surface, unsigned line_bytes) {
  if (surface.state_address % codec::kStateLineBytes != 0) return false;
  if (surface.packed()) {
    return !surface.has_state() && surface.layout.tiling() == surface::Tiling::Linear &&
           surface.samples_log2 == 0 && surface.packed_bytes <= surface.layout.sample_bytes() &&
           surface.packed_bytes % surface.swap_bytes == 0;
  }
  return surface.address % line_bytes == 0 && surface.layout.stride_bytes() % line_bytes == 0;
}

bool enables_a_stored_byte(const Job& job) {
  const Surface& surface = job.destination;
  const unsigned stored_bytes = surface.packed() ? surface.packed_bytes : surface.layout.sample_bytes();
  return (job.byte_enables & ((1U << stored_bytes) - 1)) != 0;
}

bool is_valid(const Channel& channel, Encoding encoding, Path path) {
  if (channel.bits == 0) return true;
  if (path == Path::Transfer) path = Path::Float;
  if (channel.offset_bits % 32 + channel.bits > 32) return false;
  switch (encoding) {
    case Encoding::Unorm: return path == Path::Float || (path == Path::Fixed && channel.bits <= 16);
    case Encoding::Srgb: return path != Path::Integer && channel.bits == 8;
    case Encoding::Snorm: return path == Path::Float && channel.bits >= 2;
    case Encoding::Float:
      return path == Path::Float &&
             (channel.bits == 10 || channel.bits == 11 || channel.bits == 16 || channel.bits == 32);
    case Encoding::Uint: return path == Path::Integer || path == Path::Float;
    case Encoding::Sint: return path == Path::Integer;
  }
  return false;
}

bool has_valid_format(const Surface& surface, Path path) {
  return std::ranges::all_of(surface.format.rgba, [&](const Channel& channel) {
    return channel.offset_bits + channel.bits <= 8 * static_cast<int>(surface.layout.sample_bytes()) &&
           is_valid(channel, surface.format.encoding, path);
  });
}

bool has_valid_shapes(const Job& job, const Capacity& capacity) {
  const surface::Shape line = job.destination.layout.shape_of(capacity.line_bytes);
  const unsigned tile_log2 = job.tile.width_log2 + job.tile.height_log2;
  constexpr unsigned kLargestTileLog2 = 16;  // Keeps the shift below in range.
  return tile_log2 <= kLargestTileLog2 &&
         job.destination.layout.sample_bytes() << tile_log2 <= capacity.tile_bytes &&
         job.tile.width_log2 >= std::max(line.width_log2, job.block.width_log2) &&
         job.tile.height_log2 >= std::max(line.height_log2, job.block.height_log2);
}

bool has_valid_sampling(const Job& job) {
  const bool filters = job.path == Path::Fixed || job.path == Path::Float;
  const bool unscaled = is_unscaled(job.x) && is_unscaled(job.y);
  switch (job.sampling) {
    case Sampling::Nearest: return job.path != Path::Merge || unscaled;
    case Sampling::Linear: return filters && job.source.samples_log2 == 0;
    case Sampling::Mean: return filters && unscaled && job.destination.samples_log2 == 0;
    case Sampling::SameSample:
      return job.path != Path::Transfer && unscaled &&
             job.source.samples_log2 == job.destination.samples_log2;
  }
  return false;
}

bool has_valid_kernel(const Job& job, const Capacity& capacity) {
  const Kernel& kernel = job.transfer.kernel;
  const auto in_order = [](const Axis& axis) {
    return axis.written_px.size() == 1 || axis.step == Axis::kOnePixel;
  };
  return kernel.height_px > 0 && std::max(kernel.width_px, kernel.height_px) <= kMaxKernelPx &&
         (kernel.address | kernel.stride_bytes) % capacity.line_bytes == 0 &&
         std::ranges::max(kernel.weight_channels) <= Kernel::kUnfiltered && in_order(job.x) &&
         in_order(job.y) && job.source.samples_log2 == 0 && job.destination.samples_log2 == 0;
}

bool has_valid_source(const Job& job, const Capacity& capacity) {
  const bool moves_bits = job.path == Path::Move || job.path == Path::Merge;
  const bool formats_suit =
      moves_bits ? job.source.layout.sample_bytes() == job.destination.layout.sample_bytes()
                 : has_valid_format(job.source, job.path) && has_valid_format(job.destination, job.path);
  return formats_suit && has_valid_place(job.source, capacity.line_bytes) && has_valid_source(job.x) &&
         has_valid_source(job.y) && has_valid_sampling(job) &&
         (job.convolves()
              ? has_valid_kernel(job, capacity)
              : Footprints{job, capacity.line_bytes}.largest(job.block) <= capacity.line_table_entries);
}

}  // namespace

bool is_valid(const Job& job, const Capacity& capacity) {
  if (job.path == Path::Mark && !job.destination.has_state()) return false;
  if ((job.source.has_state() || job.destination.has_state()) && !capacity.keeps_state) return false;
  return is_valid(job.x.written_px) && is_valid(job.y.written_px) &&
         has_valid_place(job.destination, capacity.line_bytes) && enables_a_stored_byte(job) &&
         has_valid_shapes(job, capacity) && (!job.has_source() || has_valid_source(job, capacity));
}

}  // namespace blitsim::job
