#pragma once

#include <vector>

#include "model/datapath/datapath.h"
#include "model/decoder/hazards.h"
#include "model/decoder/state_planner.h"
#include "model/decoder/surface_table.h"
#include "model/engine/config.h"
#include "reference/gl/operation.h"

namespace blitsim::decoder {

/// The jobs of one operation, and the pixels that they are for.
struct Decoded {
  std::vector<job::Job> jobs;  ///< None if the engine has nothing to do.
  Region written;
  std::uint64_t pixels = 0;  ///< Those that get a new value.
};

/// The command decoder: turns operations into the jobs of one engine.
class Decoder {
 public:
  Decoder(const engine::Config& engine, const SurfaceTable& surfaces)
      : engine_(engine), surfaces_(surfaces), hazards_(engine.job_slots), states_(engine) {}

  /// Every job must be submitted, in order.
  [[nodiscard]] Decoded decode(const gl::Operation& operation);

  /// Something other than a job has written to the image, and may have compressed it.
  void note_written(const gl::ImageView& view) { states_.note_written(view); }
  /// Call when an image is removed.
  void forget(const gl::Image& image) { states_.forget(image); }

 private:
  [[nodiscard]] job::Job describe(const gl::Blit& blit) const;
  [[nodiscard]] job::Job describe(const gl::Clear& clear);
  [[nodiscard]] job::Job describe(const gl::Invalidate& invalidate) const;
  [[nodiscard]] job::Job describe(const gl::Present& present) const;
  [[nodiscard]] job::Job covering(const gl::ImageView& view, const gl::Rect& rect) const;
  [[nodiscard]] job::Surface describe(const gl::ImageView& view) const;
  void add_transfer(const gl::Transfer& transfer, job::Job& job) const;
  [[nodiscard]] std::uint16_t find_wait(const gl::Operation& operation, const job::Job& job);

  engine::Config engine_;
  const SurfaceTable& surfaces_;
  Hazards hazards_;
  StatePlanner states_;
  datapath::Datapath datapath_;
};

}  // namespace blitsim::decoder
