// Imports the text of `apitrace dump`, which plays it through the window system and the GL front end.
#include <sstream>

#include "model/scenario/dump_reader.h"
#include "model/scenario/import.h"
#include "model/scenario/recording.h"
#include "tb/fuzz/target.h"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace blitsim;
  try {
    scenario::Source source(fuzz::as_file(fuzz::as_text(data, size)));
    // A binary one would start apitrace.
    if (source.is_binary() || !scenario::is_recording(source)) return 0;
    std::ostringstream imported;
    scenario::write_scenario(*scenario::open_recording(std::move(source)), imported);
  } catch (const input::InputError&) {
  }
  return 0;
}
