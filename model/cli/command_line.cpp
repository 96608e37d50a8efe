// The only file that includes CLI11, which is slow to compile.

#include "model/cli/command_line.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>

#include "model/cli/compare_command.h"
#include "model/cli/cosim_command.h"
#include "model/cli/dram_command.h"
#include "model/cli/import_command.h"
#include "model/cli/init_command.h"
#include "model/cli/layout_command.h"
#include "model/cli/listings.h"
#include "model/cli/run_command.h"
#include "model/cli/sweep_command.h"
#include "model/cli/usage_examples.h"
#include "model/hardware/presets.h"
#include "model/input/input_error.h"
#include "model/input/suggest.h"
#include "model/input/text.h"
#include "model/report/version.h"
#include "model/surface/tiling.h"

namespace blitsim::cli {
namespace {

/// An unset shell variable must not pass for an option that was left out.
std::string refuse_empty(const std::string& value) { return value.empty() ? "the value is empty" : ""; }

template <typename Arguments>
void add_shared_options(CLI::App& command, Arguments& arguments, const char* set_help) {
  command
      .add_option("--hardware", arguments.hardware,
                  "A hardware file, or a preset: " + CLI::detail::join(hardware::preset_names(), ", "))
      ->type_name("NAME_OR_FILE")
      ->check(refuse_empty);
  command.add_option("--set", arguments.settings, set_help)->type_name("KEY=VALUE")->allow_extra_args(false);
  command.add_option("--json", arguments.json_path, "Write the results as JSON; - is standard output")
      ->type_name("FILE")
      ->check(refuse_empty);
}

void add_input_options(CLI::App& command, InputArguments& arguments) {
  command
      .add_option("INPUT", arguments.inputs,
                  "A scenario, an example's name, an apitrace .trace, or the text of its dump")
      ->required()
      ->type_name("FILE");
  add_shared_options(command, arguments,
                     "Override a hardware key, or parameters.NAME of a scenario; repeatable");
  command.add_option("--report", arguments.report_path, "Write a report as one HTML file that works offline")
      ->type_name("FILE")
      ->check(refuse_empty);
}

CLI::App* add_run(CLI::App& app, RunArguments& arguments) {
  CLI::App* run =
      app.add_subcommand("run", "Simulate scenarios or apitrace recordings, and check every pixel");
  add_input_options(*run, arguments);
  run->add_option("--dump", arguments.dump_folder, "Save each image that the engine wrote as a PNG file")
      ->type_name("FOLDER")
      ->check(refuse_empty);
  run->add_option("--memory-trace", arguments.memory_trace_path,
                  "Write the engine's DRAM bursts for a DRAM simulator; - is standard output")
      ->type_name("FILE")
      ->check(refuse_empty);
  run->add_option(
         "--memory-trace-format", arguments.memory_trace_format,
         "dramsim3, ramulator or dramsys; by default dramsys for a .stl file, and otherwise dramsim3")
      ->type_name("NAME")
      ->check(refuse_empty)
      ->needs("--memory-trace");
  run->add_option("--timeline", arguments.timeline_path,
                  "Write a trace of units, queues and channels for Perfetto")
      ->type_name("FILE")
      ->check(refuse_empty);
  run->add_flag("--explain", arguments.explain, "Rerun with each resource doubled, and rank the gains");
  run->add_flag("--no-check", arguments.no_check, "Skip the comparison with the reference");
  run->add_flag("--timing-only", arguments.timing_only,
                "Move no pixel data; the cycles are the same, but for compression")
      ->excludes("--dump");
  return run;
}

/// CLI11's own conversions let a negative number wrap, and its ranges let NaN through.
template <typename Number>
void add_number(CLI::App& command, const char* name, Number& number, Number least, Number most,
                const char* help) {
  const auto store = [=, &number](const std::string& text) {
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    if (error == std::errc{} && stop == end && number >= least && number <= most) return;
    throw input::InputError(
        {name}, fmt::format("expected a number from {} to {}, not {}", least, most, input::quote(text)));
  };
  command.add_option_function<std::string>(name, store, help)
      ->type_name(std::is_integral_v<Number> ? "N" : "SHARE");
}

CLI::App* add_cosim(CLI::App& app, CosimArguments& arguments) {
  CLI::App* cosim =
      app.add_subcommand("cosim", "Run the same work on the RTL core and on the model, and compare them");
  add_input_options(*cosim, arguments);
  cosim::RtlOptions& rtl = arguments.rtl;
  cosim->add_option("--core", rtl.core_path, "A core from scripts/build-core; by default the hardware's")
      ->type_name("FILE")
      ->check(refuse_empty);
  add_number(*cosim, "--axi-stalls", rtl.stall_share, 0.0, 0.9,
             "Stall each AXI channel in this share of the clocks, up to 0.9, and reorder responses");
  add_number<std::uint64_t>(*cosim, "--seed", rtl.seed, 0, UINT64_MAX, "Of the stalls; 1 by default");
  cosim->add_option("--waves", rtl.waves_path, "Record the core's signals during one operation")
      ->type_name("FILE.fst")
      ->check(refuse_empty);
  add_number<std::size_t>(*cosim, "--waves-operation", rtl.waves_operation, 1, UINT32_MAX,
                          "The operation to record, from 1; by default the first on the core");
  cosim->get_option("--waves-operation")->needs("--waves");
  return cosim;
}

CLI::App* add_sweep(CLI::App& app, SweepArguments& arguments) {
  CLI::App* sweep = app.add_subcommand("sweep", "Run scenarios over every combination of some settings");
  sweep->add_option("STUDY", arguments.study, "Lists the scenarios and what to vary")
      ->required()
      ->type_name("FILE");
  sweep->add_option("-o,--output", arguments.folder, "For the results; those that it holds are not run again")
      ->required()
      ->type_name("FOLDER")
      ->check(refuse_empty);
  add_shared_options(*sweep, arguments,
                     "Override a hardware key, or parameters.NAME, in every point; repeatable");
  add_number(*sweep, "--jobs", arguments.jobs, 1U, 100'000U,
             "The most points at once; by default one for each core");
  sweep->add_flag("--no-check", arguments.no_check, "Skip the comparison with the reference");
  sweep->add_flag("--timing-only", arguments.timing_only, "Move no pixel data; the cycles are the same");
  CLI::Option* slurm =
      sweep->add_flag("--slurm", arguments.slurm, "Run the points as a Slurm job array, and wait");
  sweep->add_option("--partition", arguments.partition, "The Slurm partition")
      ->needs(slurm)
      ->check(refuse_empty);
  sweep->add_option("--account", arguments.account, "The Slurm account")->needs(slurm)->check(refuse_empty);
  sweep->add_option("--time", arguments.time, "The time limit of each task, as sbatch takes it")
      ->needs(slurm)
      ->check(refuse_empty);
  sweep->add_option("--task-points", arguments.task_points)->group("");
  return sweep;
}

CLI::App* add_compare(CLI::App& app, CompareArguments& arguments) {
  CLI::App* compare =
      app.add_subcommand("compare", "Show what changed between two results of run, and fail on a regression");
  compare->add_option("BEFORE", arguments.before_path, "The baseline, from run --json")
      ->required()
      ->type_name("FILE")
      ->check(refuse_empty);
  compare->add_option("AFTER", arguments.after_path, "The results to judge")
      ->required()
      ->type_name("FILE")
      ->check(refuse_empty);
  add_number(*compare, "--threshold", arguments.threshold_percent, 0.0, 1e6,
             "How much the cycles may grow; 2 by default");
  compare->get_option("--threshold")->type_name("PERCENT");
  compare->add_option("--json", arguments.json_path, "Write the changes as JSON; - is standard output")
      ->type_name("FILE")
      ->check(refuse_empty);
  return compare;
}

CLI::App* add_dram(CLI::App& app, DramArguments& arguments) {
  CLI::App* dram = app.add_subcommand("dram", "Replay an address trace through the memory controllers alone");
  dram->add_option("TRACE", arguments.trace,
                   "Lines of ADDRESS READ|WRITE CYCLE, as for DRAMsim3; - is standard input")
      ->required()
      ->type_name("FILE")
      ->check(refuse_empty);
  add_shared_options(*dram, arguments, "Override a hardware key; repeatable");
  return dram;
}

CLI::App* add_import(CLI::App& app, ImportArguments& arguments) {
  CLI::App* command = app.add_subcommand("import", "Write a recording as a scenario with the same cycles");
  command->add_option("TRACE", arguments.recording, "An apitrace .trace, or the text of its dump")
      ->required()
      ->type_name("FILE");
  command->add_option("-o,--output", arguments.scenario, "The scenario to write; - is standard output")
      ->required()
      ->type_name("FILE")
      ->check(refuse_empty);
  return command;
}

CLI::App* add_layout(CLI::App& app, LayoutArguments& arguments) {
  CLI::App* layout = app.add_subcommand("layout", "Print the byte offset of pixels in a tiled surface");
  layout->add_option("TILING", arguments.tiling, CLI::detail::join(surface::tiling_names(), ", "))
      ->required()
      ->type_name("NAME");
  layout->add_option("POINT", arguments.points, "A pixel; Y is the memory row")->required()->type_name("X,Y");
  layout->add_option("--size", arguments.size, "Of the surface, in pixels")->required()->type_name("WxH");
  layout->add_option("--bytes-per-pixel", arguments.bytes_per_pixel, "1, 2, 4, 8 or 16")
      ->required()
      ->type_name("N");
  return layout;
}

CLI::App* add_listing(CLI::App& app, const char* command, const char* help, std::string& name) {
  CLI::App* listing = app.add_subcommand(command, help);
  listing->add_option("NAME", name, "Print this one's YAML")->type_name("")->check(refuse_empty);
  return listing;
}

CLI::App* add_keys(CLI::App& app, KeysArguments& arguments) {
  CLI::App* keys = app.add_subcommand("keys", "List the hardware keys, with default, unit and range");
  keys->add_option("WORD", arguments.word, "Only the keys whose names hold this")->type_name("");
  keys->add_option("--json", arguments.json_path, "Write the list as JSON; - is standard output")
      ->type_name("FILE")
      ->check(refuse_empty);
  return keys;
}

CLI::App* add_init(CLI::App& app, std::string& path) {
  CLI::App* init = app.add_subcommand("init", "Write a starter scenario");
  init->add_option("FILE", path, "It must not exist yet; - is standard output")
      ->required()
      ->type_name("")
      ->check(refuse_empty);
  return init;
}

/// The options and commands that may follow a command.
std::vector<std::string> words_of(const CLI::App& command) {
  std::vector<std::string> words;
  for (const CLI::Option* option : command.get_options()) {
    if (option->nonpositional()) words.push_back(option->get_name());
  }
  for (const CLI::App* child : command.get_subcommands({})) words.push_back(child->get_name());
  return words;
}

/// CLI11 would complain first of what is missing; a misspelt word is the likelier cause.
std::string describe(const CLI::App& app, const CLI::ParseError& error) {
  const std::vector<CLI::App*> commands = app.get_subcommands();
  const std::vector<std::string> unknown = app.remaining(/*recurse=*/true);
  const std::string command = commands.empty() ? "" : commands.front()->get_name() + " ";
  std::string cause = error.what();
  if (!unknown.empty()) {
    const std::string& word = unknown.front();
    cause = (word.starts_with('-') ? "unknown option " : "unknown command ") + input::quote(word);
    const std::vector<std::string> known = words_of(commands.empty() ? app : *commands.front());
    if (const auto nearest = input::closest(word.substr(0, word.find('=')), {known.begin(), known.end()})) {
      return cause + "; did you mean " + input::quote(*nearest) + "?";
    }
  }
  return cause + "; `blitsim " + command + "--help` shows the usage";
}

}  // namespace

Status execute(int argc, const char* const* argv) {
  CLI::App app(
      "blitsim simulates OpenGL framebuffer operations on a model of a GPU's blit engine and memory.",
      "blitsim");
  app.set_version_flag("--version", std::string("blitsim ") + report::version(),
                       "Print the version and exit");
  app.require_subcommand(1);
  RunArguments run_arguments;
  const CLI::App* run = add_run(app, run_arguments);
  CosimArguments cosim_arguments;
  const CLI::App* cosim = add_cosim(app, cosim_arguments);
  SweepArguments sweep_arguments;
  const CLI::App* sweep = add_sweep(app, sweep_arguments);
  CompareArguments compare_arguments;
  const CLI::App* compare = add_compare(app, compare_arguments);
  DramArguments dram_arguments;
  const CLI::App* dram = add_dram(app, dram_arguments);
  ImportArguments import_arguments;
  const CLI::App* importer = add_import(app, import_arguments);
  LayoutArguments layout_arguments;
  add_layout(app, layout_arguments);
  std::string name;
  const CLI::App* init = add_init(app, name);
  const CLI::App* examples = add_listing(app, "examples", "List the built-in scenarios, or print one", name);
  const CLI::App* presets = add_listing(app, "presets", "List the built-in hardware, or print one", name);
  KeysArguments keys_arguments;
  const CLI::App* keys = add_keys(app, keys_arguments);
  app.footer(program_footer());
  for (CLI::App* command : app.get_subcommands({})) command->footer(command_footer(command->get_name()));

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return kPassed;
  } catch (const CLI::ParseError& error) {
    throw input::InputError({}, describe(app, error));
  }
  if (cosim->parsed()) return cosim_command(cosim_arguments);
  if (sweep->parsed()) return sweep_command(sweep_arguments);
  if (compare->parsed()) return compare_command(compare_arguments);
  if (dram->parsed()) return dram_command(dram_arguments);
  if (importer->parsed()) return import_command(import_arguments);
  if (init->parsed()) return init_command(name);
  if (examples->parsed()) return examples_command(name);
  if (presets->parsed()) return presets_command(name);
  if (keys->parsed()) return keys_command(keys_arguments);
  return run->parsed() ? run_command(run_arguments) : layout_command(layout_arguments);
}

}  // namespace blitsim::cli
