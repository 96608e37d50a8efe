#include "model/cli/run_command.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <optional>
#include <sstream>

#include "model/cli/set_options.h"
#include "model/hardware/load.h"
#include "model/platform/simulate.h"
#include "model/process/child.h"
#include "model/process/output_file.h"
#include "model/report/json.h"
#include "model/report/progress_bar.h"
#include "model/report/summary.h"
#include "model/scenario/open.h"
#include "model/trace/writer.h"

namespace blitsim::cli {
namespace {

/// From a child to its parent only: the JSON file is one that the child's input needs.
constexpr int kOutputRefused = kBadInput + 1;

/// An input that has been read and found good.
struct Task {
  std::string path;
  std::unique_ptr<scenario::Workload> workload;
  hardware::Description hardware;
};

/// Whether two names lead to one place, which need not exist yet.
bool same_place(const std::filesystem::path& a, const std::filesystem::path& b) {
  std::error_code ignored;
  const auto resolve = [&](const auto& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  };
  return resolve(a) == resolve(b);
}

class Run {
 public:
  /// Refuses at once what would be wrong for every input.
  explicit Run(const RunArguments& arguments) : arguments_(arguments), set_(arguments.settings) {
    if (!arguments.hardware.empty())
      given_hardware_ = hardware::load({arguments.hardware, {}, set_.hardware});
    if (!arguments.json_path.empty()) json_.emplace(arguments.json_path, arguments.inputs);
    if (!arguments.memory_trace_path.empty()) prepare_memory_trace();
  }

  [[nodiscard]] Status one() const {
    const Task task = open(arguments_.inputs.front());
    protect_files_of(task);
    const platform::Results results = simulate(task, arguments_.dump_folder);
    if (json_) {
      json_->write([&](std::ostream& out) {
        report::write_json(out, task.path, results, task.hardware);
        out << '\n';
      });
    }
    return results.passed() ? kPassed : kCheckFailed;
  }

  [[nodiscard]] Status several() const {
    std::vector<process::Outcome> outcomes;
    for (std::size_t index = 0; index < arguments_.inputs.size(); ++index) {
      outcomes.push_back(run_apart(index));
      terminal() << '\n';
    }
    const auto passed = std::ranges::count(outcomes, kPassed, &process::Outcome::status);
    terminal() << fmt::format("{} passed, {} failed\n", passed, std::ssize(outcomes) - passed);
    if (json_) {
      json_->write([&](std::ostream& out) {
        for (const process::Outcome& outcome : outcomes)
          out << (&outcome == outcomes.data() ? "[\n" : ",\n") << outcome.text;
        out << "\n]\n";
      });
    }
    return static_cast<Status>(std::ranges::max_element(outcomes, {}, &process::Outcome::status)->status);
  }

 private:
  void prepare_memory_trace() {
    const std::string& path = arguments_.memory_trace_path;
    if (arguments_.inputs.size() > 1)
      throw input::InputError({"--memory-trace"}, "holds the traffic of one input; run each on its own");
    trace_format_ = trace::choose_format(arguments_.memory_trace_format, path);
    memory_trace_.emplace(path, arguments_.inputs);
    // A process has one draft in a folder at a time, and the trace's is open while images are dumped.
    if (!arguments_.dump_folder.empty() && !memory_trace_->is_standard_output() &&
        same_place(std::filesystem::path(path).parent_path() / "any", arguments_.dump_folder + "/any"))
      throw input::InputError({"--memory-trace"}, "cannot be in the folder of --dump; choose another");
    if (json_ && same_place(path, arguments_.json_path))
      throw input::InputError({"--memory-trace"}, "--json goes to the same place; choose another name");
  }

  [[nodiscard]] std::ostream& terminal() const {
    const auto takes_it = [](const auto& file) { return file && file->is_standard_output(); };
    return takes_it(json_) || takes_it(memory_trace_) ? std::cerr : std::cout;
  }

