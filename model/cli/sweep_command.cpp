#include "model/cli/sweep_command.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iostream>

#include "model/cli/set_options.h"
#include "model/process/interrupt.h"
#include "model/process/output_file.h"
#include "model/report/page.h"
#include "model/study/slurm.h"
#include "model/study/summary.h"
#include "model/study/tables.h"

namespace blitsim::cli {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// One line that is redrawn on a terminal, and a line now and then in a log.
study::Progress progress_line(std::size_t total) {
  const bool terminal = isatty(STDERR_FILENO) != 0;
  const Clock::duration period = terminal ? 200ms : 10000ms;
  return [=, start = Clock::now(), last = Clock::now()](std::size_t done) mutable {
    if (done == total && terminal) std::cerr << "\033[K";
    if (done == 0 || done == total || Clock::now() - last < period) return;
    last = Clock::now();
    const auto left = (last - start) / done * (total - done) / 1s;
    std::cerr << fmt::format("{} of {} points, about {}:{:02} left{}", done, total, left / 60, left % 60,
                             terminal ? "\033[K\r" : "\n");
  };
}

study::SlurmJob slurm_job(const SweepArguments& arguments) {
  std::vector<std::string> command{std::filesystem::read_symlink("/proc/self/exe"), "sweep", arguments.study,
                                   "--output=" + arguments.folder};
  if (!arguments.hardware.empty()) command.push_back("--hardware=" + arguments.hardware);
  for (const std::string& setting : arguments.settings) command.push_back("--set=" + setting);
  if (arguments.no_check) command.emplace_back("--no-check");
  if (arguments.timing_only) command.emplace_back("--timing-only");
  command.emplace_back("--task-points");
  return {
      {arguments.partition, arguments.account, arguments.time}, arguments.folder, arguments.jobs, command};
}

/// Points with the same key run once.
std::vector<std::size_t> pending_points(const std::vector<study::Point>& points, const study::Store& store) {
  std::vector<std::size_t> pending;
  std::set<std::string> seen;
  for (std::size_t index = 0; index < points.size(); ++index) {
    const std::string& key = points[index].key;
    if (!seen.insert(key).second || store.find(key).value_or(study::Result{}).settled) continue;
    store.forget(key);
    pending.push_back(index);
  }
  return pending;
}

std::vector<study::Result> run_points(const SweepArguments& arguments, const study::Settings& settings,
                                      const std::vector<study::Point>& points, const study::Store& store) {
  const std::vector<std::size_t> pending = pending_points(points, store);
  std::cerr << fmt::format("running {} of {} points\n", pending.size(), points.size());
  process::defer_interrupts();
  try {
    if (arguments.slurm) {
      study::run_on_slurm(points, pending, slurm_job(arguments), store, progress_line(pending.size()));
    } else {
      study::run_here(points, pending, settings, arguments.jobs, store, progress_line(pending.size()));
    }
  } catch (const process::Interrupted& interruption) {
    std::cerr << error_line(
        "interrupted; the finished points are saved, and the same command goes on from them");
    process::end_by(interruption);
  }
  const study::Result lost{arguments.slurm
                               ? "its Slurm task ended without a result; the logs are in the folder slurm"
                               : "its process was killed, perhaps for lack of memory"};
  std::vector<study::Result> results;
  results.reserve(points.size());
  for (const study::Point& point : points) results.push_back(store.find(point.key).value_or(lost));
  return results;
}

/// Checked before the long run, and written after it.
class Outputs {
 public:
  Outputs(const SweepArguments& arguments, const std::vector<std::string>& inputs)
      : folder_(arguments.folder),
        csv_(folder_ / "results.csv", inputs),
        json_(folder_ / "results.json", inputs),
        page_(folder_ / "report.html", inputs) {
    if (arguments.json_path.empty()) return;
    for (const char* name : {"results.csv", "report.html"}) {
      if (weakly_canonical(absolute(folder_ / name)) ==
          weakly_canonical(std::filesystem::absolute(arguments.json_path)))
        throw input::InputError({"--json"},
                                fmt::format("the sweep's {} goes there; choose another name", name));
    }
    json_copy_.emplace(arguments.json_path, inputs);
  }

  void write(const study::Ranking& ranking) const {
    const std::string json = study::json_of(ranking);
    csv_.write([&](std::ostream& out) { out << study::csv_of(ranking); });
    json_.write([&](std::ostream& out) { out << json; });
    page_.write([&](std::ostream& out) { report::write_page(out, report::Page::Sweep, json); });
    if (json_copy_) json_copy_->write([&](std::ostream& out) { out << json; });
    (json_copy_ && json_copy_->is_standard_output() ? std::cerr : std::cout)
        << study::summary_of(ranking) << "results.csv, results.json and report.html are in "
        << folder_.string() << '\n';
  }

 private:
  std::filesystem::path folder_;
  process::OutputFile csv_;
  process::OutputFile json_;
  process::OutputFile page_;
  std::optional<process::OutputFile> json_copy_;
};

}  // namespace

Status sweep_command(const SweepArguments& arguments) {
  const study::Study study = study::read_study(arguments.study);
  const SetOptions set(arguments.settings);
  const study::Settings settings{arguments.hardware, set.hardware, set.parameters,
                                 !arguments.no_check && !arguments.timing_only, !arguments.timing_only};
  if (!arguments.task_points.empty()) {
    study::run_slurm_task(study, settings, arguments.task_points, study::Store(arguments.folder));
    return kPassed;
  }
  study::Planner planner(study, settings);
  std::vector<study::Point> points;
  points.reserve(study.points());
  for (std::size_t index = 0; index < study.points(); ++index) points.push_back(planner.plan(index));
  planner.check_dumps();
  const study::Store store(arguments.folder);
  const Outputs outputs(arguments, planner.files());
  const study::Ranking ranking = study::rank(study, points, run_points(arguments, settings, points, store));
  outputs.write(ranking);
  return std::ranges::all_of(ranking.results, &study::Result::ok) ? kPassed : kCheckFailed;
}

}  // namespace blitsim::cli
