#pragma once

#include <string_view>

#include "reference/gl/format.h"

// What can be told of a call from its name alone.
namespace blitsim::gl {

/// It renders with the 3D pipeline. glBegin and glEnd have handlers instead.
[[nodiscard]] bool is_draw(std::string_view name);

/// It adds a vertex between glBegin and glEnd, or may.
[[nodiscard]] bool is_vertex(std::string_view name);

/// It waits for all work.
[[nodiscard]] bool is_wait(std::string_view name);

/// An open display list stores it. Only for calls that the front end handles.
[[nodiscard]] bool is_listable(std::string_view name);

/// Why a call that has no handler matters to pixels. Empty if it does not.
[[nodiscard]] std::string_view missed_work(std::string_view name);

/// It has a handler, but some of its errors depend on state that the front end does not keep.
[[nodiscard]] bool is_partly_checked(std::string_view name);

/// Whether GL lets a call raise `error` for a reason that the front end does not see.
[[nodiscard]] bool may_raise_unseen(std::string_view name, Enum error);

}  // namespace blitsim::gl