  [[nodiscard]] Task open(const std::string& path) const {
    scenario::Input input = scenario::open_input(path, set_.parameters);
    return {path, std::move(input.workload),
            given_hardware_ ? *given_hardware_ : hardware::load({"", input.hardware, set_.hardware})};
  }

  void protect_files_of(const Task& task) const {
    if (json_) json_->refuse_if_among(task.hardware.files);
    if (memory_trace_) memory_trace_->refuse_if_among(task.hardware.files);
  }

  [[nodiscard]] platform::Results simulate_and_trace(const Task& task, platform::Options options) const {
    if (!memory_trace_) return platform::simulate(*task.workload, task.hardware, options);
    platform::Results results;
    memory_trace_->write([&](std::ostream& out) {
      options.on_burst = [&](Cycle cycle, std::uint64_t address, bool write) {
        trace::write_line(out, trace_format_, {cycle, address, write});
      };
      results = platform::simulate(*task.workload, task.hardware, options);
    });
    return results;
  }

  [[nodiscard]] platform::Results simulate(const Task& task, const std::string& dump_folder) const {
    if (!dump_folder.empty()) process::prepare_output_folder(dump_folder);
    platform::Options options{.check = !arguments_.no_check && !arguments_.timing_only,
                              .move_pixels = !arguments_.timing_only,
                              .dump_folder = dump_folder};
    std::optional<report::ProgressBar> bar;
    if (isatty(STDERR_FILENO) != 0) {
      bar.emplace(std::cerr);
      options.on_progress = [&bar](double share) { bar->update(share); };
    }
    platform::Results results = simulate_and_trace(task, std::move(options));
    bar.reset();
    terminal() << report::summary(results, task.hardware) << std::flush;
    return results;
  }

  /// Numbered, because two inputs may have the same name.
  [[nodiscard]] std::string dump_folder_of(std::size_t index) const {
    if (arguments_.dump_folder.empty()) return "";
    const std::string name = std::filesystem::path(arguments_.inputs[index]).stem();
    return fmt::format("{}/{}-{}", arguments_.dump_folder, index + 1, name);
  }

  /// Runs an input in a process of its own. The outcome's text is its JSON.
  [[nodiscard]] process::Outcome run_apart(std::size_t index) const {
    const std::string& path = arguments_.inputs[index];
    process::Outcome outcome = process::run_in_child([&] {
      try {
        return run_here(index);
      } catch (const input::InputError& error) {
        return failure(path, kBadInput, error.what());
      }
    });
    if (outcome.crashed) return failure(path, kCheckFailed, path + ": " + outcome.text);
    if (outcome.status == kOutputRefused) throw input::InputError({}, outcome.text);
    return outcome;
  }

  [[nodiscard]] process::Outcome run_here(std::size_t index) const {
    const Task task = open(arguments_.inputs[index]);
    try {
      protect_files_of(task);
    } catch (const input::InputError& error) {
      return {kOutputRefused, error.what()};
    }
    const platform::Results results = simulate(task, dump_folder_of(index));
    std::ostringstream json;
    if (json_) report::write_json(json, task.path, results, task.hardware);
    return {results.passed() ? kPassed : kCheckFailed, std::move(json).str()};
  }

  static process::Outcome failure(const std::string& path, Status status, const std::string& message) {
    std::cerr << error_line(message);
    std::ostringstream json;
    report::write_json_error(json, path, message);
    return {status, json.str()};
  }

  const RunArguments& arguments_;
  SetOptions set_;
  std::optional<hardware::Description> given_hardware_;
  std::optional<process::OutputFile> json_;
  std::optional<process::OutputFile> memory_trace_;
  trace::Format trace_format_ = trace::Format::Dramsim3;
};

}  // namespace

Status run_command(const RunArguments& arguments) {
  const Run run(arguments);
  return arguments.inputs.size() == 1 ? run.one() : run.several();
}

}  // namespace blitsim::cli
