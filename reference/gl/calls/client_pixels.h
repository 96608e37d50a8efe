#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "reference/gl/client_format.h"
#include "reference/gl/command.h"

namespace blitsim::gl {

/// The program's side of a transfer: its own memory, or the bound pack or unpack buffer.
class ClientPixels {
 public:
  /// Takes the pointer. `is_volume` lets the image height and skipped images count, and `capacity_bytes` is
  /// the bufSize of a robust call. Throws Error, and changes nothing.
  ClientPixels(Command& command, Direction direction, const ClientFormat& format, const Extent& extent,
               bool is_volume = false, std::optional<std::int32_t> capacity_bytes = {});

  /// Whether there are pixels to move: none if the extent is empty, or if NULL is to be unpacked.
  [[nodiscard]] bool has_pixels() const;
  /// Gives the pixels their memory, with the program's write or read. False if none are to be moved.
  [[nodiscard]] bool open();
  /// One image, once open.
  [[nodiscard]] ImageView view(std::int32_t layer = 0) const;
  /// `rect`, mirrored if the rows are stored from the top down.
  [[nodiscard]] Rect oriented(Rect rect) const;
  [[nodiscard]] const ClientFormat& format() const { return format_; }

 private:
  void check_buffer() const;
  void write_array();
  void read_back();
  [[nodiscard]] std::vector<std::size_t> element_indices() const;

  Command& command_;
  Direction direction_;
  ClientFormat format_;
  Extent extent_;
  const PixelStore& store_;
  const Value& pointer_;
  std::shared_ptr<Buffer> buffer_;
  std::shared_ptr<const Image> memory_;
  // Doubles cannot overflow, and are exact for every size that passes the checks.
  double stride_bytes_ = 0;
  double layer_bytes_ = 0;
  double start_bytes_ = 0;
  double end_bytes_ = 0;
};

/// The bufSize of a call that has one.
template <bool kRobust>
std::optional<std::int32_t> take_capacity(Command& command) {
  return kRobust ? std::optional{command.take_int()} : std::nullopt;
}

/// Takes a format and a type.
[[nodiscard]] ClientFormat take_client_format(Command& command, Direction direction);

/// Throws Error if the buffer is mapped, unless persistently.
void require_unmapped(const Buffer& buffer);

/// The image of a buffer, made now if this is its first use for pixels.
const std::shared_ptr<const Image>& buffer_image(Command& command, Buffer& buffer);

}  // namespace blitsim::gl
