#include "model/report/page.h"

#include <ostream>

namespace blitsim::report {
namespace {

// A constant for each file of web/, and one for Chart.js.
#include "model/report/web.inc"

std::string_view script_of(Page page) {
  if (page == Page::Run) return kRunScript;
  return page == Page::Sweep ? kSweepScript : kCosimScript;
}

/// Only "<" can end a script element or start a comment in it, and JSON has that only inside strings.
void write_inert(std::ostream& out, std::string_view json) {
  for (std::size_t at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    out << json.substr(0, at) << "\\u003c";
    json.remove_prefix(at + 1);
  }
  out << json;
}

}  // namespace

void write_page(std::ostream& out, Page page, std::string_view json) {
  out << kHead << "<style>\n" << kStyle << "</style>\n<main></main>\n";
  out << R"(<script id="results" type="application/json">)";
  write_inert(out, json);
  out << "</script>\n<script>\n" << kChartLibrary << "\n</script>\n";
  out << "<script>\n" << kCommonScript << script_of(page) << "</script>\n</html>\n";
}

}  // namespace blitsim::report
