#include "reference/pixels/framestore.h"

#include <map>
#include <stdexcept>

#include "reference/pixels/operations.h"

namespace blitsim::reference {

ChannelSet channels_of(const gl::Format& format, gl::Aspect aspect) {
  const SampleLayout layout{format, aspect};
  ChannelSet channels = 0;
  for (std::size_t c = 0; c < kChannels; ++c) {
    if (layout[c].present()) channels |= 1U << c;
  }
  return channels;
}

struct Framestore::Planes {
  std::map<std::uint64_t, std::map<std::int32_t, Plane>> by_image_and_layer;

  Plane& of(const gl::Image& image, std::int32_t layer) {
    const gl::Image& owner = image.packing ? *image.packing->buffer : image;
    return by_image_and_layer[owner.id].try_emplace(layer, owner).first->second;
  }
  Plane& of(const gl::ImageView& view) { return of(*view.image, view.layer); }
};

Framestore::Framestore() : planes_{std::make_unique<Planes>()} {}

Framestore::~Framestore() = default;

void Framestore::load_row(const gl::ImageView& view, gl::Aspect aspect, std::int32_t y,
                          std::span<const std::uint8_t> bytes) {
  Plane& plane = planes_->of(view);
  if (y < 0 || y >= view.image->height_px || bytes.size() != plane.bytes(y).size()) {
    throw std::invalid_argument{"the row does not fit " + view.image->label};
  }
  plane.write(0, y, bytes, SampleLayout{plane.format(), aspect}.all_bits());
  plane.define({0, y, view.image->width_px, y + 1}, channels_of(plane.format(), aspect));
}

void Framestore::load_bytes(const gl::Image& buffer, std::uint64_t offset_bytes,
                            std::span<const std::uint8_t> bytes) {
  Plane& plane = planes_->of(buffer, 0);
  if (offset_bytes > plane.bytes(0).size() || bytes.size() > plane.bytes(0).size() - offset_bytes) {
    throw std::invalid_argument{"the bytes do not fit " + buffer.label};
  }
  const auto x = static_cast<std::int32_t>(offset_bytes);
  plane.write(x, 0, bytes, SampleLayout{plane.format(), gl::Aspect::Color}.all_bits());
  plane.define({x, 0, x + static_cast<std::int32_t>(bytes.size()), 1}, 1);
}

Effect Framestore::apply(const gl::Operation& operation) {
  if (std::holds_alternative<gl::Present>(operation)) return {};
  if (const auto* invalidate = std::get_if<gl::Invalidate>(&operation)) {
    Plane& plane = planes_->of(invalidate->destination);
    plane.undefine(invalidate->rect, channels_of(plane.format(), invalidate->aspect));
    return {};
  }
  if (const auto* blit = std::get_if<gl::Blit>(&operation)) {
    BlitPlanes planes{planes_->of(blit->source), planes_->of(blit->destination)};
    if (const gl::Transfer* transfer = blit->transfer.get(); transfer != nullptr && transfer->convolution) {
      planes.kernel = &planes_->of(transfer->convolution->kernel);
    }
    return apply_blit(*blit, planes);
  }
  const auto& clear = std::get<gl::Clear>(operation);
  return apply_clear(clear, planes_->of(clear.destination));
}

Row Framestore::row(const gl::ImageView& view, std::int32_t y) {
  const Plane& plane = planes_->of(view);
  return {plane.bytes(y), plane.defined(y)};
}

void Framestore::release(const gl::Image& image) { planes_->by_image_and_layer.erase(image.id); }

}  // namespace blitsim::reference
