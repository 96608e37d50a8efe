// "Samples" and "Paths" in docs/numerics.md.

#include <utility>

#include "reference/pixels/coordinates.h"
#include "reference/pixels/operations.h"
#include "reference/pixels/paths.h"

namespace blitsim::reference {
namespace {

/// One blit that writes something, and reads nothing that it writes.
class Blitter {
 public:
  Blitter(const gl::Blit& blit, const Mapping& mapping, const Plane& source, Plane& destination)
      : blit_{blit}, mapping_{mapping}, source_{source}, destination_{destination} {}

  void write_pixels() const {
    const gl::Format& from = source_.format();
    const gl::Format& to = destination_.format();
    const bool is_integer = blit_.aspect != gl::Aspect::Color || from.is_integer();
    const bool takes_mean = !is_integer && source_.samples() > destination_.samples();

    if (&from == &to && !mapping_.filtered && !takes_mean) {
      move();
    } else if (is_integer) {
      convert<IntegerPath>();
    } else if (from.encoding == gl::Encoding::Unorm && to.encoding == gl::Encoding::Unorm) {
      compute<FixedPath>(takes_mean);
    } else {
      compute<FloatPath>(takes_mean);
    }
  }

  /// A channel is defined if it was in every tap with any weight, or if the source lacks it.
  /// Returns the number of pixels with a channel that is not.
  [[nodiscard]] std::uint64_t carry_definedness() const {
    const ChannelSet written = channels_of(destination_.format(), blit_.aspect);
    const ChannelSet constant = ~channels_of(source_.format(), blit_.aspect);
    std::uint64_t undefined_pixels = 0;
    std::int32_t y = mapping_.written.y0;
    for (const Taps& row : mapping_.rows) {
      const auto lower = source_.defined(row.first);
      const auto upper = source_.defined(row.second);
      ChannelSet* pixel = &destination_.defined(y++)[mapping_.written.x0];
      for (const Taps& x : mapping_.columns) {
        const ChannelSet taps = lower[x.first] & lower[x.second] & upper[x.first] & upper[x.second];
        const ChannelSet defined = (taps | constant) & written;
        *pixel = (*pixel & ~written) | defined;
        ++pixel;
        if (defined != written) ++undefined_pixels;
      }
    }
    return undefined_pixels;
  }

 private:
  /// `make_row(taps, pixels)` computes the written part of one destination row.
  template <typename MakeRow>
  void for_each_row(MakeRow make_row) const {
    const Codes enabled = SampleLayout{destination_.format(), blit_.aspect}.all_bits();
    std::vector<std::uint8_t> pixels(mapping_.columns.size() * destination_.pixel_bytes());
    std::int32_t y = mapping_.written.y0;
    for (const Taps& row : mapping_.rows) {
      make_row(row, pixels.data());
      destination_.write(mapping_.written.x0, y++, pixels, enabled);
    }
  }

  /// Calls `make_sample(from, to)` for every sample of an unfiltered blit. `from` is the source sample with
  /// the same index, or sample 0 if the counts differ.
  template <typename MakeSample>
  void for_each_sample(MakeSample make_sample) const {
    const std::size_t samples = destination_.samples();
    const std::size_t from_pixel_bytes = source_.pixel_bytes();
    const std::size_t from_step = source_.samples() == samples ? source_.format().sample_bytes : 0;
    const std::size_t to_step = destination_.format().sample_bytes;
    for_each_row([&](const Taps& row, std::uint8_t* to) {
      const std::uint8_t* from = source_.bytes(row.first).data();
      for (const Taps& column : mapping_.columns) {
        for (std::size_t s = 0; s < samples; ++s, to += to_step) {
          make_sample(from + column.first * from_pixel_bytes + s * from_step, to);
        }
      }
    });
  }

  template <typename Path>
  [[nodiscard]] Converter<Path> converter(const Plane& plane) const {
    return {plane.format(), blit_.aspect, blit_.convert_srgb};
  }

  void move() const {
    for_each_sample([size = source_.format().sample_bytes](const std::uint8_t* from, std::uint8_t* to) {
      std::memcpy(to, from, std::size_t{size});
    });
  }

