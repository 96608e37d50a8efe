#include "model/decoder/axis_mapping.h"

#include <cstdlib>

namespace blitsim::decoder {
namespace {

using job::Axis;
using job::Int128;

constexpr std::int64_t kSubpixels = 1 << Axis::kWeightBits;

struct Fraction {
  Int128 numerator = 0;
  Int128 denominator = 1;  ///< Positive.

  [[nodiscard]] Int128 floor() const {
    return numerator / denominator - (numerator % denominator < 0 ? 1 : 0);
  }
  /// With the remainder rounded up, which docs/numerics.md shows to be exact.
  [[nodiscard]] Int128 with_remainder() const {
    return -Fraction{-numerator * (Int128{1} << Axis::kRemainderBits), denominator}.floor();
  }
};

/// The line u(x) of docs/numerics.md, in 1/256 pixel.
class Mapping {
 public:
  explicit Mapping(const AxisRequest& request) {
    const bool forwards = request.destination_from < request.destination_to;
    destination_begin_ = forwards ? request.destination_from : request.destination_to;
    destination_end_ = forwards ? request.destination_to : request.destination_from;
    source_begin_ = forwards ? request.source_from : request.source_to;
    source_size_ = (forwards ? request.source_to : request.source_from) - source_begin_;
  }

  [[nodiscard]] surface::Interval destination() const { return {destination_begin_, destination_end_}; }
  [[nodiscard]] bool mirrors() const { return source_size_ < 0; }
  [[nodiscard]] Fraction step() const { return {Int128{kSubpixels} * source_size_, destination_size()}; }

  /// `shift` is in 1/512 pixel.
  [[nodiscard]] Fraction at(std::int32_t pixel, std::int64_t shift = 0) const {
    const Int128 half_pixels = 2 * (Int128{pixel} - destination_begin_) + 1;
    return {(2 * kSubpixels * source_begin_ + shift) * destination_size() +
                kSubpixels * half_pixels * source_size_,
            2 * destination_size()};
  }

 private:
  [[nodiscard]] Int128 destination_size() const { return Int128{destination_end_} - destination_begin_; }

  std::int32_t destination_begin_ = 0;
  std::int32_t destination_end_ = 0;
  std::int64_t source_begin_ = 0;
  std::int64_t source_size_ = 0;
};

/// The first of `pixels` whose source has crossed `source_edge_px`, in the direction of travel.
std::int32_t first_past(const Mapping& mapping, surface::Interval pixels, std::int32_t source_edge_px) {
  while (!pixels.empty()) {
    const std::int32_t middle = pixels.begin + pixels.size() / 2;
    const Fraction position = mapping.at(middle);
    const bool at_or_above = position.numerator >= position.denominator * kSubpixels * source_edge_px;
    if (at_or_above != mapping.mirrors()) {
      pixels.end = middle;
    } else {
      pixels.begin = middle + 1;
    }
  }
  return pixels.begin;
}

}  // namespace

bool AxisRequest::is_scaled() const {
  return std::abs(std::int64_t{source_to} - source_from) !=
         std::abs(std::int64_t{destination_to} - destination_from);
}

job::Axis map_axis(const AxisRequest& request, bool linear) {
  const Mapping mapping{request};
  const surface::Interval writable = intersect(mapping.destination(), request.writable_px);
  if (writable.empty() || request.readable_px.empty() || request.source_from == request.source_to) return {};

  const std::int32_t past_begin = first_past(mapping, writable, request.readable_px.begin);
  const std::int32_t past_end = first_past(mapping, writable, request.readable_px.end);
  Axis axis{.written_px = {std::min(past_begin, past_end), std::max(past_begin, past_end)},
            .clamp_px = request.readable_px};
  if (axis.written_px.empty()) return {};

  // A linear filter measures from texel centres, and rounds its weight to nearest.
  axis.start = mapping.at(axis.written_px.begin, linear ? 1 - kSubpixels : 0).with_remainder();
  // With one pixel, the step is never used and might not fit the job.
  if (axis.written_px.size() > 1) axis.step = mapping.step().with_remainder();
  return axis;
}

job::Axis identity_axis(const surface::Interval& pixels) {
  return map_axis({pixels.begin, pixels.end, pixels.begin, pixels.end, pixels, pixels}, false);
}

}  // namespace blitsim::decoder
