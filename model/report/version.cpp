#include "model/report/version.h"

namespace blitsim::report {

const char* version() { return BLITSIM_VERSION; }

}  // namespace blitsim::report
