#include "model/cli/compare_command.h"

#include <ostream>

#include "model/cli/outputs.h"
#include "model/report/comparison.h"

namespace blitsim::cli {

Status compare_command(const CompareArguments& arguments) {
  const Outputs outputs(arguments.json_path, {arguments.before_path, arguments.after_path});
  const report::SavedResults before = report::read_results(arguments.before_path);
  const report::SavedResults after = report::read_results(arguments.after_path);
  const report::Comparison comparison = report::compare(before, after, arguments.threshold_percent);
  outputs.terminal() << report::summary(comparison);
  outputs.write_json([&](std::ostream& out) { report::write_json(out, comparison); });
  return comparison.passed() ? kPassed : kCheckFailed;
}

}  // namespace blitsim::cli
