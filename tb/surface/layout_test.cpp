#include "model/surface/layout.h"

#include <gtest/gtest.h>
#include <cstring>
#include <functional>

#include "model/surface/cell_cursor.h"
#include "model/surface/line_grid.h"

namespace blitsim::surface {
namespace {

TEST(Layout, PlacesPixelsAsTheDriversDo) {
  const struct {
    const char* why;
    Tiling tiling;
    std::int32_t x, y;
    std::uint64_t offset_bytes;
  } cases[] = {
      {"rows follow each other", Tiling::Linear, 3, 2, 2 * 2048 + 12},
      {"a tile's row is 512 bytes", Tiling::IntelX, 1, 1, 516},
      {"the ninth row starts the next four tiles", Tiling::IntelX, 0, 8, 16384},
      {"a column is 16 bytes by 32 rows", Tiling::IntelY, 4, 1, 528},
      {"tile 17, second column, second row", Tiling::IntelY, 37, 33, 70164},
      {"y2 lies between u5 and u6", Tiling::IntelTile4, 16, 4, 512 + 256},
      {"a tile is 4 x 4 pixels", Tiling::VivanteTiled, 5, 1, 64 + 16 + 4},
      {"x2 and y2 follow the 4 x 4 tile", Tiling::VivanteSupertiled, 4, 4, 64 + 128},
      {"an odd row runs backwards", Tiling::ArmUInterleaved, 0, 1, 12},
      {"the U closes at (1, 1)", Tiling::ArmUInterleaved, 1, 1, 8},
      {"the second GOB lies above the first", Tiling::NvidiaBlockLinear, 8, 8, 512 + 256},
  };
  for (const auto& c : cases) {
    EXPECT_EQ(Layout::fitting(c.tiling, 4, 512).offset_bytes(c.x, c.y), c.offset_bytes) << c.why;
  }
}

constexpr Box kImage{{0, 70}, {0, 37}};

void for_every_layout(const std::function<void(const Layout&, unsigned line_bytes)>& check) {
  for (const std::string_view name : tiling_names()) {
    for (const unsigned sample_bytes : {1, 2, 4, 8, 16}) {
      for (const unsigned line_bytes : {64, 128, 256, 1024}) {
        SCOPED_TRACE(testing::Message() << name << ", " << sample_bytes << " bytes, lines of " << line_bytes);
        const Tiling tiling = find_tiling(name).value_or(Tiling::Linear);
        check(Layout::fitting(tiling, sample_bytes, kImage.x.end, line_bytes), line_bytes);
      }
    }
  }
}

TEST(Layout, FindsEverySampleAgainFromItsOffset) {
  for_every_layout([](const Layout& layout, unsigned /*line_bytes*/) {
    for (CellCursor at{kImage}; !at.done(); at.next()) {
      const std::uint64_t offset = layout.offset_bytes(at.x(), at.y());
      ASSERT_LT(offset, layout.size_bytes(kImage.y.end));
      const auto [column, row] = layout.position_of(offset);
      ASSERT_TRUE(column == at.x() && row == at.y()) << at.x() << ", " << at.y();
    }
  });
}

TEST(LineGrid, MovesWholeLinesAsTheLayoutMovesSamples) {
  for_every_layout([](const Layout& layout, unsigned line_bytes) {
    std::vector<std::uint8_t> memory(layout.size_bytes(kImage.y.end));
    for (std::size_t byte = 0; byte < memory.size(); ++byte) memory[byte] = byte % 251;
    const LineGrid grid{layout, line_bytes};
    std::vector<std::uint8_t> untiled(line_bytes);
    std::vector<std::uint8_t> tiled(line_bytes);

    for (CellCursor line{grid.shape().cells(kImage)}; !line.done(); line.next()) {
      const LineGrid::Row row = grid.row(line.y());
      const std::uint8_t* stored = &memory.at(grid.offset_bytes(line.x(), row));
      grid.untile(stored, row, untiled.data(), grid.width_bytes());
      const std::uint8_t* sample = untiled.data();
      for (CellCursor at{grid.shape().cell(line.x(), line.y())}; !at.done(); at.next()) {
        ASSERT_EQ(std::memcmp(sample, &memory.at(layout.offset_bytes(at.x(), at.y())), layout.sample_bytes()),
                  0);
        sample += layout.sample_bytes();
      }
      grid.tile(untiled.data(), grid.width_bytes(), row, tiled.data());
      ASSERT_EQ(std::memcmp(tiled.data(), stored, line_bytes), 0);
    }
  });
}

}  // namespace
}  // namespace blitsim::surface
