#include "model/surface/address_space.h"

#include <gtest/gtest.h>

namespace blitsim::surface {
namespace {

constexpr std::uint64_t kPage = AddressSpace::kPageBytes;

TEST(AddressSpace, RoundsUpToPagesAndRefusesWhatDoesNotFit) {
  AddressSpace memory{3 * kPage};
  EXPECT_EQ(memory.allocate(1), 0U);
  EXPECT_EQ(memory.allocate(2 * kPage + 1), std::nullopt);
  EXPECT_EQ(memory.allocate(kPage + 1), kPage);
  EXPECT_EQ(memory.allocate(1), std::nullopt);
}

TEST(AddressSpace, JoinsFreeNeighboursOnBothSides) {
  AddressSpace memory{3 * kPage};
  for (int page = 0; page < 3; ++page) ASSERT_TRUE(memory.allocate(kPage));
  memory.release(0, kPage);
  memory.release(2 * kPage, kPage);
  EXPECT_EQ(memory.allocate(2 * kPage), std::nullopt);
  EXPECT_EQ(memory.release(kPage, kPage).bytes, 3 * kPage);
  EXPECT_EQ(memory.allocate(3 * kPage), 0U);
}

}  // namespace
}  // namespace blitsim::surface
