// The convolution filters of ARB_imaging.

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/client_pixels.h"
#include "reference/gl/calls/pixel_path.h"
#include "reference/gl/elements.h"
#include "reference/gl/error.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

constexpr std::uint8_t kNone = Convolution::kUnfiltered;

struct FilterFormats {
  Enum base;
  Enum first_sized;
  Enum last_sized;
  std::array<std::uint8_t, 4> weight_channels;
};

constexpr FilterFormats kFilterFormats[] = {
    {GL_ALPHA, GL_ALPHA4, GL_ALPHA16, {kNone, kNone, kNone, 3}},
    {GL_LUMINANCE, GL_LUMINANCE4, GL_LUMINANCE16, {0, 0, 0, kNone}},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE4_ALPHA4, GL_LUMINANCE16_ALPHA16, {0, 0, 0, 3}},
    {GL_INTENSITY, GL_INTENSITY4, GL_INTENSITY16, {0, 0, 0, 0}},
    {GL_RGB, GL_RGB4, GL_RGB16, {0, 1, 2, kNone}},
    {GL_RGB, GL_R3_G3_B2, GL_R3_G3_B2, {0, 1, 2, kNone}},
    {GL_RGBA, GL_RGBA2, GL_RGBA16, {0, 1, 2, 3}},
};

Enum take_target(Command& command, std::initializer_list<Enum> allowed) {
  const Enum target = command.take_uint();
  if (std::ranges::count(allowed, target) == 0) {
    fail(GL_INVALID_ENUM, "the target is {}, but must be one such as {}", enum_name(target),
         enum_name(*allowed.begin()));
  }
  return target;
}

Enum take_any_target(Command& command) {
  return take_target(command, {GL_CONVOLUTION_2D, GL_CONVOLUTION_1D, GL_SEPARABLE_2D});
}

Kernel take_kernel_format(Command& command) {
  const Enum format = command.take_uint();
  for (const auto& [base, first, last, weight_channels] : kFilterFormats) {
    if (format == base || (format >= first && format <= last))
      return {.internal_format = format, .weight_channels = weight_channels};
  }
  fail(GL_INVALID_ENUM, "{} is not a format of a convolution filter", enum_name(format));
}

void set_size(const Command& command, Kernel& kernel, const Extent& extent) {
  require_range("the width", extent.width_px, 0, command.limits().max_kernel_px);
  require_range("the height", extent.height_px, 0, command.limits().max_kernel_px);
  kernel.width_px = extent.width_px;
  kernel.height_px = extent.height_px;
}

ClientFormat take_color_format(Command& command, Direction direction) {
  const ClientFormat format = take_client_format(command, direction);
  if (format.content != Content::Real || format.format == GL_COLOR_INDEX) {
    fail(GL_INVALID_ENUM, "a convolution filter cannot be given as {}", enum_name(format.format));
  }
  return format;
}

void load(Command& command, std::string_view kind, Kernel& kernel, const Blit& source, const Rect& rect) {
  if (rect.empty()) return;
  const ConvolutionParameters& filter = command.context().pixels.modes.convolution[GL_CONVOLUTION_2D];
  kernel.image = command.device()
                     .allocate({GL_RGBA32F, find_format(GL_RGBA32F), {kernel.width_px, kernel.height_px}},
                               "convolution filter", "linear")
                     .image;
  add_transfer(command, kind, aimed(source, {kernel.image}, kernel.image->bounds()),
               {rect, {.scale = filter.scale, .bias = filter.bias}});
}

void define_filter(Command& command) {
  take_target(command, {GL_CONVOLUTION_2D});
  Kernel kernel = take_kernel_format(command);
  const Extent extent{command.take_int(), command.take_int()};
  set_size(command, kernel, extent);
  ClientPixels client{command, Direction::Unpack, take_color_format(command, Direction::Unpack), extent};
  if (client.open()) {
    const Blit source = source_blit(client.view(), Aspect::Color);
    load(command, "upload", kernel, source, source.source_rect);
  }
  command.context().pixels.kernel = std::move(kernel);
}

void copy_filter(Command& command) {
  take_target(command, {GL_CONVOLUTION_2D});
  Kernel kernel = take_kernel_format(command);
  const Rect rect = take_sized_rect(command);
  set_size(command, kernel, {rect.x1 - rect.x0, rect.y1 - rect.y0});
  const Blit source = read_sources(command, Aspect::Color).front();
  require_like_colors(*source.source.image->format, Content::Real);
  load(command, "copy", kernel, source, rect);
  command.context().pixels.kernel = std::move(kernel);
}

template <Enum kTarget>
void define_other_filter(Command& command) {
  take_target(command, {kTarget});
  take_kernel_format(command);
  command.outcome().not_simulated = fmt::format("{} filters are not applied", enum_name(kTarget));
}

template <bool kRobust>
void get_filter(Command& command) {
  const Enum target = take_target(command, {GL_CONVOLUTION_2D, GL_CONVOLUTION_1D});
  const ClientFormat format = take_color_format(command, Direction::Pack);
  const Kernel kernel = target == GL_CONVOLUTION_2D ? command.context().pixels.kernel : Kernel{};
  ClientPixels client{command, Direction::Pack,
                      format,  {kernel.width_px, kernel.height_px},
                      false,   take_capacity<kRobust>(command)};
  if (!kernel.image || !client.open()) return;
  // Luminance and intensity come back as red. Channels that the filter lacks are 0, or 1 for alpha.
  Processing processing{kernel.image->bounds()};
  for (std::size_t channel = 0; channel < kernel.weight_channels.size(); ++channel) {
    if (kernel.weight_channels[channel] == channel) continue;
    processing.transfer.scale[channel] = 0;
    processing.transfer.bias[channel] = channel == 3 ? 1 : 0;
  }
  add_transfer(command, "read-back",
               aimed(source_blit({kernel.image}, Aspect::Color), client.view(), processing.rect), processing);
}

