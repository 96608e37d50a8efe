#include "model/scenario/open.h"

#include "model/input/text.h"
#include "model/scenario/dump_reader.h"
#include "model/scenario/recording.h"
#include "model/scenario/scenario.h"

namespace blitsim::scenario {

Input open_input(const std::string& path, const std::map<std::string, std::string>& parameter_overrides) {
  Source source(path);
  if (!is_recording(source)) {
    return read_scenario(input::parse_yaml(input::read_text({source.path(), path}), path),
                         parameter_overrides);
  }
  if (!parameter_overrides.empty()) {
    throw input::InputError({path}, "a recording has no parameters, so " +
                                        input::quote(parameter_overrides.begin()->first) + " cannot be set");
  }
  return {open_recording(std::move(source))};
}

}  // namespace blitsim::scenario
