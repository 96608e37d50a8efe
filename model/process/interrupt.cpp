#include "model/process/interrupt.h"

#include <unistd.h>

#include <csignal>

#include "model/process/child.h"

namespace blitsim::process {
namespace {

volatile std::sig_atomic_t noted_signal = 0;
pid_t deferring_process = 0;

void take_default_action(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void note(int signal) {
  if (getpid() != deferring_process) return take_default_action(signal);
  noted_signal = signal;
}

}  // namespace

void defer_interrupts() {
  deferring_process = getpid();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // What nohup ignores stays ignored.
    if (std::signal(signal, note) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

void check_interrupt() {
  if (noted_signal != 0) throw Interrupted(noted_signal);
}

void end_by(const Interrupted& interruption) {
  take_default_action(interruption.signal);
  _exit(kSignalStatusBase + interruption.signal);
}

}  // namespace blitsim::process
