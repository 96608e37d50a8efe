#include "reference/gl/frontend.h"

#include "reference/gl/error.h"
#include "reference/gl/execute.h"

namespace blitsim::gl {
namespace {

Attachment make_buffer(Device& device, const FramebufferSpec& spec, const Format* format,
                       std::string_view part) {
  const Storage storage{format->internal_format,
                        format,
                        {spec.width_px, spec.height_px},
                        spec.samples > 1 ? device.grant_samples(spec.samples) : 1};
  const std::string label = fmt::format("{} {}", spec.label.empty() ? "window" : spec.label, part);
  return {std::make_shared<Renderbuffer>(Renderbuffer{0, device.allocate(storage, label, spec.tiling)})};
}

void add_depth_stencil(Device& device, const FramebufferSpec& spec, Framebuffer& framebuffer) {
  const Format* format = spec.depth_stencil;
  if (format == nullptr) return;
  const Attachment buffer = make_buffer(device, spec, format, format->depth.bits != 0 ? "depth" : "stencil");
  if (format->depth.bits != 0) framebuffer.depth = buffer;
  if (format->stencil.bits != 0) framebuffer.stencil = buffer;
}

Framebuffer make_window(Device& device, const FramebufferSpec& spec) {
  const std::array<std::pair<const char*, bool>, kWindowColorBuffers> buffers{{
      {"front", true},
      {"front right", spec.stereo},
      {"back", spec.double_buffered},
      {"back right", spec.stereo && spec.double_buffered},
  }};
  Framebuffer window{.default_extent = {spec.width_px, spec.height_px}};
  for (const auto& [part, wanted] : buffers) {
    const bool present = wanted && !spec.colors.empty();
    window.colors.push_back(present ? make_buffer(device, spec, spec.colors.front(), part) : Attachment{});
  }
  add_depth_stencil(device, spec, window);
  return window;
}

Framebuffer make_shorthand(Device& device, ObjectName name, const FramebufferSpec& spec) {
  Framebuffer framebuffer = empty_framebuffer(name, device.limits());
  if (spec.colors.size() > framebuffer.colors.size()) {
    throw MalformedCall{fmt::format("'{}' has {} colour buffers, but the most is {}", spec.label,
                                    spec.colors.size(), framebuffer.colors.size())};
  }
  framebuffer.label = spec.label;
  if (spec.colors.empty() && spec.depth_stencil == nullptr) {
    framebuffer.default_extent = {spec.width_px, spec.height_px, 0};
    framebuffer.default_samples = spec.samples > 1 ? spec.samples : 0;
  }
  framebuffer.draw_buffers.clear();
  for (std::size_t index = 0; index < spec.colors.size(); ++index) {
    framebuffer.colors[index] = make_buffer(device, spec, spec.colors[index], fmt::format("color {}", index));
    framebuffer.draw_buffers.push_back(ColorSet{1} << index);
  }
  if (spec.colors.empty()) framebuffer.read_buffer = 0;
  add_depth_stencil(device, spec, framebuffer);
  return framebuffer;
}

/// False if `make` runs out of memory. Anything else that GL would refuse is bad input here.
template <typename Make>
bool fits(const Make& make) {
  try {
    make();
    return true;
  } catch (const Error& error) {
    if (error.code() != GL_OUT_OF_MEMORY) throw MalformedCall{error.what()};
    return false;
  }
}

/// Gives a context's framebuffer 0 the buffers of `window`. The choice of draw and read buffers is the
/// context's, so it stays for as long as it names a buffer that exists.
void present(const Framebuffer& window, Framebuffer& view) {
  view.colors = window.colors;
  view.depth = window.depth;
  view.stencil = window.stencil;
  view.default_extent = window.default_extent;
  const ColorSet existing = window.attached_colors();
  const auto is_stale = [existing](ColorSet set) { return set != 0 && (set & existing) == 0; };
  if (existing == 0) return;
  if (is_stale(view.read_buffer)) view.read_buffer = kFrontLeft;
  if (std::ranges::any_of(view.draw_buffers, is_stale)) view.draw_buffers = {kFrontLeft | kFrontRight};
}

}  // namespace

struct Frontend::State {
  Device device;
  std::map<Handle, Framebuffer> windows;
  std::map<Handle, std::shared_ptr<Context>> contexts;
  std::shared_ptr<Context> current;  ///< It outlives its handle for as long as it is current.
  Handle draw_window = 0;
  Handle read_window = 0;

