#include "reference/gl/elements.h"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <numeric>

#include "reference/gl/command.h"
#include "reference/gl/enums.h"

namespace blitsim::gl {
namespace {

/// Floats are written with about seven digits.
constexpr double kFloatTolerance = 1e-6;

Encoding encoding_at(ElementType type, std::size_t index) {
  if (type.type == GL_FLOAT || (type.type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV && index % 2 == 0))
    return Encoding::Float;
  return type.type == GL_BYTE || type.type == GL_SHORT || type.type == GL_INT ? Encoding::Sint
                                                                              : Encoding::Uint;
}

double element_at(std::span<const std::uint8_t> memory, ElementType type, std::size_t index) {
  const Encoding encoding = encoding_at(type, index);
  const bool is_stencil_word = type.type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV && encoding == Encoding::Uint;
  const auto bits = static_cast<std::uint8_t>(is_stencil_word ? 8 : 8 * type.bytes);
  return decode_field(memory.subspan(index * type.bytes, type.bytes), {0, bits}, encoding);
}

bool agrees(double actual, double expected, Encoding encoding) {
  if (actual == expected || (std::isnan(actual) && std::isnan(expected))) return true;
  return encoding == Encoding::Float && std::isfinite(expected) &&
         std::abs(actual - expected) <= kFloatTolerance * std::abs(expected);
}

/// A long list is shown from `first` on.
std::string list(const std::vector<double>& numbers, std::size_t first) {
  if (numbers.size() <= kMostReportedElements) first = 0;
  const std::size_t end = std::min(numbers.size(), first + kMostReportedElements);
  std::string text = first == 0 ? "{" : fmt::format("{{..., [{}] = ", first);
  for (std::size_t index = first; index < end; ++index) {
    const double number = numbers[index];
    if (index != first) text += ", ";
    text += number == std::trunc(number) ? fmt::format("{}", number)
                                         : fmt::format("{}", static_cast<float>(number));
  }
  return text + (end < numbers.size() ? ", ...}" : "}");
}

/// Floats of 16, 11 and 10 bits have 5 bits of exponent, and only the first has a sign.
double small_float(std::uint32_t code, int bits) {
  const int fraction_bits = std::min(bits - 5, 10);
  const double fraction = std::ldexp(code & ((1U << fraction_bits) - 1), -fraction_bits);
  const int exponent = static_cast<int>((code >> fraction_bits) & 31U);
  double magnitude = exponent == 0 ? std::ldexp(fraction, -14) : std::ldexp(1 + fraction, exponent - 15);
  if (exponent == 31) magnitude = fraction == 0 ? HUGE_VAL : std::nan("");
  return (code >> 15) != 0 ? -magnitude : magnitude;
}

}  // namespace

std::vector<std::uint8_t> encode_elements(std::span<const Value> items, ElementType type) {
  std::vector<std::uint8_t> memory;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const double number = number_of(items[index]);
    const auto code = encoding_at(type, index) == Encoding::Float
                          ? std::bit_cast<std::uint32_t>(static_cast<float>(number))
                          : static_cast<std::uint32_t>(std::llround(number));
    for (std::size_t byte = 0; byte < type.bytes; ++byte)
      memory.push_back(static_cast<std::uint8_t>(code >> (8 * byte)));
  }
  return memory;
}

Answer judge_elements(std::span<const std::uint8_t> memory, ElementType type,
                      std::span<const std::size_t> indices, std::span<const Value> expected) {
  std::vector<double> found;
  std::vector<double> wanted;
  std::optional<std::size_t> first_difference;
  for (std::size_t position = 0; position < indices.size(); ++position) {
    found.push_back(element_at(memory, type, indices[position]));
    if (expected.empty()) continue;
    wanted.push_back(number_of(expected[position]));
    if (!first_difference && !agrees(found.back(), wanted.back(), encoding_at(type, indices[position])))
      first_difference = position;
  }
  Answer answer{.actual = list(found, first_difference.value_or(0)), .matches = !first_difference};
  if (!expected.empty()) answer.expected = list(wanted, first_difference.value_or(0));
  return answer;
}

Answer judge_elements(std::span<const std::uint8_t> memory, ElementType type,
                      std::span<const Value> expected) {
  std::vector<std::size_t> indices(memory.size() / type.bytes);
  std::iota(indices.begin(), indices.end(), 0);
  return judge_elements(memory, type, indices, expected);
}

double decode_field(std::span<const std::uint8_t> pixel, Field field, Encoding encoding) {
  std::uint32_t code = 0;
  for (unsigned bit = 0; bit < field.bits; ++bit) {
    const unsigned place = field.offset_bits + bit;
    code |= ((std::uint32_t{pixel[place / 8]} >> (place % 8)) & 1U) << bit;
  }
  const double codes = std::ldexp(1, field.bits);
  const double signed_code = code >= codes / 2 ? code - codes : code;
  switch (encoding) {
    case Encoding::Unorm: return code / (codes - 1);
    case Encoding::Snorm: return std::max(signed_code / (codes / 2 - 1), -1.0);
    case Encoding::Float:
      return field.bits == 32 ? std::bit_cast<float>(code) : small_float(code, field.bits);
    case Encoding::Sint: return signed_code;
    default: return code;
  }
}

}  // namespace blitsim::gl
