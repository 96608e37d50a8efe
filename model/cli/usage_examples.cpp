#include "model/cli/usage_examples.h"

#include <string_view>

namespace blitsim::cli {
namespace {

/// A command's examples stand together, and the first is also on the program's page.
constexpr std::string_view kExamples[] = {
    "run resolve-4k",
    "run frame.yaml --hardware mobile-lpddr4 --set engine.pixels_per_clock=16 --json results.json",
    "run frame.yaml --explain --report frame.html",
    "run game.trace --timing-only",
    "cosim depth-copy",
    "cosim frame.yaml --axi-stalls 0.2 --waves frame.fst",
    "sweep study.yaml -o results --jobs 8",
    "sweep study.yaml -o results --slurm --partition batch",
    "compare before.json after.json --threshold 1",
    "dram bursts.trace --hardware desktop-gddr6",
    "import game.trace -o game.yaml",
    "layout intel-y --size 512x64 --bytes-per-pixel 4 37,33",
    "init frame.yaml",
    "examples",
    "examples whole-frame > frame.yaml",
    "presets",
    "presets mobile-lpddr4 > phone.yaml",
    "keys memory.timing",
    "keys --json keys.json",
};

std::string_view command_of(std::string_view example) { return example.substr(0, example.find(' ')); }

std::string line_of(std::string_view example) { return "\n  blitsim " + std::string(example); }

}  // namespace

std::string program_footer() {
  std::string text = "Examples:";
  std::string_view last;
  for (const std::string_view example : kExamples) {
    if (command_of(example) != last) text += line_of(example);
    last = command_of(example);
  }
  return text + "\n\nExit status: 0 all checks held, 1 a check failed, 2 bad input or usage.";
}

std::string command_footer(const std::string& command) {
  std::string text = "Examples:";
  for (const std::string_view example : kExamples) {
    if (command_of(example) == command) text += line_of(example);
  }
  return text;
}

}  // namespace blitsim::cli
