#pragma once

#include <algorithm>
#include <array>
#include <type_traits>

#include "model/hardware/keys.h"

namespace blitsim::hardware {

/// Adds keys that are stored in the members of one struct. `Find` gives a pointer to it from a Description,
/// const or not.
template <typename Find>
class Section {
 public:
  Section(std::vector<Key>& table, std::string_view prefix, Find find)
      : table_(table), prefix_(prefix), find_(find) {}

  template <typename Part, typename Number>
  void number(const char* name, Number Part::*member, Type type, Range range, const char* unit,
              const char* description) {
    add({name, type, range, unit, description}, member);
  }

  template <typename Part>
  void boolean(const char* name, bool Part::*member, const char* description) {
    add({name, Type::Boolean, {}, "", description}, member);
  }

  template <typename Part>
  void text(const char* name, std::string Part::*member, const char* description) {
    add({name, Type::Text, {}, "", description}, member);
  }

  /// `choices` are in the order of the enumeration.
  template <typename Part, typename Stored>
  void choice(const char* name, Stored Part::*member, const input::Names& choices, const char* description) {
    add({name, std::is_enum_v<Stored> ? Type::Choice : Type::Ordering, {}, "", description, choices}, member);
  }

  template <typename Part>
  void subset(const char* name, std::vector<std::string> Part::*member, const input::Names& choices,
              const char* description) {
    add({name, Type::Subset, {}, "", description, choices}, member);
  }

 private:
  template <typename Stored>
  static Value to_value(const Stored& stored, const input::Names& choices) {
    if constexpr (std::is_enum_v<Stored>) {
      return std::string(choices[static_cast<std::size_t>(stored)]);
    } else {
      return stored;
    }
  }
  template <typename Enum, std::size_t kCount>
  static Value to_value(const std::array<Enum, kCount>& stored, const input::Names& choices) {
    std::vector<std::string> names(kCount);
    std::ranges::transform(stored, names.begin(),
                           [&](Enum item) { return choices[static_cast<std::size_t>(item)]; });
    return names;
  }

  template <typename Stored>
  static void store(Stored& stored, const Value& value, const input::Names& choices) {
    if constexpr (std::is_enum_v<Stored>) {
      stored =
          static_cast<Stored>(std::ranges::find(choices, std::get<std::string>(value)) - choices.begin());
    } else {
      stored = std::get<Stored>(value);
    }
  }
  template <typename Enum, std::size_t kCount>
  static void store(std::array<Enum, kCount>& stored, const Value& value, const input::Names& choices) {
    for (std::size_t i = 0; i < kCount; ++i)
      store(stored[i], std::get<std::vector<std::string>>(value)[i], choices);
  }

  template <typename Part, typename Stored>
  void add(Key key, Stored Part::*member) {
    key.name.insert(0, prefix_);
    key.get = [find = find_, member, choices = key.choices](const Description& hardware) {
      const Part* const part = find(hardware);
      return part != nullptr ? std::optional(to_value(part->*member, choices)) : std::nullopt;
    };
    key.set = [find = find_, member, choices = key.choices](Description& hardware, const Value& value) {
      store(find(hardware)->*member, value, choices);
    };
    table_.push_back(std::move(key));
  }

  std::vector<Key>& table_;
  std::string_view prefix_;
  Find find_;
};

}  // namespace blitsim::hardware
