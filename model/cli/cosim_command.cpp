#include "model/cli/cosim_command.h"

#include <filesystem>
#include <ostream>

#include "model/cli/batch.h"
#include "model/cosim/cosimulate.h"
#include "model/process/interrupt.h"
#include "model/report/json.h"
#include "model/report/summary.h"

namespace blitsim::cli {
namespace {

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_other(path, ignored);
}

cosim::Comparison cosimulate(const Batch& batch, const Task& task, cosim::RtlOptions rtl,
                             const process::OutputFile* waves) {
  // Each child opens the input anew, or they would share a position in the file.
  const auto open = [&] { return batch.open(task.index).workload; };
  if (waves == nullptr) return cosim::cosimulate(open, task.hardware, rtl);
  cosim::Comparison comparison;
  waves->write_by_name([&](const std::string& draft) {
    const process::TemporaryPath scratch_of_fst_writer(draft + ".hier");
    rtl.waves_path = draft;
    comparison = cosim::cosimulate(open, task.hardware, rtl);
  });
  return comparison;
}

}  // namespace

Status cosim_command(const CosimArguments& arguments) {
  for (const std::string& path : arguments.inputs) {
    if (is_stream(path)) throw input::InputError({path}, "cosim reads its input twice; save it in a file");
  }
  Batch batch(arguments, report::Page::Cosim, "rtl");
  const cosim::RtlOptions& rtl = arguments.rtl;
  const process::OutputFile* waves = nullptr;
  if (!rtl.waves_path.empty()) {
    if (is_stream(rtl.waves_path))
      throw input::InputError({"--waves"}, "FST cannot be streamed; name a file");
    waves = &batch.add_output("--waves", rtl.waves_path, "waves");
    waves->refuse_if_among({rtl.core_path});
  }
  for (const std::string& path : {arguments.json_path, arguments.report_path}) {
    if (!path.empty()) process::OutputFile(path, {rtl.core_path});
  }

  return batch.run([&](const Task& task) -> TaskResult {
    cosim::Comparison comparison = cosimulate(batch, task, rtl, waves);
    batch.terminal() << report::summary(comparison, task.hardware) << std::flush;
    return {comparison.checks.passed(), [&task, comparison = std::move(comparison)](std::ostream& out) {
              report::write_json(out, task.path, comparison, task.hardware);
            }};
  });
}

}  // namespace blitsim::cli
