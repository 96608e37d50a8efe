#include "model/platform/scoreboard.h"

#include <fmt/core.h>
#include <bit>
#include <cstring>

#include "model/platform/message_log.h"

namespace blitsim::platform {
namespace {

surface::Box to_box(const gl::Rect& rect) { return {{rect.x0, rect.x1}, {rect.y0, rect.y1}}; }

/// The reference tells images apart by their id, and need not keep this one alive.
gl::ImageView borrow(const gl::Image* image, std::int32_t layer) {
  return {{std::shared_ptr<const gl::Image>{}, image}, layer};
}

/// In the order of reference::ChannelSet.
std::array<gl::Field, 4> fields_of(const gl::Format& format) {
  return format.is_color() ? format.rgba : std::array<gl::Field, 4>{format.depth, format.stencil};
}

std::uint32_t code_of(const std::uint8_t* sample, const gl::Field& field) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, sample + field.offset_bits / 8, (field.offset_bits % 8 + field.bits + 7) / 8);
  return bits >> field.offset_bits % 8 & ((std::uint64_t{1} << field.bits) - 1);
}

bool agree(const gl::Format& format, reference::ChannelSet defined, const std::uint8_t* a,
           const std::uint8_t* b) {
  for (const gl::Field& field : fields_of(format)) {
    if ((defined & 1) != 0 && code_of(a, field) != code_of(b, field)) return false;
    defined >>= 1;
  }
  return true;
}

std::string describe(const gl::Format& format, reference::ChannelSet defined, const std::uint8_t* sample) {
  std::string text;
  for (const gl::Field& field : fields_of(format)) {
    if (field.bits > 0) {
      text += text.empty() ? "(" : ", ";
      text += (defined & 1) != 0 ? fmt::format("{:#x}", code_of(sample, field)) : "undefined";
    }
    defined >>= 1;
  }
  return text + ")";
}

}  // namespace

void Scoreboard::check(const PendingOperations& pending) {
  const PendingOperation& ended = pending.front();
  const OperationResult& call = results_.operations[ended.call];
  const reference::Effect effect = reference_.apply(ended.operation);
  warn(effect, call);

  const Region written{ended.destination().image.get(), ended.destination().layer, to_box(effect.written)};
  Tally tally;
  compare(written, {}, tally);
  results_.pixels_undefined += tally.undefined_pixels;
  results_.pixels_checked += written.pixels.area() - tally.undefined_pixels;
  // If the decoder disagrees with the reference, writes that were excused while it was in flight count now.
  if (!written.pixels.contains(ended.written_px)) {
    compare({written.image, written.layer, ended.written_px}, {&written, 1}, tally);
  }

  std::vector<Region> settled_elsewhere{written};
  for (auto later = pending.begin() + 1; later != pending.end() && settled_elsewhere.size() <= job_slots_;
       ++later) {
    if (!later->has_job()) continue;
    settled_elsewhere.push_back(
        {later->destination().image.get(), later->destination().layer, later->written_px});
  }
  check_written_lines(settled_elsewhere, tally);

  ++results_.operations_checked;
  results_.pixels_mismatched += tally.wrong_pixels;
  if (tally.first_fault.empty()) return;
  const std::string others =
      tally.wrong_pixels > 1 ? fmt::format(" ({} pixels differ)", tally.wrong_pixels) : std::string{};
  add_message(results_.failures, call.where, fmt::format("{}: {}{}", call.call, tally.first_fault, others));
}

void Scoreboard::warn(const reference::Effect& effect, const OperationResult& call) {
  if (effect.overlapped) {
    add_message(results_.warnings, call.where,
                call.call + ": source and destination overlap, so GL leaves the result undefined");
  } else if (effect.undefined_pixels_read > 0) {
    add_message(results_.warnings, call.where,
                fmt::format("{}: {} pixels come from undefined ones, and are not checked", call.call,
                            effect.undefined_pixels_read));
  }
}

