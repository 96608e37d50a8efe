#pragma once

#include <cstdint>
#include <vector>

#include "reference/gl/calls/client_pixels.h"
#include "reference/gl/calls/operands.h"
#include "reference/gl/calls/pixel_path.h"

// Regions of textures, and the transfers that fill them. All of these throw Error.
namespace blitsim::gl {

/// A region as calls give it: y counts the layers of a 1D array, and z the faces of a whole cube map.
struct Box {
  std::int32_t x = 0;
  std::int32_t y = 0;
  std::int32_t z = 0;
  Extent size;
};

/// The part of a box that lies in one layer of one image.
struct Slice {
  ImageView view;
  Rect rect;
  std::int32_t row = 0;  ///< Where it starts in the box.
  std::int32_t layer = 0;
};

/// One level of a texture, or of one face of it; or a renderbuffer.
class Level {
 public:
  /// Raises `missing` if the level was never specified.
  Level(const Command& command, const TextureOperand& operand, std::int32_t level, Enum missing);
  explicit Level(const Storage& renderbuffer) : faces_{&renderbuffer} {}

  [[nodiscard]] const Storage& storage() const { return *faces_.front(); }
  /// Null if the texels are compressed, or otherwise not stored.
  [[nodiscard]] const Format* format() const;
  [[nodiscard]] Box whole() const;
  /// Raises `outside` unless the level holds the box. None if it is empty, or the texels are not stored.
  [[nodiscard]] std::vector<Slice> slices(const Box& box, Enum outside) const;

 private:
  std::vector<const Storage*> faces_;
  bool rows_are_layers_ = false;
};

/// Takes the offsets, then the sizes.
[[nodiscard]] Box take_box(Command& command, int dimensions);

/// Whether GL_CONVOLUTION_2D applies to what a call of so many dimensions gives a texture.
[[nodiscard]] bool is_convolved(const TextureKind& kind, int dimensions);

/// Says so in the outcome, and returns false, if the level's texels are not stored.
bool require_stored(Command& command, const Level& level);

void upload(Command& command, ClientPixels& client, Processing processing, const Level& level,
            const Box& box);

/// The buffers of the read framebuffer that a texture of `format` is copied from.
[[nodiscard]] std::vector<Blit> copy_sources(Command& command, const Format* format);
void copy_to_texture(Command& command, const std::vector<Blit>& sources, const Processing& processing,
                     const Level& level, const Box& box);

/// Gives `storage` its image, as one face of a level of `texture`.
[[nodiscard]] Storage allocate_level(Command& command, const Texture& texture, std::int32_t level,
                                     std::int32_t face, const Storage& storage);

}  // namespace blitsim::gl
