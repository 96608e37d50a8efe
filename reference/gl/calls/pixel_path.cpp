#include "reference/gl/calls/pixel_path.h"

#include "reference/gl/completeness.h"
#include "reference/gl/error.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

constexpr Color kOnes{1, 1, 1, 1};

float parameter(const PixelModes& modes, Enum name, float initial) {
  const auto found = modes.transfer.find(name);
  return found == modes.transfer.end() ? initial : found->second;
}

Color parameters(const PixelModes& modes, const std::array<Enum, 4>& names, float initial) {
  Color color;
  std::ranges::transform(names, color.begin(), [&](Enum name) { return parameter(modes, name, initial); });
  return color;
}

void report_lookups(Command& command, Content content) {
  const bool has_stencil = content == Content::Stencil || content == Content::DepthStencil;
  for (const auto& [name, value] : command.context().pixels.modes.transfer) {
    const bool for_color = name == GL_MAP_COLOR || (name >= GL_POST_COLOR_MATRIX_RED_SCALE &&
                                                    name <= GL_POST_COLOR_MATRIX_ALPHA_BIAS);
    const bool for_stencil = name == GL_MAP_STENCIL || name == GL_INDEX_SHIFT || name == GL_INDEX_OFFSET;
    if ((for_color && content == Content::Real) || (for_stencil && has_stencil)) {
      command.outcome().not_simulated = fmt::format("{} is not applied", enum_name(name));
    }
  }
}

void convolve(PixelState& state, Processing& processing) {
  const Kernel& kernel = state.kernel;
  const ConvolutionParameters& filter = state.modes.convolution[GL_CONVOLUTION_2D];
  Transfer& transfer = processing.transfer;
  transfer.convolution = {{kernel.image},
                          kernel.weight_channels,
                          processing.rect,
                          filter.border.value_or(Border::Replicate),
                          filter.border_color};
  transfer.post_scale = parameters(state.modes,
                                   {GL_POST_CONVOLUTION_RED_SCALE, GL_POST_CONVOLUTION_GREEN_SCALE,
                                    GL_POST_CONVOLUTION_BLUE_SCALE, GL_POST_CONVOLUTION_ALPHA_SCALE},
                                   1);
  transfer.post_bias = parameters(state.modes,
                                  {GL_POST_CONVOLUTION_RED_BIAS, GL_POST_CONVOLUTION_GREEN_BIAS,
                                   GL_POST_CONVOLUTION_BLUE_BIAS, GL_POST_CONVOLUTION_ALPHA_BIAS},
                                  0);
  if (filter.border) return;
  const auto reduce = [](std::int32_t& start, std::int32_t& end, std::int32_t taps) {
    const std::int32_t size = std::max(end - start - taps + 1, 0);
    if (size != 0) start += taps / 2;
    end = start + size;
  };
  reduce(processing.rect.x0, processing.rect.x1, kernel.width_px);
  reduce(processing.rect.y0, processing.rect.y1, kernel.height_px);
}

bool has_arithmetic(const Transfer& transfer) {
  return transfer.scale != kOnes || transfer.bias != Color{} || transfer.convolution ||
         transfer.sum_luminance;
}

bool changes_pixels(const Blit& blit, const Transfer& transfer) {
  const Format& source = *blit.source.image->format;
  if (blit.aspect == Aspect::Stencil || source.is_integer()) return false;
  const bool is_bounded =
      source.encoding == Encoding::Unorm || blit.destination.image->format->encoding == Encoding::Unorm;
  return has_arithmetic(transfer) || (transfer.clamp && !is_bounded);
}

/// `rect` as seen from the corner of `area`.
Rect relative(const Rect& rect, const Rect& area) {
  return {rect.x0 - area.x0, rect.y0 - area.y0, rect.x1 - area.x0, rect.y1 - area.y0};
}

Rect written_area(const Blit& blit) {
  const auto [x0, y0, x1, y1] = blit.destination_rect;
  return intersect({std::min(x0, x1), std::min(y0, y1), std::max(x0, x1), std::max(y0, y1)},
                   blit.write_bounds);
}

bool is_zoomed(const Blit& blit) {
  const Rect& from = blit.source_rect;
  const Rect& to = blit.destination_rect;
  return std::int64_t{to.x1} - to.x0 != from.x1 - from.x0 || std::int64_t{to.y1} - to.y0 != from.y1 - from.y0;
}

