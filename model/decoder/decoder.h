#pragma once

#include <optional>

#include "model/datapath/datapath.h"
#include "model/decoder/hazards.h"
#include "model/decoder/surface_table.h"
#include "model/engine/config.h"
#include "reference/gl/operation.h"

namespace blitsim::decoder {

/// A job, and what it writes.
struct Decoded {
  job::Job job;
  Region written;
};

/// The command decoder: turns operations into the jobs of one engine.
class Decoder {
 public:
  Decoder(const engine::Config& engine, const SurfaceTable& surfaces)
      : engine_(engine), surfaces_(surfaces), hazards_(engine.job_slots) {}

  /// Nothing if the operation writes nothing. Every job must be submitted, in order.
  [[nodiscard]] std::optional<Decoded> decode(const gl::Operation& operation);

 private:
  [[nodiscard]] job::Job describe(const gl::Blit& blit) const;
  [[nodiscard]] job::Job describe(const gl::Clear& clear);
  [[nodiscard]] static job::Job describe(const gl::Invalidate& /*invalidate*/) { return {}; }
  [[nodiscard]] job::Surface describe(const gl::ImageView& view) const;
  void add_transfer(const gl::Transfer& transfer, job::Job& job) const;
  [[nodiscard]] std::uint16_t find_wait(const gl::Operation& operation, const job::Job& job,
                                        const Region& written);

  engine::Config engine_;
  const SurfaceTable& surfaces_;
  Hazards hazards_;
  datapath::Datapath datapath_;
};

}  // namespace blitsim::decoder
