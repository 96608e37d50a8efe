#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reference/gl/format.h"

// Names, numbers and signatures from the Khronos registry. The GL_* constants are in the generated
// "reference/gl/enums.h".
namespace blitsim::gl {

/// The number of an enum such as "GL_RGBA8".
[[nodiscard]] std::optional<std::int64_t> find_enum(std::string_view name);

/// The usual name of an enum, or its number in hexadecimal.
[[nodiscard]] std::string enum_name(Enum value);

/// The parameter names of a command such as "glClear", in order. Nothing if GL has no such command.
[[nodiscard]] std::optional<std::vector<std::string_view>> find_parameters(std::string_view command);

/// Like find_parameters, but each with its type: "const GLenum *bufs".
[[nodiscard]] std::optional<std::vector<std::string_view>> find_declarations(std::string_view command);

/// A command as C declares it: "glClear(GLbitfield mask)". Just the name if GL has no such command.
[[nodiscard]] std::string signature(std::string_view command);

/// For suggestions.
[[nodiscard]] std::vector<std::string_view> all_enum_names();
[[nodiscard]] std::vector<std::string_view> all_command_names();

}  // namespace blitsim::gl
