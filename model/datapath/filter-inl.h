// Means and mixes of working values.

#if defined(BLITSIM_DATAPATH_FILTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef BLITSIM_DATAPATH_FILTER_INL_H
#undef BLITSIM_DATAPATH_FILTER_INL_H
#else
#define BLITSIM_DATAPATH_FILTER_INL_H
#endif

#include <algorithm>

#include "model/datapath/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace blitsim::datapath::HWY_NAMESPACE {

inline void mean_fixed(const Word* planes, std::size_t count, int samples_log2, Word* means) {
  const std::size_t samples = std::size_t{1} << samples_log2;
  for (std::size_t i = 0; i < count; i += lanes()) {
    Uints sum = uints(static_cast<Word>(samples / 2));
    for (std::size_t s = 0; s < samples; ++s) sum = hn::Add(sum, load(planes + s * count + i));
    store(hn::ShiftRightSame(sum, samples_log2), means + i);
  }
}

inline void mean_float(const Word* planes, std::size_t count, int samples_log2, Word* means) {
  const std::size_t samples = std::size_t{1} << samples_log2;
  const Floats share = floats(1 / static_cast<float>(samples));
  for (std::size_t i = 0; i < count; i += lanes()) {
    Floats sum = floats(-0.0F);  // Adding to this changes nothing, not even the sign of a zero.
    for (std::size_t s = 0; s < samples; ++s) {
      sum = hn::Add(sum, hn::Mul(as_floats(load(planes + s * count + i)), share));
    }
    store(as_uints(sum), means + i);
  }
}

inline void mean(Working working, const Word* planes, std::size_t count, int samples_log2, Word* means) {
  (working == Working::Float ? mean_float : mean_fixed)(planes, count, samples_log2, means);
}

inline void mean_bytes(const Word* planes, std::size_t count, int samples_log2, Word mask, Word* means) {
  const Word samples = Word{1} << samples_log2;
  const Uints even_bytes = uints(0x00FF00FF);
  for (std::size_t i = 0; i < count; i += lanes()) {
    Uints even = uints(samples / 2 * 0x00010001);
    Uints odd = even;
    for (std::size_t s = 0; s < samples; ++s) {
      const Uints word = load(planes + s * count + i);
      even = hn::Add(even, hn::And(word, even_bytes));
      odd = hn::Add(odd, hn::And(hn::ShiftRight<8>(word), even_bytes));
    }
    even = hn::And(hn::ShiftRightSame(even, samples_log2), even_bytes);
    odd = hn::AndNot(even_bytes, hn::ShiftLeftSame(odd, 8 - samples_log2));
    store(hn::And(hn::Or(even, odd), uints(mask)), means + i);
  }
}

template <Working kWorking>
HWY_INLINE Uints mix(Uints a, Uints b, Uints weight) {
  if constexpr (kWorking == Working::Float) {
    const Floats share = hn::Mul(to_floats(weight), floats(0x1p-8F));
    const Floats sum =
        hn::Add(hn::Mul(as_floats(a), hn::Sub(floats(1), share)), hn::Mul(as_floats(b), share));
    return hn::IfThenElse(hn::Eq(weight, uints(0)), a, as_uints(sum));
  } else {
    const Ints change = as_ints(hn::Add(hn::Mul(hn::Sub(b, a), weight), uints(128)));
    return hn::Add(a, as_uints(hn::ShiftRight<8>(change)));
  }
}

/// Fills one vector's width of every row. `fetch` gives the values at some columns of a row.
template <Working kWorking, typename Fetch>
HWY_INLINE void mix_strip(const Word* values, Size size, Uints first, Uints second, Uints weight,
                          std::size_t mixed_pitch, Word* mixed, Fetch fetch) {
  for (std::size_t y = 0; y < size.rows; ++y, values += size.columns, mixed += mixed_pitch) {
    store(mix<kWorking>(fetch(values, first), fetch(values, second), weight), mixed);
  }
}

template <Working kWorking>
void mix_columns_as(const Word* values, Size size, Taps taps, Word* mixed) {
  const std::size_t pitch = whole_vectors(taps.count);
  for (std::size_t x = 0; x < taps.count; x += lanes()) {
    const Uints first = load(taps.first + x);
    const Uints second = load(taps.second + x);
    const Uints weight = load(taps.weight + x);
    const std::size_t last = x + lanes() - 1;
    const Word left = std::min(taps.first[x], taps.first[last]);
    const Word right = std::max(taps.second[x], taps.second[last]);
    if (right - left < lanes()) {
      // When enlarging, all taps lie in one vector, and a permutation is much faster than a gather.
      mix_strip<kWorking>(values + left, size, hn::Sub(first, uints(left)), hn::Sub(second, uints(left)),
                          weight, pitch, mixed + x, [](const Word* row, Uints columns) HWY_ATTR {
                            return hn::TableLookupLanes(load(row), hn::IndicesFromVec(UintTag(), columns));
                          });
    } else {
      mix_strip<kWorking>(values, size, first, second, weight, pitch, mixed + x,
                          [](const Word* row, Uints columns)
                              HWY_ATTR { return hn::GatherIndex(UintTag(), row, as_ints(columns)); });
    }
  }
}

template <Working kWorking>
void mix_rows_as(const Word* values, std::size_t columns, Taps taps, Word* mixed) {
  const std::size_t pitch = whole_vectors(columns);
  for (std::size_t y = 0; y < taps.count; ++y, mixed += columns) {
    const Word* first = values + taps.first[y] * pitch;
    const Word* second = values + taps.second[y] * pitch;
    const Uints weight = uints(taps.weight[y]);
    for (std::size_t x = 0; x < columns; x += lanes()) {
      store(mix<kWorking>(load(first + x), load(second + x), weight), mixed + x);
    }
  }
}

inline void mix_columns(Working working, const Word* values, Size size, const Taps& taps, Word* mixed) {
  if (working == Working::Float) return mix_columns_as<Working::Float>(values, size, taps, mixed);
  mix_columns_as<Working::Fixed>(values, size, taps, mixed);
}

inline void mix_rows(Working working, const Word* values, std::size_t columns, const Taps& taps,
                     Word* mixed) {
  if (working == Working::Float) return mix_rows_as<Working::Float>(values, columns, taps, mixed);
  mix_rows_as<Working::Fixed>(values, columns, taps, mixed);
}

}  // namespace blitsim::datapath::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
