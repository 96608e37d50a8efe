#include "model/cli/dram_command.h"

#include <iostream>
#include <optional>

#include "model/hardware/load.h"
#include "model/process/output_file.h"
#include "model/report/playback.h"

namespace blitsim::cli {

Status dram_command(const DramArguments& arguments) {
  const hardware::Description hardware = hardware::load({arguments.hardware, {}, arguments.settings});
  std::optional<process::OutputFile> json;
  if (!arguments.json_path.empty()) {
    json.emplace(arguments.json_path, hardware.files);
    json->refuse_if_among({arguments.trace == "-" ? "/dev/stdin" : arguments.trace});
  }
  const trace::Playback playback = trace::play(arguments.trace, hardware.memory);
  (json && json->is_standard_output() ? std::cerr : std::cout) << report::summary(playback, hardware);
  if (json) {
    json->write([&](std::ostream& out) {
      report::write_json(out, arguments.trace, playback, hardware);
      out << '\n';
    });
  }
  return kPassed;
}

}  // namespace blitsim::cli
