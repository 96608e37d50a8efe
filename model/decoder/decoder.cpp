#include "model/decoder/decoder.h"

#include "model/decoder/job_maker.h"

namespace blitsim::decoder {

Decoder::Decoder(const engine::Config& engine, const SurfaceTable& surfaces)
    : maker_(std::make_unique<JobMaker>(engine, surfaces)) {}

Decoder::~Decoder() = default;

Decoded Decoder::decode(const gl::Operation& operation) { return maker_->decode(operation); }

void Decoder::note_written(const gl::ImageView& view) { maker_->note_written(view); }

void Decoder::forget(const gl::Image& image) { maker_->forget(image); }

}  // namespace blitsim::decoder
