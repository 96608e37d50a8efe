#pragma once

#include <iosfwd>
#include <string_view>

namespace blitsim::report {

enum class Page { Run, Sweep, Cosim };

/// Writes one HTML file that draws `json` and needs nothing else. docs/reports.md says what each page reads.
void write_page(std::ostream& out, Page page, std::string_view json);

}  // namespace blitsim::report
