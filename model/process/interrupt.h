#pragma once

#include <stdexcept>

namespace blitsim::process {

struct Interrupted : std::runtime_error {
  explicit Interrupted(int number) : std::runtime_error("interrupted"), signal(number) {}
  int signal;
};

/// From now on SIGINT, SIGTERM and SIGHUP are only noted, so that the caller can clean up. Children still
/// die.
void defer_interrupts();

/// Throws Interrupted if such a signal has come.
void check_interrupt();

/// Ends the process as the signal would have, which is what stops a shell's loop.
[[noreturn]] void end_by(const Interrupted& interruption);

}  // namespace blitsim::process