void Scoreboard::check_written_lines(const std::vector<Region>& settled_elsewhere, Tally& tally) {
  for (const std::uint64_t address : written_addresses_) {
    const std::optional<Region> line = region_of_line(address);
    if (!line) {
      if (tally.first_fault.empty())
        tally.first_fault = fmt::format("wrote to {:#x}, outside every image", address);
      continue;
    }
    const bool settled = std::ranges::any_of(settled_elsewhere, [&](const Region& region) {
      return region.shares_layer(*line) && region.pixels.contains(line->pixels);
    });
    if (!settled) compare(*line, settled_elsewhere, tally);
  }
  written_addresses_.clear();
}

std::optional<Scoreboard::Region> Scoreboard::region_of_line(std::uint64_t address) const {
  const decoder::Placement* placement = memory_.surfaces().find(address);
  if (placement == nullptr) return std::nullopt;
  const gl::Image& image = *placement->image;
  const std::uint64_t offset = address - placement->address;
  const auto [column, row] = placement->layout.position_of(offset % placement->layer_bytes);
  const surface::Shape line = placement->layout.shape_of(line_bytes_);
  const surface::Box columns = line.extent(line.cells({{column, column + 1}, {row, row + 1}}));
  const surface::Box pixels{columns.x.cells(std::countr_zero(static_cast<unsigned>(image.samples))),
                            columns.y};
  return Region{&image, static_cast<std::int32_t>(offset / placement->layer_bytes),
                intersect(pixels, to_box(image.bounds()))};
}

void Scoreboard::compare(const Region& region, std::span<const Region> skipped, Tally& tally) {
  if (region.pixels.empty()) return;
  const gl::Format& format = *region.image->format;
  const std::size_t pixel_bytes = std::size_t{format.sample_bytes} * region.image->samples;
  const auto [x_begin, x_end] = region.pixels.x;
  const gl::ImageView view = borrow(region.image, region.layer);
  actual_row_.resize(pixel_bytes * region.pixels.x.size());

  for (std::int32_t y = region.pixels.y.begin; y < region.pixels.y.end; ++y) {
    const reference::Row expected = reference_.row(view, y);
    const auto defined = expected.defined.subspan(x_begin, x_end - x_begin);
    const auto undefined = static_cast<std::size_t>(std::ranges::count(defined, 0));
    tally.undefined_pixels += undefined;
    if (undefined == defined.size()) continue;
    memory_.read_row(*region.image, region.layer, x_begin, y, actual_row_);
    if (std::memcmp(actual_row_.data(), &expected.bytes[x_begin * pixel_bytes], actual_row_.size()) == 0)
      continue;

    for (std::int32_t x = x_begin; x < x_end; ++x) {
      const bool skip = std::ranges::any_of(skipped, [&](const Region& other) {
        return other.shares_layer(region) && other.pixels.contains({{x, x + 1}, {y, y + 1}});
      });
      if (!skip) compare_pixel(region, x, y, expected, tally);
    }
  }
}

void Scoreboard::compare_pixel(const Region& region, std::int32_t x, std::int32_t y,
                               const reference::Row& expected, Tally& tally) {
  const gl::Image& image = *region.image;
  const gl::Format& format = *image.format;
  const reference::ChannelSet defined = expected.defined[x];
  for (std::int32_t sample = 0; sample < image.samples; ++sample) {
    const std::size_t column = static_cast<std::size_t>(x) * image.samples + sample;
    const std::size_t first_column = static_cast<std::size_t>(region.pixels.x.begin) * image.samples;
    const std::uint8_t* right = &expected.bytes[column * format.sample_bytes];
    const std::uint8_t* actual = &actual_row_[(column - first_column) * format.sample_bytes];
    if (agree(format, defined, actual, right)) continue;

    ++tally.wrong_pixels;
    if (tally.first_fault.empty()) {
      tally.first_fault =
          fmt::format("pixel ({}, {}) sample {} of {}{}, at address {:#x}, is {} but the reference has {}", x,
                      y, sample, image.label, image.layers > 1 ? fmt::format(" layer {}", region.layer) : "",
                      memory_.address_of(image, region.layer, static_cast<std::int32_t>(column), y),
                      describe(format, defined, actual), describe(format, defined, right));
    }
    return;
  }
}

}  // namespace blitsim::platform