Color* find_color(ConvolutionParameters& filter, Enum name) {
  if (name == GL_CONVOLUTION_FILTER_SCALE) return &filter.scale;
  if (name == GL_CONVOLUTION_FILTER_BIAS) return &filter.bias;
  return name == GL_CONVOLUTION_BORDER_COLOR ? &filter.border_color : nullptr;
}

std::optional<Border> border_of(Enum mode) {
  if (mode == GL_CONSTANT_BORDER) return Border::Constant;
  if (mode == GL_REPLICATE_BORDER) return Border::Replicate;
  if (mode != GL_REDUCE) {
    fail(GL_INVALID_ENUM,
         "the border mode is {}, but must be GL_REDUCE, GL_CONSTANT_BORDER or GL_REPLICATE_BORDER",
         enum_name(mode));
  }
  return std::nullopt;
}

template <Type kType, bool kVector>
void set_parameter(Command& command) {
  ConvolutionParameters& filter = command.context().pixels.modes.convolution[take_any_target(command)];
  const Enum name = command.take_uint();
  if (name == GL_CONVOLUTION_BORDER_MODE) {
    filter.border = border_of(static_cast<Enum>(
        nearest_int(kVector ? command.take_numbers(1, kType).front() : command.take_real())));
    return;
  }
  Color* color = kVector ? find_color(filter, name) : nullptr;
  if (color == nullptr) fail(GL_INVALID_ENUM, "this call cannot set {}", enum_name(name));
  const bool is_normalized = kType == Type::Integer && name == GL_CONVOLUTION_BORDER_COLOR;
  std::ranges::transform(command.take_numbers(color->size(), kType), color->begin(), [&](double number) {
    return static_cast<float>(is_normalized ? std::max(number / INT32_MAX, -1.0) : number);
  });
}

std::vector<double> parameter_values(Command& command, Enum target, Enum name) {
  PixelState& state = command.context().pixels;
  ConvolutionParameters& filter = state.modes.convolution[target];
  if (const Color* color = find_color(filter, name)) return {color->begin(), color->end()};
  const Kernel kernel = target == GL_CONVOLUTION_2D ? state.kernel : Kernel{};
  const auto one = [](auto value) { return std::vector{static_cast<double>(value)}; };
  switch (name) {
    case GL_CONVOLUTION_BORDER_MODE:
      if (!filter.border) return one(GL_REDUCE);
      return one(filter.border == Border::Constant ? GL_CONSTANT_BORDER : GL_REPLICATE_BORDER);
    case GL_CONVOLUTION_FORMAT: return one(kernel.internal_format != 0 ? kernel.internal_format : GL_RGBA);
    case GL_CONVOLUTION_WIDTH: return one(kernel.width_px);
    case GL_CONVOLUTION_HEIGHT: return one(kernel.height_px);
    case GL_MAX_CONVOLUTION_WIDTH:
    case GL_MAX_CONVOLUTION_HEIGHT: return one(command.limits().max_kernel_px);
    default: fail(GL_INVALID_ENUM, "{} is not a parameter of a convolution filter", enum_name(name));
  }
}

template <Enum kType>
void get_parameter(Command& command) {
  const Enum target = take_any_target(command);
  const Enum name = command.take_uint();
  std::vector<Value> values;
  for (const double number : parameter_values(command, target, name)) {
    const double scaled = name == GL_CONVOLUTION_BORDER_COLOR ? number * INT32_MAX : number;
    values.push_back({.kind = Value::Kind::Real, .real = kType == GL_INT ? nearest_int(scaled) : number});
  }
  const Value& output = command.take_pointer();
  const ElementType type{kType, 4};
  command.outcome().answer = judge_elements(
      encode_elements(values, type), type,
      command.items_of(output, output.kind == Value::Kind::Array ? values.size() : 0, Type::Real));
}

}  // namespace

Handlers convolution_calls() {
  return {
      {"glConvolutionFilter2D", define_filter},
      {"glCopyConvolutionFilter2D", copy_filter},
      {"glConvolutionFilter1D", define_other_filter<GL_CONVOLUTION_1D>},
      {"glCopyConvolutionFilter1D", define_other_filter<GL_CONVOLUTION_1D>},
      {"glSeparableFilter2D", define_other_filter<GL_SEPARABLE_2D>},
      {"glGetConvolutionFilter", get_filter<false>},
      {"glGetnConvolutionFilter", get_filter<true>},
      {"glConvolutionParameteri", set_parameter<Type::Integer, false>},
      {"glConvolutionParameterf", set_parameter<Type::Real, false>},
      {"glConvolutionParameteriv", set_parameter<Type::Integer, true>},
      {"glConvolutionParameterfv", set_parameter<Type::Real, true>},
      {"glGetConvolutionParameteriv", get_parameter<GL_INT>},
      {"glGetConvolutionParameterfv", get_parameter<GL_FLOAT>},
  };
}

}  // namespace blitsim::gl
