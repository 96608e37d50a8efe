#pragma once

#include <cstdint>

// The engine's register map. docs/microarchitecture.md says what each one does.
namespace blitsim::engine::registers {

inline constexpr std::uint32_t kId = 0x00;
inline constexpr std::uint32_t kRingAddressLow = 0x08;
inline constexpr std::uint32_t kRingAddressHigh = 0x0C;
inline constexpr std::uint32_t kRingLog2 = 0x10;
inline constexpr std::uint32_t kSubmitted = 0x14;
inline constexpr std::uint32_t kRetired = 0x18;
inline constexpr std::uint32_t kEvents = 0x1C;
inline constexpr std::uint32_t kEventEnable = 0x20;

// Counters of 64 bits, low word first.
inline constexpr std::uint32_t kActiveCycles = 0x40;
inline constexpr std::uint32_t kReadBytes = 0x48;
inline constexpr std::uint32_t kWriteBytes = 0x50;
inline constexpr std::uint32_t kSamples = 0x58;
inline constexpr std::uint32_t kCacheHits = 0x60;

inline constexpr std::uint32_t kIdValue = 0x424C5431;
inline constexpr std::uint32_t kMaxRingLog2 = 16;

inline constexpr std::uint32_t kEventRetired = 1U << 0;
inline constexpr std::uint32_t kEventBusError = 1U << 1;
inline constexpr std::uint32_t kEventInvalidJob = 1U << 2;
inline constexpr std::uint32_t kAllEvents = kEventRetired | kEventBusError | kEventInvalidJob;

}  // namespace blitsim::engine::registers
