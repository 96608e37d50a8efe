#pragma once

#include "model/platform/machine.h"
#include "model/platform/phases.h"

namespace blitsim::platform {

/// Books what the machine's work cost in the results.
class Ledger {
 public:
  Ledger(const hardware::Description& hardware, const Options& options, const Machine& machine,
         Results& results);

  /// Call as each job retires.
  void charge(OperationResult& call, const engine::JobReport& report);
  /// Call when the call's last operation has ended.
  void book(OperationResult call);
  /// Fills in the totals of a drained run.
  void close();

 private:
  void charge_energy(OperationResult& call);

  const hardware::Description& hardware_;
  std::size_t most_operations_kept_;
  const Machine& machine_;
  Results& results_;
  Phases phases_;
};

}  // namespace blitsim::platform
