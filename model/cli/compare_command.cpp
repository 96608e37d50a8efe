#include "model/cli/compare_command.h"

#include <iostream>
#include <optional>

#include "model/process/output_file.h"
#include "model/report/comparison.h"

namespace blitsim::cli {

Status compare_command(const CompareArguments& arguments) {
  std::optional<process::OutputFile> json;
  if (!arguments.json_path.empty()) {
    json.emplace(arguments.json_path, std::vector{arguments.before_path, arguments.after_path});
  }
  const report::SavedResults before = report::read_results(arguments.before_path);
  const report::SavedResults after = report::read_results(arguments.after_path);
  const report::Comparison comparison = report::compare(before, after, arguments.threshold_percent);
  (json && json->is_standard_output() ? std::cerr : std::cout) << report::summary(comparison);
  if (json) {
    json->write([&](std::ostream& out) {
      report::write_json(out, comparison);
      out << '\n';
    });
  }
  return comparison.passed() ? kPassed : kCheckFailed;
}

}  // namespace blitsim::cli
