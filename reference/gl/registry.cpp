#include "reference/gl/registry.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "reference/gl/registry_tables.h"

namespace blitsim::gl {
namespace {

template <typename Row>
const Row* find_row(std::span<const Row> rows, std::string_view name) {
  const auto row =
      std::ranges::lower_bound(rows, name, {}, [](const Row& r) { return std::string_view{r.name}; });
  return row != rows.end() && row->name == name ? &*row : nullptr;
}

template <typename Row>
std::vector<std::string_view> names_of(std::span<const Row> rows) {
  std::vector<std::string_view> names;
  std::ranges::transform(rows, std::back_inserter(names), &Row::name);
  return names;
}

/// "const GLfloat *v" and "GLfloat v[2]" both declare v.
std::string_view declared_name(std::string_view declaration) {
  declaration = declaration.substr(0, declaration.find('['));
  return declaration.substr(declaration.find_last_of(" *") + 1);
}

}  // namespace

std::optional<std::int64_t> find_enum(std::string_view name) {
  const auto* row = find_row<tables::EnumRow>(tables::kEnumsByName, name);
  return row != nullptr ? std::optional<std::int64_t>{row->value} : std::nullopt;
}

std::string enum_name(Enum value) {
  const auto* row = std::ranges::lower_bound(tables::kEnumsByValue, value, {}, &tables::EnumRow::value);
  return row != std::end(tables::kEnumsByValue) && row->value == value ? row->name
                                                                       : fmt::format("0x{:04X}", value);
}

std::optional<std::vector<std::string_view>> find_declarations(std::string_view command) {
  const auto* row = find_row<tables::CommandRow>(tables::kCommands, command);
  if (row == nullptr) return std::nullopt;
  constexpr std::string_view kSeparator = ", ";
  std::vector<std::string_view> declarations;
  for (std::string_view rest = row->parameters; !rest.empty();) {
    declarations.push_back(rest.substr(0, rest.find(kSeparator)));
    rest.remove_prefix(std::min(declarations.back().size() + kSeparator.size(), rest.size()));
  }
  return declarations;
}

std::optional<std::vector<std::string_view>> find_parameters(std::string_view command) {
  auto parameters = find_declarations(command);
  if (parameters) std::ranges::transform(*parameters, parameters->begin(), declared_name);
  return parameters;
}

std::string signature(std::string_view command) {
  const auto* row = find_row<tables::CommandRow>(tables::kCommands, command);
  return row != nullptr ? fmt::format("{}({})", command, row->parameters) : std::string{command};
}

std::vector<std::string_view> all_enum_names() { return names_of<tables::EnumRow>(tables::kEnumsByName); }

std::vector<std::string_view> all_command_names() { return names_of<tables::CommandRow>(tables::kCommands); }

}  // namespace blitsim::gl
