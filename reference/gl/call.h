#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace blitsim::gl {

/// An argument or a result, as written. Enums and flags have already become numbers.
struct Value {
  enum class Kind : std::uint8_t {
    Null,
    Integer,  ///< In `integer`. Pointers, booleans and object names too.
    Real,     ///< In `real`.
    Array,    ///< In `items`: {a, b} or &a. Members of a struct have a `name`.
    Blob,     ///< Data that a recording left out; its size in bytes is in `integer`.
    Text,     ///< A string, or a word that is no GL enum (GLX_RED_SIZE), in `text`.
  };

  Kind kind = Kind::Null;
  std::int64_t integer = 0;
  double real = 0;
  std::vector<Value> items;
  std::string text;
  std::string name;  ///< What stood before the `=`, if anything.
};

/// One GL call, with its arguments in the order of its signature.
struct Call {
  std::string name;
  std::vector<Value> arguments;
  std::optional<Value> result;  ///< What the call is expected to return.
  bool recorded = false;        ///< A real driver carried it out, along with calls that are skipped here.
};

/// A call that no C compiler would accept, such as an array where a number belongs. This is bad input;
/// a GL error is not.
class MalformedCall : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace blitsim::gl
