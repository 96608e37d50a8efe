#pragma once

#include "model/study/ranking.h"

namespace blitsim::study {

/// For the terminal: the best design, the Pareto front, the warnings and the failures.
[[nodiscard]] std::string summary_of(const Ranking& ranking);

}  // namespace blitsim::study
