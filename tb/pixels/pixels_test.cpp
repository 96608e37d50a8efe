#include <gtest/gtest.h>

#include <climits>
#include <cmath>

#include "reference/gl/enums.h"
#include "reference/pixels/framestore.h"
#include "reference/pixels/numbers.h"

namespace blitsim::reference {
namespace {

using gl::Aspect;
using gl::Filter;
using Samples = std::vector<std::uint64_t>;
using Sets = std::vector<int>;

class Pixels : public testing::Test {
 protected:
  gl::ImageView image(gl::Enum format, int width_px, int height_px = 1, int samples = 1) {
    return {std::make_shared<gl::Image>(
        gl::Image{++ids_, "test", gl::find_format(format), width_px, height_px, 2, samples})};
  }

  gl::ImageView image(const gl::Format& format, int width_px) {
    return {std::make_shared<gl::Image>(gl::Image{++ids_, "test", &format, width_px, 1})};
  }

  gl::ImageView packed(const gl::Format& format, int width_px, int height_px, const gl::Packing& packing) {
    return {std::make_shared<gl::Image>(
        gl::Image{++ids_, "test", &format, width_px, height_px, 1, 1, "", packing})};
  }

  static Aspect whole(const gl::ImageView& view) {
    return view.image->format->is_color() ? Aspect::Color : Aspect::DepthStencil;
  }

  void load(const gl::ImageView& view, const Samples& samples, int y = 0) {
    std::vector<std::uint8_t> bytes;
    for (const std::uint64_t sample : samples) {
      for (int i = 0; i < view.image->format->sample_bytes; ++i) bytes.push_back(sample >> 8 * i);
    }
    store_.load_row(view, whole(view), y, bytes);
  }

  Samples row(const gl::ImageView& view, int y = 0) {
    const auto bytes = store_.row(view, y).bytes;
    const std::size_t size = view.image->format->sample_bytes;
    Samples samples(bytes.size() / size);
    for (std::size_t i = 0; i < bytes.size(); ++i)
      samples[i / size] |= std::uint64_t{bytes[i]} << i % size * 8;
    return samples;
  }

  Sets defined(const gl::ImageView& view) {
    const auto sets = store_.row(view, 0).defined;
    return {sets.begin(), sets.end()};
  }

  static gl::Blit blit(const gl::ImageView& from, const gl::ImageView& to, Filter filter = Filter::Nearest) {
    const gl::Rect read = from.image->bounds();
    return {from, to, whole(to), read, to.image->bounds(), read, to.image->bounds(), filter};
  }

  Effect blit_columns(gl::Blit operation, int s0, int s1, int d0, int d1) {
    operation.source_rect = {s0, 0, s1, 1};
    operation.destination_rect = {d0, 0, d1, 1};
    return store_.apply(operation);
  }

