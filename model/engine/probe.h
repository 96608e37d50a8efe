#pragma once

#include <functional>

#include "model/clock/cycle.h"

namespace blitsim::engine {

/// Tells a listener when a level changes: a unit's being busy, or the depth of a queue. Changes do not come
/// in the order of time.
struct Probe {
  std::function<void(Cycle, int change)> listener;

  void step(Cycle cycle, int change) const {
    if (listener) listener(cycle, change);
  }
  /// Raises the level for the `cycles` before `end_cycle`.
  void span(Cycle cycles, Cycle end_cycle) const {
    if (!listener) return;
    listener(end_cycle - cycles, 1);
    listener(end_cycle, -1);
  }
};

}  // namespace blitsim::engine
