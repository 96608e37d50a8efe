#include "model/trace/reader.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <limits>
#include <optional>
#include <utility>

#include "model/input/text.h"

namespace blitsim::trace {
namespace {

/// With whether each is a write. The bus names are those of DRAMSim2's traces, which DRAMsim3 also reads.
constexpr std::array<std::pair<std::string_view, bool>, 8> kOperations{{{"READ", false},
                                                                        {"WRITE", true},
                                                                        {"IFETCH", false},
                                                                        {"P_MEM_RD", false},
                                                                        {"P_FETCH", false},
                                                                        {"P_LOCK_RD", false},
                                                                        {"P_MEM_WR", true},
                                                                        {"BOFF", true}}};

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool at_end(std::string_view rest) { return rest.empty() || rest.front() == '#'; }

void skip_blanks(std::string_view& rest) {
  while (!rest.empty() && is_blank(rest.front())) rest.remove_prefix(1);
}

std::string_view first_word(std::string_view rest) {
  std::size_t size = 0;
  while (size < rest.size() && !is_blank(rest[size])) ++size;
  return rest.substr(0, size);
}

/// Takes a whole word, or nothing. A number that is too large comes out as the largest.
template <int Base>
std::optional<std::uint64_t> take_number(std::string_view& rest) {
  std::string_view digits = rest;
  if (Base == 16 && (digits.starts_with("0x") || digits.starts_with("0X"))) digits.remove_prefix(2);
  std::uint64_t number = std::numeric_limits<std::uint64_t>::max();
  const char* const end = std::from_chars(digits.data(), digits.data() + digits.size(), number, Base).ptr;
  if (end == digits.data()) return std::nullopt;
  digits.remove_prefix(static_cast<std::size_t>(end - digits.data()));
  if (!at_end(digits) && !is_blank(digits.front())) return std::nullopt;
  rest = digits;
  skip_blanks(rest);
  return number;
}

std::optional<bool> is_write(std::string_view word) {
  for (const auto& [name, write] : kOperations) {
    if (word == name) return write;
  }
  for (const auto& [name, write] : kOperations) {
    if (input::equal_ignoring_case(word, name)) return write;
  }
  return std::nullopt;
}

}  // namespace

Reader::Reader(const std::string& path, std::uint64_t capacity_bytes)
    : lines_(path == "-" ? "/dev/stdin" : path, path == "-" ? "standard input" : path),
      capacity_bytes_(capacity_bytes) {}

bool Reader::next(Access& access) {
  while (lines_.next(line_)) {
    std::string_view rest = line_;
    skip_blanks(rest);
    if (at_end(rest)) continue;
    access.address = take_address(rest);
    access.write = take_is_write(rest);
    access.cycle = take_cycle(rest);
    if (!at_end(rest)) expected("the end of the line", rest);
    return true;
  }
  return false;
}

std::uint64_t Reader::take_address(std::string_view& rest) const {
  const std::string_view start = rest;
  const std::optional<std::uint64_t> address = take_number<16>(rest);
  if (!address) expected("a hexadecimal address", start);
  if (*address >= capacity_bytes_) {
    throw input::InputError(lines_.where(),
                            fmt::format("the address {} is past the memory's last, {:#x}; lower it, or raise "
                                        "memory.rows or memory.ranks with --set",
                                        input::quote(first_word(start)), capacity_bytes_ - 1));
  }
  return *address;
}

bool Reader::take_is_write(std::string_view& rest) const {
  const std::string_view word = first_word(rest);
  const std::optional<bool> write = is_write(word);
  if (!write) expected("READ or WRITE", rest);
  rest.remove_prefix(word.size());
  skip_blanks(rest);
  return *write;
}

Cycle Reader::take_cycle(std::string_view& rest) const {
  const std::string_view start = rest;
  const std::optional<Cycle> cycle = take_number<10>(rest);
  if (!cycle) expected("a decimal cycle", start);
  if (*cycle > kMaxCycle) {
    throw input::InputError(lines_.where(),
                            fmt::format("the cycle {} is past the limit of {}; count DRAM clocks from the "
                                        "start of the trace",
                                        input::quote(first_word(start)), kMaxCycle));
  }
  return *cycle;
}

void Reader::expected(std::string_view what, std::string_view rest) const {
  const std::string found = at_end(rest) ? "nothing" : input::quote(first_word(rest));
  throw input::InputError(
      lines_.where(),
      fmt::format("expected {}, but found {}; write ADDRESS READ|WRITE CYCLE, as in `0x1F40 READ 25`", what,
                  found));
}

}  // namespace blitsim::trace
