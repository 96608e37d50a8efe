#include "model/codec/line_codec.h"

#include <bit>

namespace blitsim::codec {
namespace {

constexpr std::size_t kRunValues = 8;  ///< A run is the same byte of this many differences, at one width.
constexpr std::size_t kFollowsGreenAt = 0;
constexpr std::size_t kFlagsAt = 1;

/// Those of a line.
struct Pixels {
  std::size_t count;
  std::size_t samples;  ///< Of each.
};

/// Where the parts of a code begin, in bytes. docs/tile-state.md has the table.
template <std::size_t kSampleBytes>
struct Parts {
  Parts(const Pixels& pixels, std::size_t values)
      : differences(values - 1),
        runs((differences + kRunValues - 1) / kRunValues * kSampleBytes),
        first_value_at(kFlagsAt + (pixels.samples > 1 ? (pixels.count + 7) / 8 : 0)),
        widths_at(first_value_at + kSampleBytes),
        runs_at(widths_at + (runs + 1) / 2) {}

  /// Where a run's first byte lies among the residuals. The others follow a sample apart.
  [[nodiscard]] static std::size_t first_residual_of(std::size_t run) {
    return run / kSampleBytes * kRunValues * kSampleBytes + run % kSampleBytes;
  }

  std::size_t differences;
  std::size_t runs;
  std::size_t first_value_at;
  std::size_t widths_at;
  std::size_t runs_at;
};

std::uint8_t zigzag(std::uint8_t difference) { return difference << 1 ^ (difference >= 0x80 ? 0xFF : 0); }
std::uint8_t unzigzag(std::uint8_t code) { return code >> 1 ^ -(code & 1); }

/// Eight bytes of `width` bits each become `width` bytes, and back.
std::uint64_t squeeze(std::uint64_t bytes, unsigned width) {
  bytes = (bytes & 0x00FF00FF00FF00FF) | (bytes & 0xFF00FF00FF00FF00) >> (8 - width);
  bytes = (bytes & 0x0000FFFF0000FFFF) | (bytes & 0xFFFF0000FFFF0000) >> (16 - 2 * width);
  return (bytes & 0x00000000FFFFFFFF) | (bytes & 0xFFFFFFFF00000000) >> (32 - 4 * width);
}

std::uint64_t spread(std::uint64_t bits, unsigned width) {
  const auto halve = [&bits](unsigned used_bits, unsigned room_bits, std::uint64_t each) {
    const std::uint64_t mask = ((std::uint64_t{1} << used_bits) - 1) * each;
    bits = (bits & mask) | (bits >> used_bits & mask) << room_bits;
  };
  halve(4 * width, 32, 1);
  halve(2 * width, 16, 0x0000000100000001);
  halve(width, 8, 0x0001000100010001);
  return bits;
}

unsigned width_of(std::uint64_t bytes) {
  bytes |= bytes >> 32;
  bytes |= bytes >> 16;
  return std::bit_width(static_cast<std::uint8_t>(bytes | bytes >> 8));
}

/// In a 4-byte colour, red and blue mostly move with green. That would harm depth, so each line chooses.
bool follows_green(const std::uint8_t* differences, std::size_t count) {
  int gain = 0;
  for (const std::uint8_t* value = differences; value < differences + 4 * count; value += 4) {
    gain += zigzag(value[0]) + zigzag(value[2]) - zigzag(value[0] - value[1]) - zigzag(value[2] - value[1]);
  }
  return gain > 0;
}

void add_green(std::uint8_t* differences, std::size_t count, int sign) {
  for (std::uint8_t* value = differences; value < differences + 4 * count; value += 4) {
    value[0] += sign * value[1];
    value[2] += sign * value[1];
  }
}

/// Keeps one sample of each pixel whose samples are equal, and sets its flag. Returns how many values are
/// left.
template <std::size_t kSampleBytes>
std::size_t drop_equal_samples(const Pixels pixels, std::uint8_t* values, std::uint8_t* flags) {
  if (pixels.samples == 1) return pixels.count;
  std::size_t count = 0;
  for (std::size_t pixel = 0; pixel < pixels.count; ++pixel) {
    const std::uint8_t* const first = values + pixel * pixels.samples * kSampleBytes;
    bool equal = true;
    for (std::size_t sample = 1; sample < pixels.samples && equal; ++sample) {
      equal = std::memcmp(first, first + sample * kSampleBytes, kSampleBytes) == 0;
    }
    flags[pixel / 8] |= static_cast<unsigned>(equal) << pixel % 8;
    const std::size_t kept = equal ? 1 : pixels.samples;
    std::uint8_t* const place = values + count * kSampleBytes;
    if (place != first) std::memmove(place, first, kept * kSampleBytes);
    count += kept;
  }
  return count;
}

/// Returns the code's size. It gives up at `limit_bytes`, from where a code is of no use.
template <std::size_t kSampleBytes>
std::size_t pack_runs(const Parts<kSampleBytes> parts, const std::uint8_t* residuals, std::size_t limit_bytes,
                      std::uint8_t* code) {
  std::size_t size = parts.runs_at;
  for (std::size_t run = 0; run < parts.runs && size < limit_bytes; ++run) {
    const std::uint8_t* const first = residuals + Parts<kSampleBytes>::first_residual_of(run);
    std::uint64_t bytes = 0;
    for (std::size_t i = 0; i < kRunValues; ++i) bytes |= std::uint64_t{first[i * kSampleBytes]} << 8 * i;
    const unsigned width = width_of(bytes);
    code[parts.widths_at + run / 2] |= width << run % 2 * 4;
    const std::uint64_t bits = squeeze(bytes, width);
    std::memcpy(code + size, &bits, sizeof bits);
    size += width;
  }
  return size;
}

template <std::size_t kSampleBytes>
void unpack_runs(const Parts<kSampleBytes> parts, const std::uint8_t* code, std::uint8_t* residuals) {
  const std::uint8_t* next = code + parts.runs_at;
  for (std::size_t run = 0; run < parts.runs; ++run) {
    const unsigned width = std::min(code[parts.widths_at + run / 2] >> run % 2 * 4 & 0xF, 8);
    std::uint64_t bits = 0;
    std::memcpy(&bits, next, sizeof bits);
    next += width;
    const std::uint64_t bytes = spread(bits, width);
    std::uint8_t* const first = residuals + Parts<kSampleBytes>::first_residual_of(run);
    for (std::size_t i = 0; i < kRunValues; ++i) first[i * kSampleBytes] = bytes >> 8 * i;
  }
}

template <typename Work>
auto for_sample_size(unsigned sample_bytes, const Work& work) {
  switch (sample_bytes) {
    case 1: return work(std::integral_constant<std::size_t, 1>{});
    case 2: return work(std::integral_constant<std::size_t, 2>{});
    case 4: return work(std::integral_constant<std::size_t, 4>{});
    case 8: return work(std::integral_constant<std::size_t, 8>{});
    default: return work(std::integral_constant<std::size_t, 16>{});
  }
}

}  // namespace

LineCodec::LineCodec(const surface::Layout& layout, unsigned samples_log2, unsigned line_bytes,
                     const Granules& granules)
    : line_bytes_(line_bytes),
      sample_bytes_(layout.sample_bytes()),
      granules_(granules),
      values_(line_bytes + kRunValues * sample_bytes_),
      residuals_(values_.size()),
      code_(3 * values_.size()) {
  const surface::Shape shape = layout.shape_of(line_bytes);
  pixel_samples_ = std::min(1 << samples_log2, shape.width());
  // Odd rows run backwards, so that each sample follows a neighbour.
  for (std::int32_t row = 0; row < shape.height(); ++row) {
    for (std::int32_t step = 0; step < shape.width(); ++step) {
      offsets_.push_back(layout.offset_bytes(row % 2 == 0 ? step : shape.width() - 1 - step, row));
    }
  }
}

template <std::size_t kSampleBytes>
std::size_t LineCodec::encode(const std::uint8_t* line) {
  // Locals, because a store of bytes may alias any member as far as the compiler knows.
  std::uint8_t* const code = code_.data();
  std::uint8_t* const values = values_.data();
  std::uint8_t* const residuals = residuals_.data();
  const std::uint16_t* const offsets = offsets_.data();
  const Pixels pixels{offsets_.size() / pixel_samples_, pixel_samples_};
  std::fill_n(code, line_bytes_, 0);

  for (std::size_t i = 0; i < pixels.count * pixels.samples; ++i) {
    std::memcpy(values + i * kSampleBytes, line + offsets[i], kSampleBytes);
  }
  const Parts<kSampleBytes> parts{pixels, drop_equal_samples<kSampleBytes>(pixels, values, code + kFlagsAt)};
  const std::size_t residual_bytes = parts.differences * kSampleBytes;

  std::fill_n(residuals, parts.runs * kRunValues, 0);
  for (std::size_t i = 0; i < residual_bytes; ++i) residuals[i] = values[i + kSampleBytes] - values[i];
  code[kFollowsGreenAt] = kSampleBytes == 4 && follows_green(residuals, parts.differences) ? 1 : 0;
  if (code[kFollowsGreenAt] != 0) add_green(residuals, parts.differences, -1);
  for (std::size_t i = 0; i < residual_bytes; ++i) residuals[i] = zigzag(residuals[i]);

  std::memcpy(code + parts.first_value_at, values, kSampleBytes);
  return pack_runs(parts, residuals, line_bytes_, code);
}

template <std::size_t kSampleBytes>
void LineCodec::decode(std::uint8_t* line) {
  const std::uint8_t* const code = code_.data();
  std::uint8_t* const values = values_.data();
  std::uint8_t* const residuals = values + kSampleBytes;
  const Pixels pixels{offsets_.size() / pixel_samples_, pixel_samples_};
  const auto is_equal = [&](std::size_t pixel) {
    return pixels.samples == 1 || (code[kFlagsAt + pixel / 8] >> pixel % 8 & 1) != 0;
  };
  std::size_t value_count = 0;
  for (std::size_t pixel = 0; pixel < pixels.count; ++pixel)
    value_count += is_equal(pixel) ? 1 : pixels.samples;
  const Parts<kSampleBytes> parts{pixels, value_count};
  const std::size_t residual_bytes = parts.differences * kSampleBytes;

  unpack_runs(parts, code, residuals);
  for (std::size_t i = 0; i < residual_bytes; ++i) residuals[i] = unzigzag(residuals[i]);
  if (kSampleBytes == 4 && code[kFollowsGreenAt] != 0) add_green(residuals, parts.differences, 1);
  std::memcpy(values, code + parts.first_value_at, kSampleBytes);
  // Each residual lies one value ahead, so this sums them in place.
  for (std::size_t i = 0; i < residual_bytes; ++i) residuals[i] += values[i];

  const std::uint8_t* value = values;
  const std::uint16_t* offset = offsets_.data();
  for (std::size_t pixel = 0; pixel < pixels.count; ++pixel) {
    const std::size_t step = is_equal(pixel) ? 0 : kSampleBytes;
    for (std::size_t sample = 0; sample < pixels.samples; ++sample, value += step) {
      std::memcpy(line + *offset++, value, kSampleBytes);
    }
    value += kSampleBytes - step;
  }
}

LineState LineCodec::compress(std::uint8_t* line) {
  const LineState state =
      granules_.state_for(for_sample_size(sample_bytes_, [&](auto bytes) { return encode<bytes()>(line); }));
  if (state.kind() == LineState::Kind::Compressed) std::copy_n(code_.data(), granules_.bytes_of(state), line);
  return state;
}

void LineCodec::expand(const std::uint8_t* code, LineState state, std::uint8_t* line) {
  std::copy_n(code, granules_.bytes_of(state), code_.data());
  for_sample_size(sample_bytes_, [&](auto bytes) { decode<bytes()>(line); });
}

}  // namespace blitsim::codec
