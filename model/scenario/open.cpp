#include "model/scenario/open.h"

#include "model/scenario/scenario.h"

namespace blitsim::scenario {

Input open_input(const std::string& path, const std::map<std::string, std::string>& parameter_overrides) {
  return read_scenario(input::load_yaml(path), parameter_overrides);
}

}  // namespace blitsim::scenario
