#include "model/job/binary.h"

#include <bit>
#include <cstring>

namespace blitsim::job {
namespace {

static_assert(std::endian::native == std::endian::little,
              "jobs and samples are copied as they lie in memory");

constexpr unsigned kMostSampleBytesLog2 = 4;
constexpr unsigned kMostSamplesLog2 = 4;
constexpr unsigned kMostSwapBytesLog2 = 2;
constexpr std::size_t kPositionBytes = 12;
using Position = std::array<std::uint8_t, kPositionBytes>;

// These mirror the tables in docs/microarchitecture.md, and have no padding of the compiler's.
struct SurfaceFields {
  std::uint64_t address;
  std::uint32_t stride_bytes;
  surface::Tiling tiling;
  std::uint8_t sample_bytes_log2;
  std::uint8_t samples_log2;
  PixelFormat format;
  std::uint8_t packed_bytes;
  std::uint8_t swap_bytes_log2;
  std::array<std::uint8_t, 6> state_address;
};

struct AxisFields {
  std::array<std::uint16_t, 2> written_px;
  std::array<std::uint16_t, 2> clamp_px;
  Position start;
  Position step;
};

struct FillFields {
  SampleBits fill;
  SampleBits keep;
  std::array<std::uint8_t, 80> reserved;
};

struct TransferFields {
  std::uint64_t kernel_address;
  std::uint32_t kernel_stride_bytes;
  std::array<std::uint8_t, 4> weight_channels;
  std::uint8_t kernel_width_px;
  std::uint8_t kernel_height_px;
  std::uint8_t constant_border;
  std::uint8_t sum_luminance;
  std::uint8_t clamp;
  std::array<std::uint8_t, 11> reserved;
  Color scale;
  Color bias;
  Color post_scale;
  Color post_bias;
  Color border_color;
};

using Operands = std::array<std::uint8_t, sizeof(FillFields)>;

struct JobFields {
  Path path;
  Sampling sampling;
  std::uint16_t wait_distance;
  std::uint16_t byte_enables;
  std::uint8_t mark;
  std::uint8_t keep_plain;
  surface::Shape tile;
  surface::Shape block;
  std::uint32_t reserved_after_shapes;
  SurfaceFields source;
  SurfaceFields destination;
  AxisFields x;
  AxisFields y;
  Operands operands;
};
static_assert(sizeof(JobFields) == kJobBytes && std::has_unique_object_representations_v<JobFields>);

Position pack(Int128 position) {
  Position bytes{};
  std::memcpy(bytes.data(), &position, bytes.size());
  return bytes;
}

Int128 unpack(const Position& bytes) {
  Int128 position = static_cast<std::int8_t>(bytes.back()) < 0 ? -1 : 0;
  std::memcpy(&position, bytes.data(), bytes.size());
  return position;
}

std::array<std::uint16_t, 2> pack(const surface::Interval& interval) {
  return {static_cast<std::uint16_t>(interval.begin), static_cast<std::uint16_t>(interval.end)};
}

AxisFields pack(const Axis& axis) {
  return {pack(axis.written_px), pack(axis.clamp_px), pack(axis.start), pack(axis.step)};
}

Axis unpack(const AxisFields& fields) {
  return {{fields.written_px[0], fields.written_px[1]},
          {fields.clamp_px[0], fields.clamp_px[1]},
          unpack(fields.start),
          unpack(fields.step)};
}

SurfaceFields pack(const Surface& surface) {
  SurfaceFields fields{
      .address = surface.address,
      .stride_bytes = static_cast<std::uint32_t>(surface.layout.stride_bytes()),
      .tiling = surface.layout.tiling(),
      .sample_bytes_log2 = static_cast<std::uint8_t>(std::countr_zero(surface.layout.sample_bytes())),
      .samples_log2 = surface.samples_log2,
      .format = surface.format,
      .packed_bytes = surface.packed_bytes,
      .swap_bytes_log2 = static_cast<std::uint8_t>(std::countr_zero(surface.swap_bytes))};
  std::memcpy(fields.state_address.data(), &surface.state_address, fields.state_address.size());
  return fields;
}

std::optional<Surface> unpack(const SurfaceFields& fields) {
  if (static_cast<std::size_t>(fields.tiling) >= surface::kTilingCount ||
      fields.sample_bytes_log2 > kMostSampleBytesLog2 || fields.samples_log2 > kMostSamplesLog2 ||
      fields.swap_bytes_log2 > kMostSwapBytesLog2 || fields.format.encoding > Encoding::Sint) {
    return std::nullopt;
  }
  std::uint64_t state_address = 0;
  std::memcpy(&state_address, fields.state_address.data(), fields.state_address.size());
  return Surface{.address = fields.address,
                 .layout = {fields.tiling, 1U << fields.sample_bytes_log2, fields.stride_bytes},
                 .samples_log2 = fields.samples_log2,
                 .format = fields.format,
                 .packed_bytes = fields.packed_bytes,
                 .swap_bytes = static_cast<std::uint8_t>(1U << fields.swap_bytes_log2),
                 .state_address = state_address};
}

Operands pack_operands(const Job& job) {
  if (job.path != Path::Transfer) return std::bit_cast<Operands>(FillFields{job.fill, job.keep, {}});
  const Transfer& t = job.transfer;
  return std::bit_cast<Operands>(TransferFields{.kernel_address = t.kernel.address,
                                                .kernel_stride_bytes = t.kernel.stride_bytes,
                                                .weight_channels = t.kernel.weight_channels,
                                                .kernel_width_px = t.kernel.width_px,
                                                .kernel_height_px = t.kernel.height_px,
                                                .constant_border = t.constant_border,
                                                .sum_luminance = t.sum_luminance,
                                                .clamp = t.clamp,
                                                .scale = t.scale,
                                                .bias = t.bias,
                                                .post_scale = t.post_scale,
                                                .post_bias = t.post_bias,
                                                .border_color = t.border_color});
}

void unpack_operands(const Operands& operands, Job& job) {
  if (job.path != Path::Transfer) {
    const auto fields = std::bit_cast<FillFields>(operands);
    job.fill = fields.fill;
    job.keep = fields.keep;
    return;
  }
  const auto f = std::bit_cast<TransferFields>(operands);
  job.transfer = {.scale = f.scale,
                  .bias = f.bias,
                  .post_scale = f.post_scale,
                  .post_bias = f.post_bias,
                  .border_color = f.border_color,
                  .kernel = {f.kernel_address, f.kernel_stride_bytes, f.kernel_width_px, f.kernel_height_px,
                             f.weight_channels},
                  .constant_border = f.constant_border != 0,
                  .sum_luminance = f.sum_luminance != 0,
                  .clamp = f.clamp != 0};
}

}  // namespace

JobBytes encode(const Job& job) {
  return std::bit_cast<JobBytes>(JobFields{.path = job.path,
                                           .sampling = job.sampling,
                                           .wait_distance = job.wait_distance,
                                           .byte_enables = job.byte_enables,
                                           .mark = job.mark,
                                           .keep_plain = job.keep_plain,
                                           .tile = job.tile,
                                           .block = job.block,
                                           .source = pack(job.source),
                                           .destination = pack(job.destination),
                                           .x = pack(job.x),
                                           .y = pack(job.y),
                                           .operands = pack_operands(job)});
}

std::optional<Job> decode(const JobBytes& bytes) {
  const auto fields = std::bit_cast<JobFields>(bytes);
  const std::optional<Surface> source = unpack(fields.source);
  const std::optional<Surface> destination = unpack(fields.destination);
  if (!source || !destination || fields.path > Path::Mark || fields.sampling > Sampling::SameSample) {
    return std::nullopt;
  }
  Job job{.path = fields.path,
          .sampling = fields.sampling,
          .wait_distance = fields.wait_distance,
          .byte_enables = fields.byte_enables,
          .tile = fields.tile,
          .block = fields.block,
          .source = *source,
          .destination = *destination,
          .x = unpack(fields.x),
          .y = unpack(fields.y),
          .mark = fields.mark,
          .keep_plain = fields.keep_plain != 0};
  unpack_operands(fields.operands, job);
  return job;
}

}  // namespace blitsim::job