  Framestore store_;
  std::uint64_t ids_ = 0;
};

TEST_F(Pixels, ConvertsAndResolves) {
  const struct {
    const char* why;
    gl::Enum from, to;
    Samples samples;
    std::uint64_t expected;
    bool convert_srgb = false;
  } cases[] = {
      {"absent alpha is 1", GL_R8, GL_RGBA8, {0x12}, 0xFF000012},
      {"16/31 is 131.6/255", GL_RGB565, GL_RGB8, {16 | 63 << 5}, 0x00FF84},
      {"12-bit channels have 16-bit slots", GL_RGBA8, GL_RGBA12, {0xFF00FF00}, 0x0FFF00000FFF0000},
      {"the mean rounds half up", GL_R8, GL_R8, {0, 0, 255, 255}, 128},
      {"16 samples", GL_R8, GL_R8, {160, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 16}, 11},
      {"linear 0.5 is sRGB 188, but not in alpha",
       GL_SRGB8_ALPHA8,
       GL_SRGB8_ALPHA8,
       {0, 0xFF0000FF},
       0x800000BC,
       true},
      {"sRGB is plain unless enabled", GL_SRGB8, GL_SRGB8, {0, 255}, 128},
      {"sRGB 128 is 0.21586", GL_SRGB8, GL_R16, {128}, 14146, true},
      {"a float is encoded too", GL_R16F, GL_SRGB8, {0x3800}, 188, true},
      {"-128 is -1", GL_R8_SNORM, GL_R32F, {0x80}, 0xBF800000},
      {"-2 clamps to -127", GL_R16F, GL_R8_SNORM, {0xC000}, 0x81},
      {"NaN normalizes to 0", GL_R16F, GL_R8, {0x7E01}, 0},
      {"a move keeps a NaN's bits", GL_R16F, GL_R16F, {0xFC01}, 0xFC01},
      {"a converted NaN is canonical", GL_R16F, GL_R32F, {0xFC01}, 0x7FC00000},
      {"the mean does not overflow", GL_R32F, GL_R32F, {0x7F7FFFFF, 0x7F7FFFFF}, 0x7F7FFFFF},
      {"integers take sample 0 and clamp", GL_R16UI, GL_R8UI, {300, 1}, 255},
      {"-300 clamps to -128", GL_R16I, GL_RGBA8I, {0xFED4}, 0x01000080},
      {"depth takes sample 0", GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT16, {7, 9}, 7},
  };
  for (const auto& c : cases) {
    const auto from = image(c.from, 1, 1, static_cast<int>(c.samples.size()));
    const auto to = image(c.to, 1);
    load(from, c.samples);
    gl::Blit operation = blit(from, to);
    operation.convert_srgb = c.convert_srgb;
    store_.apply(operation);
    EXPECT_EQ(row(to), Samples{c.expected}) << c.why;
  }
}

TEST(SmallFloats, RoundToNearestEven) {
  const struct {
    float value;
    unsigned bits, code;
  } cases[] = {
      {1, 16, 0x3C00},      {1 + 0x1p-11F, 16, 0x3C00}, {1 + 0x3p-11F, 16, 0x3C02}, {65519, 16, 0x7BFF},
      {-65520, 16, 0xFC00}, {0x1p-25F, 16, 0},          {0x3p-25F, 16, 2},          {-0.0F, 16, 0x8000},
      {1, 11, 0x3C0},       {1e9F, 11, 0x7BF},          {HUGE_VALF, 11, 0x7C0},     {-HUGE_VALF, 11, 0},
      {-NAN, 11, 0x7E0},    {1.5F, 10, 0x1F0},          {0x1p-19F, 10, 1},
  };
  for (const auto& c : cases) EXPECT_EQ(narrow_float(c.value, c.bits), c.code) << c.value;
  for (const unsigned bits : {10U, 11U, 16U}) {
    for (std::uint32_t code = 0; code < 1U << bits; ++code) {
      const float value = widen_float(code, bits);
      ASSERT_TRUE(std::isnan(value) || narrow_float(value, bits) == code) << bits << " " << code;
    }
  }
}

TEST_F(Pixels, MapsColumns) {
  const struct {
    const char* why;
    int s0, s1, d0, d1;
    Filter filter;
    Samples expected;
  } cases[] = {
      {"a mirror", 4, 0, 0, 4, Filter::Nearest, {160, 120, 80, 40}},
      {"two mirrors cancel", 4, 0, 4, 0, Filter::Linear, {40, 80, 120, 160}},
      {"a centre on a boundary takes the higher pixel", 0, 4, 0, 2, Filter::Nearest, {80, 160, 0, 0}},
      {"nothing comes from outside the source", -2, 2, 0, 4, Filter::Nearest, {0, 0, 40, 80}},
      {"clipping keeps the scale", 0, 4, -4, 4, Filter::Nearest, {120, 120, 160, 160}},
      {"taps clamp to the framebuffer, not the rectangle", 0, 2, 0, 4, Filter::Linear, {40, 50, 70, 90}},
      {"the widest rectangles", INT_MIN, INT_MAX, INT_MIN, INT_MAX, Filter::Linear, {40, 80, 120, 160}},
      {"the largest zoom", 0, 2, INT_MIN, INT_MAX, Filter::Linear, {60, 60, 60, 60}},
      {"an empty source", 1, 1, 0, 4, Filter::Nearest, {0, 0, 0, 0}},
  };
  const auto from = image(GL_R8, 4);
  load(from, {40, 80, 120, 160});
  for (const auto& c : cases) {
    const auto to = image(GL_R8, 4);
    blit_columns(blit(from, to, c.filter), c.s0, c.s1, c.d0, c.d1);
    EXPECT_EQ(row(to), c.expected) << c.why;
  }
}

TEST_F(Pixels, FiltersBothAxesInsideTheScissorBox) {
  const auto from = image(GL_R8, 2, 3);
  const auto to = image(GL_R8, 4, 6);
  for (int y = 0; y < 3; ++y) load(from, {80U * y, 80U * y + 16}, y);
  gl::Blit operation = blit(from, to, Filter::Linear);
  operation.destination_rect = {0, 6, 4, 0};
  operation.write_bounds = {1, 1, 4, 5};
  EXPECT_EQ(store_.apply(operation).written, operation.write_bounds);
  for (unsigned y = 1; y < 5; ++y) {
    EXPECT_EQ(row(to, y), (Samples{0, 184 - 40 * y, 192 - 40 * y, 196 - 40 * y}));
  }
}

TEST_F(Pixels, ReplicatesAndKeepsSampleOrderInAMirror) {
  const auto single = image(GL_R8, 2);
  const auto first = image(GL_R8, 2, 1, 2);
  const auto second = image(GL_R16, 2, 1, 2);
  load(single, {1, 2});
  store_.apply(blit(single, first));
  EXPECT_EQ(row(first), (Samples{1, 1, 2, 2}));
  load(first, {1, 2, 3, 4});
  blit_columns(blit(first, second), 2, 0, 0, 2);
  EXPECT_EQ(row(second), (Samples{0x303, 0x404, 0x101, 0x202}));
}

TEST_F(Pixels, MovesOneHalfBetweenFormats) {
  const auto from = image(GL_DEPTH24_STENCIL8, 1);
  const auto to = image(GL_DEPTH32F_STENCIL8, 1);
  load(from, {0xAB123456});
  gl::Blit operation = blit(from, to);
  operation.aspect = Aspect::Stencil;
  store_.apply(operation);
  EXPECT_EQ(defined(to), Sets{0b10});
  load(to, {0x113F000000});
  store_.apply(operation);
  EXPECT_EQ(row(to), Samples{0xAB3F000000});
}

TEST_F(Pixels, UndefinedSpreadsOnlyThroughTapsWithWeight) {
  const auto from = image(GL_RG8, 2);
  const auto to = image(GL_RGBA8, 6);
  store_.apply(gl::Clear{.destination = from, .rect = {0, 0, 1, 1}});
  store_.apply(gl::Clear{.destination = from, .rect = {1, 0, 2, 1}, .color_mask = {true}});
  // Pixel 1 lies exactly on source pixel 0.
  EXPECT_EQ(store_.apply(blit(from, to, Filter::Linear)).undefined_pixels_read, 4);
  EXPECT_EQ(defined(to), (Sets{15, 15, 13, 13, 13, 13}));
}

TEST_F(Pixels, OnlyOverlapWithinALayerIsUndefined) {
  const struct {
    const char* why;
    int s0, s1, d0, d1, layer;
    Filter filter;
    Sets expected;
  } cases[] = {
      {"adjacent", 0, 1, 1, 3, 0, Filter::Nearest, {1, 1, 1, 1}},
      {"shifted", 0, 2, 1, 3, 0, Filter::Nearest, {1, 0, 0, 1}},
      {"a tap reaches what is written", 0, 1, 1, 3, 0, Filter::Linear, {1, 0, 0, 1}},
      {"another layer", 0, 2, 1, 3, 1, Filter::Nearest, {0, 1, 1, 0}},
  };
  for (const auto& c : cases) {
    const auto from = image(GL_R8, 4);
    const gl::ImageView to{from.image, c.layer};
    load(from, {1, 2, 3, 4});
    EXPECT_EQ(blit_columns(blit(from, to, c.filter), c.s0, c.s1, c.d0, c.d1).overlapped, c.expected[1] == 0);
    EXPECT_EQ(defined(to), c.expected) << c.why;
  }
}

TEST_F(Pixels, Clears) {
  const struct {
    const char* why;
    gl::Enum format;
    gl::Clear clear;
    std::uint64_t expected;
    int defined;
  } cases[] = {
      {"127.5 rounds to even", GL_RGBA8, {.color = {0.5, 2, -1, 0.2}}, 0x3300FF80, 15},
      {"a colour mask", GL_RGB565, {.color = {1, 1, 1}, .color_mask = {false, true}}, 0x07E0, 2},
      {"sRGB", GL_SRGB8_ALPHA8, {.color = {0.5, 0, 0, 0.5}, .convert_srgb = true}, 0x800000BC, 15},
      {"integers clamp", GL_RG8I, {.color = {-200, 200}}, 0x7F80, 3},
      {"the wrong type", GL_R8UI, {.color_is_undefined = true}, 0, 0},
      {"stencil takes the low bits", GL_DEPTH24_STENCIL8, {.depth = 0.5, .stencil = 0x1AB}, 0xAB800000, 3},
      {"depth clamps", GL_DEPTH_COMPONENT32, {.depth = 7}, 0xFFFFFFFF, 1},
      {"-0 is 0", GL_DEPTH_COMPONENT32F, {.depth = -0.0}, 0, 1},
      {"half a stencil is not defined", GL_STENCIL_INDEX8, {.stencil = 0xFF, .stencil_mask = 0x0F}, 0x0F, 0},
  };
  for (auto c : cases) {
    const auto to = image(c.format, 2, 1, 2);
    c.clear.destination = to;
    c.clear.aspect = whole(to);
    c.clear.rect = {1, 0, 2, 1};
    store_.apply(c.clear);
    EXPECT_EQ(row(to), (Samples{0, 0, c.expected, c.expected})) << c.why;
    EXPECT_EQ(defined(to), (Sets{0, c.defined})) << c.why;
  }
}

using gl::Encoding;
constexpr gl::Format kBgr8{.sample_bytes = 4, .rgba = {{{16, 8}, {8, 8}, {0, 8}}}};
constexpr gl::Format kAlpha8{.sample_bytes = 1, .rgba = {{{}, {}, {}, {0, 8}}}};
constexpr gl::Format kLuminance8{.sample_bytes = 1, .rgba = {{{0, 8}, {0, 8}, {0, 8}}}};
constexpr gl::Format kRed32{.sample_bytes = 4, .rgba = {{{0, 32}}}};
constexpr gl::Format kDepthAboveStencil{.sample_bytes = 4, .depth = {8, 24}, .stencil = {0, 8}};
constexpr gl::Format kFloatStencil{.sample_bytes = 4, .encoding = Encoding::Float, .stencil = {0, 32}};

TEST_F(Pixels, ConvertsClientFormats) {
  const auto sized = [](gl::Enum format) { return gl::find_format(format); };
  const struct {
    const char* why;
    const gl::Format *from, *to;
    std::uint64_t sample, expected;
  } cases[] = {
      {"blue first", sized(GL_RGBA8), &kBgr8, 0x44332211, 0x112233},
      {"alpha alone", &kAlpha8, sized(GL_RGBA8), 0x12, 0x12000000},
      {"luminance spreads", &kLuminance8, sized(GL_RGBA8), 0x12, 0xFF121212},
      {"luminance stores red", sized(GL_RGBA8), &kLuminance8, 0x44332211, 0x11},
      {"1.0 fills 32 bits", sized(GL_R8), &kRed32, 0xFF, 0xFFFFFFFF},
      {"0.75 * (2^32 - 1)", sized(GL_R16F), &kRed32, 0x3A00, 0xBFFFFFFF},
      {"2^30 / (2^32 - 1) is 63.75/255", &kRed32, sized(GL_R8), 0x40000000, 64},
      {"negative to unsigned", sized(GL_R8I), sized(GL_R32UI), 0xFF, 0},
      {"large to signed", sized(GL_R32UI), sized(GL_R32I), 0x80000000, 0x7FFFFFFF},
      {"equal depths move", sized(GL_DEPTH24_STENCIL8), &kDepthAboveStencil, 0x12FEDCBA, 0xFEDCBA12},
      {"depth 0.25 is 16383.75", sized(GL_DEPTH_COMPONENT32F), sized(GL_DEPTH_COMPONENT16), 0x3E800000,
       16384},
      {"depth converts beside stencil", &kDepthAboveStencil, sized(GL_DEPTH32F_STENCIL8), 0xFFFFFF07,
       0x073F800000},
      {"stencil 3 as a float", sized(GL_STENCIL_INDEX8), &kFloatStencil, 3, 0x40400000},
      {"stencil 258.5 keeps its low bits", &kFloatStencil, sized(GL_STENCIL_INDEX8), 0x43814000, 2},
      {"stencil -1.0", &kFloatStencil, sized(GL_STENCIL_INDEX8), 0xBF800000, 0},
  };
  for (const auto& c : cases) {
    const auto from = image(*c.from, 1);
    const auto to = image(*c.to, 1);
    load(from, {c.sample});
    EXPECT_EQ(store_.apply(blit(from, to)).undefined_pixels_read, 0U) << c.why;
    EXPECT_EQ(row(to), Samples{c.expected}) << c.why;
  }
}

TEST_F(Pixels, PacksRowsAtAnyByteAndKeepsTheGaps) {
  const auto buffer = image(GL_R8UI, 9);
  const auto from = image(GL_RGBA8, 1, 2);
  load(buffer, Samples(9, 0xEE));
  load(from, {0x04030201});
  const auto client = packed(kBgr8, 1, 2, {buffer.image, 1, 4, 3});
  const Effect effect = store_.apply(blit(from, client));
  EXPECT_EQ(effect.first_undefined_source, (gl::Rect{0, 1, 1, 2}));
  EXPECT_EQ(row(buffer), (Samples{0xEE, 3, 2, 1, 0xEE, 0, 0, 0, 0xEE}));
  EXPECT_EQ(defined(buffer), (Sets{1, 1, 1, 1, 1, 0, 0, 0, 1}));
}

TEST_F(Pixels, UnpacksSwappedBytesAndTheirDefinedness) {
  const auto buffer = image(GL_R8UI, 4);
  const auto to = image(GL_RGB565, 2);
  store_.load_bytes(*buffer.image, 0, std::array<std::uint8_t, 3>{0x12, 0x34, 0xF8});
  store_.apply(blit(packed(*to.image->format, 2, 1, {buffer.image, 0, 4, 2, 2}), to));
  EXPECT_EQ(row(to), (Samples{0x1234, 0xF800}));
  EXPECT_EQ(defined(to), (Sets{0b111, 0b100}));
}

TEST_F(Pixels, MasksAndReinterprets) {
  const auto from = image(GL_RGBA8, 2);
  const auto to = image(GL_RGBA8, 2);
  const auto floats = image(GL_R32F, 2);
  load(from, {0x7FC00001, 0x44332211});
  gl::Blit masked = blit(from, to);
  masked.color_mask = {true, false, true, false};
  store_.apply(masked);
  EXPECT_EQ(row(to), (Samples{0xC00001, 0x330011}));
  EXPECT_EQ(defined(to), (Sets{0b101, 0b101}));

  blit_columns(blit(from, to), 0, 1, 0, 1);
  gl::Blit raw = blit(to, floats);
  raw.reinterpret = true;
  store_.apply(raw);
  EXPECT_EQ(row(floats)[0], 0x7FC00001U);
  EXPECT_EQ(defined(floats), (Sets{1, 0}));
}

TEST_F(Pixels, TransfersInOrder) {
  const auto from = image(GL_RGBA8, 2);
  const auto to = image(GL_R16F, 2);
  load(from, {0xFF, 0xFFFFFF});
  gl::Blit operation = blit(from, to);
  operation.transfer = std::make_shared<gl::Transfer>(gl::Transfer{.scale = {0.5, 4, 1, 1},
                                                                   .bias = {0, 0.5},
                                                                   .post_scale = {1, 0.25, 1, 1},
                                                                   .post_bias = {0, 0, 0.125},
                                                                   .sum_luminance = true,
                                                                   .clamp = true});
  store_.apply(operation);
  EXPECT_EQ(row(to), (Samples{0x3A00, 0x3C00}));  // 1/2 + 1/8 + 1/8, and 2.75 clamped.
}

TEST_F(Pixels, ConvolvesWithEachBorder) {
  const auto kernel = image(GL_RGBA32F, 2);
  const auto from = image(GL_RG8, 3);
  store_.apply(gl::Clear{.destination = kernel, .rect = {0, 0, 1, 1}, .color = {0, 0, 0, 2}});
  store_.apply(gl::Clear{.destination = kernel, .rect = {1, 0, 2, 1}, .color = {0, 0, 0, 1}});
  load(from, {0x0701, 0x080A, 0x0914});
  const struct {
    gl::Border border;
    gl::Rect image_rect;
    std::uint64_t first;
    int defined;
  } cases[] = {{gl::Border::Replicate, {0, 0, 3, 1}, 0x0703, 0b11},
               {gl::Border::Constant, {0, 0, 3, 1}, 0x0767, 0b11},  // 2 * 51 + 1
               {gl::Border::Constant, {-1, 0, 3, 1}, 0x0701, 0b10}};
  for (const auto& c : cases) {
    const auto to = image(GL_RG8, 3);
    gl::Blit operation = blit(from, to);
    operation.transfer = std::make_shared<gl::Transfer>(
        gl::Transfer{.convolution = gl::Convolution{kernel, {3, 4, 4, 4}, c.image_rect, c.border, {0.2F}}});
    store_.apply(operation);
    EXPECT_EQ(row(to), (Samples{c.first, 0x080C, 0x0928}));
    EXPECT_EQ(defined(to), (Sets{c.defined, 0b11, 0b11}));
  }
}

TEST_F(Pixels, AHugeImageIsUsableAndForgottenOnRelease) {
  const auto huge = image(GL_RGBA32F, 16384, 16384, 16);
  store_.apply(gl::Clear{.destination = huge, .rect = {0, 0, 1, 1}, .color = {0, 0, 0, 1}});
  EXPECT_EQ(store_.row(huge, 0).bytes[255], 0x3F);
  store_.release(*huge.image);
  EXPECT_EQ(defined(huge)[0], 0);
}

}  // namespace
}  // namespace blitsim::reference