bool mask_splits_byte(const Format& format, const std::array<bool, 4>& mask) {
  std::array<unsigned, 2> bytes{};  // Of protected channels, and of written ones.
  for (std::size_t channel = 0; channel < mask.size(); ++channel) {
    const Field field = format.rgba[channel];
    for (unsigned bit = 0; bit < field.bits; ++bit)
      bytes[mask[channel] ? 1 : 0] |= 1U << ((field.offset_bits + bit) / 8);
  }
  return (bytes[0] & bytes[1]) != 0;
}

/// Breaks one transfer down into blits that the engine can do.
class Splitter {
 public:
  Splitter(Command& command, Blit blit, const Transfer& transfer)
      : command_{command}, blit_{std::move(blit)} {
    if (changes_pixels(blit_, transfer)) transfer_ = transfer;
  }

  void run() {
    if (intersect(blit_.source_rect, blit_.read_bounds).empty() || written_area(blit_).empty()) return;
    const bool overlaps =
        blit_.source == blit_.destination && !intersect(read_area(), written_area(blit_)).empty();
    if (blit_.source.image->samples > 1 || overlaps) copy_source();
    if (transfer_ && transfer_->convolution && is_zoomed(blit_)) convolve_source();

    const Image& destination = *blit_.destination.image;
    if (mask_splits_byte(*destination.format, blit_.color_mask)) {
      merge_masked();
    } else if (destination.samples > 1 && (transfer_ || is_zoomed(blit_))) {
      write_through(temporary(*destination.format, written_area(blit_)), blit_.color_mask);
    } else {
      emit(blit_);
    }
  }

 private:
  [[nodiscard]] Rect read_area() const {
    return intersect(
        transfer_ && transfer_->convolution ? transfer_->convolution->image_rect : blit_.source_rect,
        blit_.read_bounds);
  }

  ImageView temporary(const Format& format, const Rect& area) {
    return {command_.device()
                .allocate({format.internal_format, &format, {area.x1 - area.x0, area.y1 - area.y0}},
                          "temporary image")
                .image};
  }

  /// Adds `blit` with the transfer, which is then spent.
  void emit(Blit blit) {
    if (transfer_) blit.transfer = std::make_shared<const Transfer>(*transfer_);
    transfer_.reset();
    command_.outcome().operations.emplace_back(std::move(blit));
  }

  [[nodiscard]] Blit copy_out(const ImageView& source, const Rect& area, const ImageView& copy) const {
    Blit blit = aimed(source_blit(source, blit_.aspect), copy, copy.image->bounds());
    blit.source_rect = area;
    return blit;
  }

  void read_from(const ImageView& copy, const Rect& area) {
    blit_.source = copy;
    blit_.read_bounds = copy.image->bounds();
    blit_.source_rect = relative(blit_.source_rect, area);
    if (transfer_ && transfer_->convolution)
      transfer_->convolution->image_rect = relative(transfer_->convolution->image_rect, area);
  }

  void copy_source() {
    const Rect area = read_area();
    const ImageView copy = temporary(*blit_.source.image->format, area);
    command_.outcome().operations.emplace_back(copy_out(blit_.source, area, copy));
    read_from(copy, area);
  }

  void convolve_source() {
    const Rect area = intersect(blit_.source_rect, blit_.read_bounds);
    const ImageView copy = temporary(*find_format(GL_RGBA32F), area);
    Blit blit = copy_out(blit_.source, area, copy);
    blit.read_bounds = blit_.read_bounds;
    emit(blit);
    read_from(copy, area);
  }

  /// The engine protects whole bytes, so the mask is applied in a format with wider channels.
  void merge_masked() {
    if (blit_.destination.image->samples > 1) {
      command_.outcome().not_simulated = "the colour mask splits a byte of a multisampled image";
      return;
    }
    const Rect area = written_area(blit_);
    const Format& format = *blit_.destination.image->format;
    const ImageView copy = temporary(*find_format(format.is_integer() ? GL_RGBA32UI : GL_RGBA32F), area);
    command_.outcome().operations.emplace_back(copy_out(blit_.destination, area, copy));
    write_through(copy, {true, true, true, true});
  }

  void write_through(const ImageView& copy, const std::array<bool, 4>& last_mask) {
    const Rect area = written_area(blit_);
    emit(aimed(blit_, copy, relative(blit_.destination_rect, area)));
    Blit last = aimed(source_blit(copy, blit_.aspect), blit_.destination, area);
    last.color_mask = last_mask;
    emit(last);
  }

