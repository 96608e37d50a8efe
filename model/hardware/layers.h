#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "model/hardware/settings.h"

namespace blitsim::hardware {

/// Settings laid over each other, from the default preset up. It remembers where each value came from.
class Layers {
 public:
  void add(const Settings& settings);

  /// The values as given: they may not suit each other yet.
  [[nodiscard]] const Description& top() const { return states_.back(); }
  /// The hardware for which a key's value was chosen: that of its own layer.
  [[nodiscard]] const Description& context_of(std::string_view key) const { return states_[layer_of(key)]; }
  /// From 1; 0 if no layer gives the key.
  [[nodiscard]] std::size_t layer_of(std::string_view key) const;

  /// Throws InputError about a key. If a later layer changed the key's section, the fault is placed there.
  [[noreturn]] void fail(std::string_view key, const std::string& cause) const;

 private:
  struct Origin {
    std::size_t layer = 0;
    input::Location where;
  };

  void forget_power_of_other_standard(const Settings& settings, Description& hardware);

  std::vector<Description> states_{1};
  std::map<std::string_view, Origin> origins_;
};

}  // namespace blitsim::hardware
