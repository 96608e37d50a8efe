#include "tb/mesa/trial.h"

namespace blitsim::mesa {
namespace {

constexpr std::array<GLenum, 8> kClientFormats{GL_RGBA, GL_BGRA,  GL_RGB,   GL_BGR,
                                               GL_RG,   GL_GREEN, GL_ALPHA, GL_LUMINANCE};
constexpr std::size_t kClientBytes = 2048;  // Holds 16x16 pixels of 4 bytes under any pixel store state here.
constexpr std::uint8_t kUntouched = 0xEE;

class Transfers : public Trial {
 public:
  using Trial::Trial;

  void upload() {
    Surface to = make(random_.one_in(8) ? any_format() : random_.among(kColors));
    begin(to, to);
    store_pixels(GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS);
    const gl::Rect rect = inside(to);
    const bool may_overhang = to.format().is_color() && !to.format().is_integer() && !often();
    BOTH(twin_, glTexSubImage2D, GL_TEXTURE_2D, 0, may_overhang ? 3 : rect.x0, rect.y0, rect.x1 - rect.x0,
         rect.y1 - rect.y0, random_.among(kClientFormats), GL_UNSIGNED_BYTE, bytes(kClientBytes, 255));
    end();
    to.compare(1);
  }

  void read_back() {
    const Surface from = make(random_.one_in(8) ? any_format() : random_.among(kColors));
    begin(from, from);
    store_pixels(GL_PACK_ALIGNMENT, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS);
    const GLenum format = random_.among(kClientFormats);
    const gl::Rect rect = place(from, between(1, 12), between(1, 12));
    std::vector<std::uint8_t> mesa(kClientBytes, kUntouched);
    glReadPixels(rect.x0, rect.y0, rect.x1 - rect.x0, rect.y1 - rect.y0, format, GL_UNSIGNED_BYTE,
                 mesa.data());
    const gl::Outcome outcome =
        twin_.follow(Twin::to_call("glReadPixels", rect.x0, rect.y0, rect.x1 - rect.x0, rect.y1 - rect.y0,
                                   format, GL_UNSIGNED_BYTE, nullptr));
    end();
    if (outcome.host_read) compare_memory(outcome.host_read->range, mesa, 1);
  }

  void copy_pixels() {
    const TestFormat format = random_.among(kColors);
    if (format.sized == GL_SRGB8_ALPHA8) return;
    Surface from = make(format);
    Surface to = make(random_.one_in(2) ? format : random_.among(kColors));
    begin(from, to);
    set(GL_FRAMEBUFFER_SRGB, converts_srgb_ = false);
    const gl::Rect rect = inside(from);
    BOTH(twin_, glWindowPos2i, between(-2, 4), between(-2, 4));
    BOTH(twin_, glColorMask, often(), often(), often(), often());
    glEnable(
        GL_ALPHA_TEST);  // It always passes, but keeps Mesa off a short cut that ignores the colour mask.
    BOTH(twin_, glCopyPixels, rect.x0, rect.y0, rect.x1 - rect.x0, rect.y1 - rect.y0, GL_COLOR);
    glDisable(GL_ALPHA_TEST);
    end();
    compare_copy(from, to);
  }

  void copy_to_texture() {
    const TestFormat format = any_format();
    Surface from = make(format);
    Surface to = make(partner(format));
    begin(from, to);
    set(GL_FRAMEBUFFER_SRGB, converts_srgb_ = false);
    BOTH(twin_, glCopyTexSubImage2D, GL_TEXTURE_2D, 0, between(0, 3), between(0, 3), between(0, 1),
         between(0, 1), between(0, 5), between(2, 5));
    end();
    compare_copy(from, to);
  }

  void copy_image() {
    const TestFormat format = any_format();
    Surface from = make(format);
    Surface to = make(random_.one_in(2) ? format : random_.among(kIntegers));
    begin(from, to);
    BOTH(twin_, glCopyImageSubData, from.name, GL_TEXTURE_2D, 0, between(0, 2), between(0, 2), 0, to.name,
         GL_TEXTURE_2D, 0, between(0, 2), between(0, 2), 0, between(2, 6), between(2, 6), 1);
    end();
    to.compare(0);
  }

  void generate_mipmap() {
    Surface texture = make(random_.among(kColors), 2 * between(1, 8), 2 * between(1, 8));
    BOTH(twin_, glGenerateMipmap, GL_TEXTURE_2D);
    const bool is_srgb = texture.format().srgb;
    texture.compare(is_srgb ? 2 : 1, texture.format().rgba[0].bits < 8 ? kEightBitError : 0, 1);
  }

  void clear_texture() {
    Surface to = make(any_format());
    begin(to, to);
    const GLenum format =
        to.format().is_integer() && often() ? GL_RGBA_INTEGER : random_.among(kClientFormats);
    if (often()) {
      BOTH(twin_, glClearTexSubImage, to.name, 0, between(0, 3), between(0, 3), 0, between(0, 6),
           between(1, 6), 1, format, GL_UNSIGNED_BYTE, bytes(4, 127));
    } else {
      BOTH(twin_, glClearTexImage, to.name, 0, format, GL_UNSIGNED_BYTE, nullptr);
    }
    end();
    to.compare(1);
  }

 private:
  std::vector<std::uint8_t> bytes(std::size_t count, int highest) {
    std::vector<std::uint8_t> bytes(count);
    for (std::uint8_t& byte : bytes) byte = between(0, highest);
    return bytes;
  }

  void store_pixels(GLenum alignment, GLenum row_length, GLenum skip_pixels, GLenum skip_rows) {
    const bool has_margin = random_.one_in(2);
    BOTH(twin_, glPixelStorei, alignment, random_.among({1, 2, 4, 8, 3}));
    BOTH(twin_, glPixelStorei, row_length, has_margin ? between(19, 21) : 0);
    BOTH(twin_, glPixelStorei, skip_pixels, has_margin ? between(0, 3) : 0);
    BOTH(twin_, glPixelStorei, skip_rows, between(0, 3));
  }

  /// Bytes that the reference does not define must be the ones that Mesa left alone.
  void compare_memory(const gl::BufferRange& range, const std::vector<std::uint8_t>& mesa, int tolerance) {
    const reference::Row ours = twin_.store().row({range.buffer}, 0);
    for (std::size_t i = 0; i < mesa.size(); ++i) {
      const bool is_defined = i < ours.defined.size() && ours.defined[i] != 0;
      if (mesa[i] != kUntouched) ++twin_.tally().changed_channels;
      if (is_defined ? std::abs(ours.bytes[i] - mesa[i]) <= tolerance : mesa[i] == kUntouched) continue;
      throw Disagreement{"byte " + std::to_string(i) + ": Mesa has " + std::to_string(mesa[i]) +
                         ", the reference " + (is_defined ? std::to_string(ours.bytes[i]) : "nothing")};
    }
  }
};

TEST(MesaTransfers, Upload) { run_trials(&Transfers::upload); }
TEST(MesaTransfers, ReadBack) { run_trials(&Transfers::read_back); }
TEST(MesaTransfers, CopyPixels) { run_trials(&Transfers::copy_pixels); }
TEST(MesaTransfers, CopyToTexture) { run_trials(&Transfers::copy_to_texture); }
TEST(MesaTransfers, CopyImage) { run_trials(&Transfers::copy_image); }
TEST(MesaTransfers, GenerateMipmap) { run_trials(&Transfers::generate_mipmap); }
TEST(MesaTransfers, ClearTexture) { run_trials(&Transfers::clear_texture); }

}  // namespace
}  // namespace blitsim::mesa
