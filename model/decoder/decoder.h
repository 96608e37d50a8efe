#pragma once

#include <optional>

#include "model/datapath/datapath.h"
#include "model/decoder/hazards.h"
#include "model/decoder/surface_table.h"
#include "model/engine/config.h"
#include "reference/gl/operation.h"

namespace blitsim::decoder {

/// The command decoder: turns operations into the jobs of one engine.
class Decoder {
 public:
  Decoder(const engine::Config& engine, const SurfaceTable& surfaces)
      : engine_(engine), surfaces_(surfaces), hazards_(engine.job_slots) {}

  /// Nothing if the operation writes nothing. Every job must be submitted, in order.
  [[nodiscard]] std::optional<job::Job> decode(const gl::Operation& operation);

 private:
  [[nodiscard]] job::Job describe(const gl::Blit& blit) const;
  [[nodiscard]] job::Job describe(const gl::Clear& clear);
  [[nodiscard]] static job::Job describe(const gl::Invalidate& /*invalidate*/) { return {}; }
  [[nodiscard]] job::Surface describe(const gl::ImageView& view, bool convert_srgb) const;

  engine::Config engine_;
  const SurfaceTable& surfaces_;
  Hazards hazards_;
  datapath::Datapath datapath_;
};

}  // namespace blitsim::decoder
