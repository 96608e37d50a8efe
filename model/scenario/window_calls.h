#pragma once

#include "model/scenario/window_system.h"
#include "reference/gl/call.h"

namespace blitsim::scenario {

/// Carries out a call of GLX, EGL or WGL. Does nothing if it failed, or is of no concern to the engine.
void play_window_call(const gl::Call& call, WindowSystem& system);

}  // namespace blitsim::scenario