  template <typename Path>
  void compute(bool takes_mean) const {
    if (mapping_.filtered) return filter<Path>();
    if (!takes_mean) return convert<Path>();
    switch (source_.samples()) {
      case 2: return resolve<Path, 2>();
      case 4: return resolve<Path, 4>();
      case 8: return resolve<Path, 8>();
      default: return resolve<Path, 16>();
    }
  }

  template <typename Path>
  void convert() const {
    const auto in = converter<Path>(source_);
    const auto out = converter<Path>(destination_);
    for_each_sample([&](const std::uint8_t* from, std::uint8_t* to) { out.narrow(in.widen(from), to); });
  }

  template <typename Path, std::size_t kSamples>
  void resolve() const {
    const auto in = converter<Path>(source_);
    const auto out = converter<Path>(destination_);
    const std::size_t sample_bytes = source_.format().sample_bytes;
    for_each_sample([&](const std::uint8_t* from, std::uint8_t* to) {
      std::array<std::array<typename Path::Value, kSamples>, kChannels> channels;
      for (std::size_t s = 0; s < kSamples; ++s) {
        const auto sample = in.widen(from + s * sample_bytes);
        for (std::size_t c = 0; c < kChannels; ++c) channels[c][s] = sample[c];
      }
      out.narrow({Path::mean(channels[0]), Path::mean(channels[1]), Path::mean(channels[2]),
                  Path::mean(channels[3])},
                 to);
    });
  }

  /// GL allows scaling only between images of one sample.
  template <typename Path>
  void filter() const {
    using Values = typename Converter<Path>::Values;
    const auto in = converter<Path>(source_);
    const auto out = converter<Path>(destination_);
    const std::size_t from_bytes = source_.pixel_bytes();
    const std::size_t to_bytes = destination_.pixel_bytes();
    const auto mix = [](const Values& a, const Values& b, std::uint32_t weight) {
      Values mixed;
      for (std::size_t c = 0; c < kChannels; ++c) mixed[c] = Path::mix(a[c], b[c], weight);
      return mixed;
    };

    // A row's two taps are equal or adjacent, so keeping one even and one odd source row is enough.
    std::array<std::vector<Values>, 2> kept;
    std::array<std::int32_t, 2> kept_y{-1, -1};
    const auto mixed_along_x = [&](std::int32_t y) -> const std::vector<Values>& {
      std::vector<Values>& row = kept[y % 2];
      if (std::exchange(kept_y[y % 2], y) == y) return row;
      const std::uint8_t* from = source_.bytes(y).data();
      row.resize(mapping_.columns.size());
      std::ranges::transform(mapping_.columns, row.begin(), [&](const Taps& x) {
        return mix(in.widen(from + x.first * from_bytes), in.widen(from + x.second * from_bytes), x.weight);
      });
      return row;
    };
    for_each_row([&](const Taps& y, std::uint8_t* to) {
      const std::span lower{mixed_along_x(y.first)};
      const std::span upper{mixed_along_x(y.second)};
      for (std::size_t x = 0; x < lower.size(); ++x) {
        out.narrow(mix(lower[x], upper[x], y.weight), to + x * to_bytes);
      }
    });
  }

  const gl::Blit& blit_;
  const Mapping& mapping_;
  const Plane& source_;
  Plane& destination_;
};

bool overlaps(const gl::Blit& blit, const Mapping& mapping) {
  if (blit.source != blit.destination) return false;
  return !intersect(forwards(blit.source_rect), forwards(blit.destination_rect)).empty() ||
         !intersect(mapping.read, mapping.written).empty();
}

}  // namespace

Effect apply_blit(const gl::Blit& blit, const Plane& source, Plane& destination) {
  const Mapping mapping = map_pixels(blit);
  if (mapping.written.empty()) return {};
  if (overlaps(blit, mapping)) {
    destination.undefine(mapping.written, channels_of(destination.format(), blit.aspect));
    return {.written = mapping.written, .overlapped = true};
  }
  const Blitter blitter{blit, mapping, source, destination};
  blitter.write_pixels();
  return {.written = mapping.written, .undefined_pixels_read = blitter.carry_definedness()};
}

}  // namespace blitsim::reference
