#pragma once

#include <functional>
#include <string>

namespace blitsim::process {

/// What a child process hands back.
struct Outcome {
  int status = 0;  ///< From 0 to 255.
  std::string text;
  bool crashed = false;  ///< The work did not return. `text` names the exception or the signal.
};

/// Runs `work` in a forked copy of this process and waits for it. SystemC elaborates only once in a process,
/// so each simulation needs its own. The child does not outlive its parent, and a crash has a status above 0.
[[nodiscard]] Outcome run_in_child(const std::function<Outcome()>& work);

}  // namespace blitsim::process
