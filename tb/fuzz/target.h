#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

/// libFuzzer calls this with each input. An exception that escapes is a finding.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace blitsim::fuzz {

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(std::string("not true: ") + promise);
}

[[nodiscard]] inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// The path of a file in memory, which holds `bytes` until the next call.
[[nodiscard]] inline std::string as_file(std::string_view bytes) {
  static const int descriptor = memfd_create("input", MFD_CLOEXEC);
  const auto size = static_cast<ssize_t>(bytes.size());
  require(ftruncate(descriptor, size) == 0 && pwrite(descriptor, bytes.data(), bytes.size(), 0) == size,
          "the input is in a file");
  return "/dev/fd/" + std::to_string(descriptor);
}

}  // namespace blitsim::fuzz