  Command& command_;
  Blit blit_;
  std::optional<Transfer> transfer_;
};

}  // namespace

Processing process(Command& command, Content content, const Rect& rect, bool convolves) {
  PixelState& state = command.context().pixels;
  report_lookups(command, content);
  Processing processing{rect};
  Transfer& transfer = processing.transfer;
  if (content == Content::Real) {
    transfer.scale =
        parameters(state.modes, {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE}, 1);
    transfer.bias = parameters(state.modes, {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS}, 0);
    if (convolves && state.convolution_2d && state.kernel.image) convolve(state, processing);
  } else if (content == Content::Depth || content == Content::DepthStencil) {
    transfer.scale[0] = parameter(state.modes, GL_DEPTH_SCALE, 1);
    transfer.bias[0] = parameter(state.modes, GL_DEPTH_BIAS, 0);
    transfer.clamp = has_arithmetic(transfer);
  }
  return processing;
}

Rect sized_rect(std::int32_t x, std::int32_t y, std::int32_t width_px, std::int32_t height_px) {
  require_not_negative("the width", width_px);
  require_not_negative("the height", height_px);
  // Pixels this far out lie in no image, so the rectangle may slide back to keep its size.
  x = std::min(x, INT32_MAX - width_px);
  y = std::min(y, INT32_MAX - height_px);
  return {x, y, x + width_px, y + height_px};
}

Rect take_sized_rect(Command& command, bool has_height) {
  const auto [x, y, width_px] = std::array{command.take_int(), command.take_int(), command.take_int()};
  return sized_rect(x, y, width_px, has_height ? command.take_int() : 1);
}

std::vector<Blit> read_sources(Command& command, Aspect aspect) {
  const Framebuffer& framebuffer = command.context().read_framebuffer();
  const Completeness state = require_complete(framebuffer, command.context().api);
  if (state.samples > 1 && !framebuffer.is_window()) {
    fail(GL_INVALID_OPERATION, "{} is multisampled; resolve it with a blit first", framebuffer.description());
  }
  const auto source = [&](const Attachment& attachment, Aspect part, const char* noun) {
    const auto view = attachment.view();
    if (!view) fail(GL_INVALID_OPERATION, "{} has no {} buffer to read", framebuffer.description(), noun);
    Blit blit = source_blit(*view, part);
    blit.read_bounds = state.bounds;
    return blit;
  };
  if (aspect == Aspect::Color) {
    const auto selected = framebuffer.select(framebuffer.read_buffer);
    return {source(selected.empty() ? Attachment{} : *selected.front(), aspect, "colour")};
  }
  if (aspect == Aspect::Stencil) return {source(framebuffer.stencil, aspect, "stencil")};
  if (aspect == Aspect::Depth || framebuffer.depth == framebuffer.stencil)
    return {source(framebuffer.depth, aspect, "depth")};
  return {source(framebuffer.depth, Aspect::Depth, "depth"),
          source(framebuffer.stencil, Aspect::Stencil, "stencil")};
}

void require_like_colors(const Format& source, Content destination) {
  if (source.is_color() && content_of(source) != destination) {
    fail(GL_INVALID_OPERATION, "the source is {}, and integer colours go only to and from integer formats",
         source.name);
  }
}

Blit source_blit(const ImageView& source, Aspect aspect) {
  return {.source = source,
          .aspect = aspect,
          .source_rect = source.image->bounds(),
          .read_bounds = source.image->bounds()};
}

Blit aimed(Blit blit, const ImageView& destination, const Rect& rect) {
  blit.destination = destination;
  blit.destination_rect = rect;
  blit.write_bounds = destination.image->bounds();
  return blit;
}

void add_transfer(Command& command, std::string_view kind, Blit blit, const Processing& processing) {
  const Transfer& transfer = processing.transfer;
  command.outcome().kind = transfer.convolution ? "convolve" : kind;
  blit.source_rect = processing.rect;
  const Format& from = *blit.source.image->format;
  const Format& to = *blit.destination.image->format;
  if (blit.aspect == Aspect::DepthStencil &&
      (from.depth.bits != to.depth.bits || from.encoding != to.encoding || changes_pixels(blit, transfer))) {
    blit.aspect = Aspect::Depth;
    Splitter{command, blit, transfer}.run();
    blit.aspect = Aspect::Stencil;
  }
  Splitter{command, std::move(blit), transfer}.run();
}

}  // namespace blitsim::gl