  /// Only the current context holds on to the buffers of windows.
  void show_windows(Handle draw, Handle read) {
    if (!current) return;
    const Framebuffer none;
    const auto window_of = [&](Handle handle) -> const Framebuffer& {
      const auto found = windows.find(handle);
      return found == windows.end() ? none : found->second;
    };
    present(window_of(draw), current->draw_window);
    present(window_of(read), current->read_window);
    const Extent& extent = current->draw_window.default_extent;
    if (!current->scissor_box && !extent.empty())
      current->scissor_box = {0, 0, extent.width_px, extent.height_px};
  }

  [[nodiscard]] Context& require_context() const {
    if (!current) throw MalformedCall{"no GL context is current"};
    return *current;
  }
};

Frontend::Frontend(const Limits& limits, ImageAllocator& allocator)
    : state_{std::make_unique<State>(State{Device{limits, allocator}})} {}

Frontend::~Frontend() = default;

void Frontend::create_context(Handle context, Api api, Handle share) {
  const auto sharer = find_object(state_->contexts, share);
  auto made = std::make_shared<Context>();
  made->api = api;
  made->shared = sharer ? sharer->shared : std::make_shared<ShareGroup>();
  made->draw_window.draw_buffers = {kBackLeft | kBackRight};
  made->read_window.read_buffer = kBackLeft;
  made->framebuffer_srgb = api == Api::Gles3;
  made->color_masks.fill({true, true, true, true});
  state_->contexts[context] = std::move(made);
}

void Frontend::destroy_context(Handle context) { state_->contexts.erase(context); }

bool Frontend::define_window(Handle window, const FramebufferSpec& spec) {
  const bool shown = window == state_->draw_window || window == state_->read_window;
  // The old buffers go first, so that the new ones may take their memory.
  state_->windows.erase(window);
  if (shown) state_->show_windows(0, 0);
  const bool made = fits([&] { state_->windows.emplace(window, make_window(state_->device, spec)); });
  if (shown) state_->show_windows(state_->draw_window, state_->read_window);
  return made;
}

void Frontend::destroy_window(Handle window) { state_->windows.erase(window); }

void Frontend::make_current(Handle context, Handle draw_window, Handle read_window) {
  state_->show_windows(0, 0);
  state_->current = find_object(state_->contexts, context);
  state_->draw_window = draw_window;
  state_->read_window = read_window;
  state_->show_windows(draw_window, read_window);
}

bool Frontend::create_framebuffer(ObjectName name, const FramebufferSpec& spec) {
  Context& context = state_->require_context();
  return fits([&] {
    context.framebuffers[name] = std::make_shared<Framebuffer>(make_shorthand(state_->device, name, spec));
  });
}

Outcome Frontend::execute(const Call& call) {
  if (!state_->current) return {.handled = false};
  return execute_call(call, *state_->current, state_->device);
}

std::optional<ImageView> Frontend::presented_image(Handle window) const {
  const auto found = state_->windows.find(window != 0 ? window : state_->draw_window);
  if (found == state_->windows.end()) return std::nullopt;
  const auto shown = found->second.select(found->second.main_window_buffer());
  if (shown.empty() || shown.front()->storage()->samples > 1) return std::nullopt;
  return shown.front()->view();
}

AttachedImage Frontend::find_attachment(ObjectName framebuffer, Enum attachment) const {
  const Context& context = state_->require_context();
  if (framebuffer == 0) {
    if (context.draw_window.default_extent.empty())
      throw MalformedCall{"framebuffer 0 is the window, and there is none"};
    return attached_image(context.draw_window, attachment);
  }
  const auto object = find_object(context.framebuffers, framebuffer);
  if (!object)
    throw MalformedCall{fmt::format("framebuffer {} does not exist; create or bind it first", framebuffer)};
  return attached_image(*object, attachment);
}

}  // namespace blitsim::gl
