// The statements and errors of the reference pages on status, attachment queries and invalidation, and the
// rules for draws. Expected values are those of the pages and the GL 4.6 specification.

#include <gtest/gtest.h>

#include "reference/gl/enums.h"
#include "tb/gl/program.h"

namespace blitsim::gl::test {
namespace {

/// Framebuffer 1 is bound, with the 8x8 GL_RGBA8 renderbuffer 1. Framebuffer 2 has packed depth and stencil.
/// Texture 1 is a 2D array, 2 a cube map and 3 a 1D array. Renderbuffer 3 has no storage.
void furnish(Program& program) {
  program.show_window();
  program.bind_new("FRAMEBUFFER", 2, "DEPTH24_STENCIL8");
  program.bind_new("FRAMEBUFFER", 1, "RGBA8");
  program.run(
      "CreateTextures TEXTURE_2D_ARRAY 1 { 1 }; TextureStorage3D 1 2 SRGB8_ALPHA8 8 8 3;"
      "CreateTextures TEXTURE_CUBE_MAP 1 { 2 }; TextureStorage2D 2 1 RG16I 8 8;"
      "CreateTextures TEXTURE_1D_ARRAY 1 { 3 }; TextureStorage2D 3 1 R32F 8 4; CreateRenderbuffers 1 { 3 }");
}

/// An outcome holds images, so it must not outlive its program's memory.
struct Furnished {
  explicit Furnished(const std::string& script, Api api = Api::Compatibility) : program{api} {
    furnish(program);
    outcome = program.run(script);
  }

  Program program;
  Outcome outcome;
};

TEST(Status, EachIsReachable) {
  const struct {
    const char* script;
    const char* status;
    Api api = Api::Compatibility;
  } cases[] = {
      {"DrawBuffer COLOR_ATTACHMENT1", "COMPLETE"},
      {"DrawBuffer COLOR_ATTACHMENT1", "INCOMPLETE_DRAW_BUFFER", Api::Gl33},
      {"ReadBuffer COLOR_ATTACHMENT1", "INCOMPLETE_READ_BUFFER", Api::Gl33},
      {"TextureStorage2DEXT 4 TEXTURE_2D 1 ALPHA8 8 8; NamedFramebufferTexture 1 COLOR_ATTACHMENT0 4 0",
       "COMPLETE"},
      {"TextureStorage2DEXT 4 TEXTURE_2D 1 LUMINANCE8 8 8; NamedFramebufferTexture 1 COLOR_ATTACHMENT0 4 0",
       "INCOMPLETE_ATTACHMENT"},
      {"BindFramebuffer FRAMEBUFFER 9", "INCOMPLETE_MISSING_ATTACHMENT"},
      {"NamedFramebufferRenderbuffer 1 COLOR_ATTACHMENT1 RENDERBUFFER 3", "INCOMPLETE_ATTACHMENT"},
      {"NamedFramebufferTexture 1 COLOR_ATTACHMENT1 1 0", "INCOMPLETE_LAYER_TARGETS"},
      {"NamedFramebufferTexture 1 COLOR_ATTACHMENT0 1 0; NamedFramebufferTexture 1 COLOR_ATTACHMENT1 2 0",
       "INCOMPLETE_LAYER_TARGETS"},
      {"NamedRenderbufferStorageMultisample 3 4 R8 8 8;"
       "NamedFramebufferRenderbuffer 1 COLOR_ATTACHMENT1 RENDERBUFFER 3",
       "INCOMPLETE_MULTISAMPLE"},
      {"NamedRenderbufferStorageMultisample 1 4 R8 8 8; CreateTextures TEXTURE_2D_MULTISAMPLE 1 { 4 };"
       "TextureStorage2DMultisample 4 4 R8 8 8 FALSE; NamedFramebufferTexture 1 COLOR_ATTACHMENT1 4 0",
       "INCOMPLETE_MULTISAMPLE"},
  };
  for (const auto& [script, status, api] : cases) {
    const auto& [program, outcome] =
        Furnished(std::string{script} + "; CheckFramebufferStatus FRAMEBUFFER", api);
    EXPECT_EQ(outcome.answer.value_or(Answer{}).actual, std::string{"GL_FRAMEBUFFER_"} + status) << script;
  }
  EXPECT_EQ(Program{}.run("CheckFramebufferStatus FRAMEBUFFER").answer.value_or(Answer{}).actual,
            "GL_FRAMEBUFFER_UNDEFINED");
  const auto& [program, refused] = Furnished("CheckFramebufferStatus RENDERBUFFER");
  EXPECT_EQ(refused.error, GL_INVALID_ENUM);
  EXPECT_EQ(refused.answer.value_or(Answer{}).actual, "0");
}

TEST(Status, TheHardwaresRestrictionsAreUnsupported) {
  Program program{Api::Compatibility,
                  {.unsupported_formats = {find_format(GL_RGBA32F)}, .separate_depth_stencil = false}};
  furnish(program);
  const Outcome clear = program.run(
      "CheckNamedFramebufferStatus 2 FRAMEBUFFER = FRAMEBUFFER_COMPLETE;"
      "NamedRenderbufferStorage 3 STENCIL_INDEX8 8 8;"
      "NamedFramebufferRenderbuffer 2 STENCIL_ATTACHMENT RENDERBUFFER 3;"
      "CheckNamedFramebufferStatus 2 FRAMEBUFFER = FRAMEBUFFER_UNSUPPORTED;"
      "NamedRenderbufferStorage 1 RGBA32F 8 8; CheckFramebufferStatus FRAMEBUFFER = FRAMEBUFFER_UNSUPPORTED;"
      "Clear COLOR_BUFFER_BIT");
  EXPECT_EQ(clear.error, GL_INVALID_FRAMEBUFFER_OPERATION);
}

TEST(AttachmentQuery, AnswersAndErrors) {
  constexpr const char* kLayer = "NamedFramebufferTextureLayer 1 COLOR_ATTACHMENT0 1 1 2;";
  constexpr const char* kFace = "NamedFramebufferTextureLayer 1 COLOR_ATTACHMENT0 2 0 3;";
  constexpr const char* kCube = "NamedFramebufferTexture 1 COLOR_ATTACHMENT0 2 0;";
  constexpr const char* kEmpty = "NamedFramebufferRenderbuffer 1 COLOR_ATTACHMENT0 RENDERBUFFER 3;";
  constexpr const char* kSplit = "NamedFramebufferRenderbuffer 2 STENCIL_ATTACHMENT RENDERBUFFER 3;";
  constexpr const char* kColor = "1 COLOR_ATTACHMENT0";
  const struct {
    const char* setup;
    const char* point;
    const char* parameter;
    const char* answer;
    Enum error = GL_NO_ERROR;
  } cases[] = {
      {"", kColor, "OBJECT_TYPE", "GL_RENDERBUFFER"},
      {"", kColor, "ALPHA_SIZE", "8"},
      {"", kColor, "DEPTH_SIZE", "0"},
      {"", kColor, "COMPONENT_TYPE", "GL_UNSIGNED_NORMALIZED"},
      {"", "2 DEPTH_STENCIL_ATTACHMENT", "OBJECT_NAME", "2"},
      {"", "2 STENCIL_ATTACHMENT", "STENCIL_SIZE", "8"},
      {"", "2 DEPTH_ATTACHMENT", "COLOR_ENCODING", "GL_LINEAR"},
      {"", "1 DEPTH_ATTACHMENT", "OBJECT_NAME", "0"},
      {"", "0 BACK_LEFT", "OBJECT_TYPE", "GL_FRAMEBUFFER_DEFAULT"},
      {"", "0 FRONT_RIGHT", "OBJECT_TYPE", "GL_NONE"},
      {"", "0 DEPTH", "DEPTH_SIZE", "24"},
      {kLayer, kColor, "OBJECT_TYPE", "GL_TEXTURE"},
      {kLayer, kColor, "TEXTURE_LEVEL", "1"},
      {kLayer, kColor, "TEXTURE_LAYER", "2"},
      {kLayer, kColor, "TEXTURE_CUBE_MAP_FACE", "GL_NONE"},
      {kLayer, kColor, "COLOR_ENCODING", "GL_SRGB"},
      {kLayer, kColor, "LAYERED", "0"},
      {kFace, kColor, "TEXTURE_CUBE_MAP_FACE", "GL_TEXTURE_CUBE_MAP_NEGATIVE_Y"},
      {kFace, kColor, "TEXTURE_LAYER", "0"},
      {kCube, kColor, "LAYERED", "1"},
      {kCube, kColor, "COMPONENT_TYPE", "GL_INT"},
      {kEmpty, kColor, "RED_SIZE", "0"},
      {kEmpty, kColor, "COMPONENT_TYPE", "GL_NONE"},
      {"", kColor, "TEXTURE_LEVEL", "", GL_INVALID_ENUM},
      {"", "0 BACK_LEFT", "OBJECT_NAME", "", GL_INVALID_ENUM},
      {"", "0 COLOR_ATTACHMENT0", "OBJECT_TYPE", "", GL_INVALID_ENUM},
      {"", "1 BACK_LEFT", "OBJECT_TYPE", "", GL_INVALID_ENUM},
      {"", "1 COLOR_ATTACHMENT8", "OBJECT_TYPE", "", GL_INVALID_OPERATION},
      {"", "9 COLOR_ATTACHMENT0", "OBJECT_TYPE", "", GL_INVALID_OPERATION},
      {"", "1 DEPTH_ATTACHMENT", "DEPTH_SIZE", "", GL_INVALID_OPERATION},
      {"", "2 DEPTH_STENCIL_ATTACHMENT", "COMPONENT_TYPE", "", GL_INVALID_OPERATION},
      {kSplit, "2 DEPTH_STENCIL_ATTACHMENT", "OBJECT_TYPE", "", GL_INVALID_OPERATION},
  };
  for (const auto& [setup, point, parameter, answer, error] : cases) {
    const std::string script = std::string{setup} + "GetNamedFramebufferAttachmentParameteriv " + point +
                               " FRAMEBUFFER_ATTACHMENT_" + parameter + " NULL";
    const auto& [program, outcome] = Furnished(script);
    EXPECT_EQ(outcome.answer.value_or(Answer{}).actual, answer) << script;
    EXPECT_EQ(outcome.error, error) << script;
  }
}

TEST(Queries, HoldAnOutputAgainstTheAnswer) {
  for (const auto& [script, matches] : {
           std::pair{"GetIntegerv MAX_COLOR_ATTACHMENTS { 8 }", true},
           {"GetIntegerv DRAW_FRAMEBUFFER_BINDING { 2 }", false},
           {"GetNamedRenderbufferParameteriv 2 RENDERBUFFER_DEPTH_SIZE { 24 }", true},
           {"PushAttrib SCISSOR_BIT; Scissor 1 2 3 4; PopAttrib; GetIntegerv SCISSOR_BOX { 0 0 16 8 }", true},
           {"PushAttrib ENABLE_BIT; Scissor 1 2 3 4; PopAttrib; GetIntegerv SCISSOR_BOX { 1 2 3 4 }", true},
       }) {
    const Answer answer = Furnished(script).outcome.answer.value_or(Answer{});
    EXPECT_TRUE(answer.expected) << script;
    EXPECT_EQ(answer.matches, matches) << script;
  }
}

TEST(Queries, LeaveTheOutputOfAFailedOneAlone) {
  const Outcome outcome =
      Furnished("GetFramebufferAttachmentParameteriv RENDERBUFFER DEPTH FRAMEBUFFER_ATTACHMENT_LAYERED { 0 }")
          .outcome;
  EXPECT_EQ(outcome.error, GL_INVALID_ENUM);
  EXPECT_FALSE(outcome.answer.value_or(Answer{}).expected);
}

TEST(Invalidation, CoversWhatItNames) {
  const struct {
    const char* script;
    std::size_t images;
    Rect rect;
  } cases[] = {
      {"InvalidateFramebuffer READ_FRAMEBUFFER 2 { COLOR_ATTACHMENT0 DEPTH_ATTACHMENT }", 1, {0, 0, 8, 8}},
      {"InvalidateSubFramebuffer FRAMEBUFFER 1 { COLOR_ATTACHMENT0 } -2 3 5 99", 1, {0, 3, 3, 8}},
      {"InvalidateNamedFramebufferData 2 1 { DEPTH_STENCIL_ATTACHMENT }", 2, {0, 0, 8, 8}},
      {"InvalidateNamedFramebufferSubData 0 5 { COLOR FRONT_LEFT BACK_RIGHT AUX1 ACCUM } 1 1 2 2",
       2,
       {1, 1, 3, 3}},
      {"NamedFramebufferTexture 1 COLOR_ATTACHMENT0 1 1; DiscardFramebufferEXT FRAMEBUFFER 1 { "
       "COLOR_ATTACHMENT0 }",
       3,
       {0, 0, 4, 4}},
      {"InvalidateTexImage 2 0", 6, {0, 0, 8, 8}},
      {"InvalidateTexSubImage 3 0 2 1 0 4 3 1", 3, {2, 0, 6, 1}},
  };
  for (const auto& [script, images, rect] : cases) {
    const auto& [program, outcome] = Furnished(script);
    EXPECT_EQ(outcome.operations.size(), images) << script;
    for (const Operation& operation : outcome.operations)
      EXPECT_EQ(std::get<Invalidate>(operation).rect, rect) << script;
  }
}

TEST(Errors, OfInvalidationBlitsAndDraws) {
  for (const auto& [script, error] : {
           std::pair{"InvalidateFramebuffer RENDERBUFFER 0 NULL", GL_INVALID_ENUM},
           {"InvalidateFramebuffer FRAMEBUFFER 2 { COLOR_ATTACHMENT0 COLOR }", GL_INVALID_ENUM},
           {"InvalidateNamedFramebufferData 0 1 { COLOR_ATTACHMENT0 }", GL_INVALID_ENUM},
           {"InvalidateFramebuffer FRAMEBUFFER 1 { COLOR_ATTACHMENT8 }", GL_INVALID_OPERATION},
           {"InvalidateFramebuffer FRAMEBUFFER -1 NULL", GL_INVALID_VALUE},
           {"InvalidateSubFramebuffer FRAMEBUFFER 0 NULL 0 0 -1 1", GL_INVALID_VALUE},
           {"InvalidateTexImage 9 0", GL_INVALID_VALUE},
           {"InvalidateTexSubImage 1 0 0 0 2 8 8 2", GL_INVALID_VALUE},
           {"Begin TRIANGLES; Clear COLOR_BUFFER_BIT", GL_INVALID_OPERATION},
           {"Begin TRIANGLES; DrawArrays TRIANGLES 0 3", GL_INVALID_OPERATION},
           {"BlitNamedFramebuffer 9 1 0 0 1 1 0 0 1 1 COLOR_BUFFER_BIT NEAREST", GL_INVALID_OPERATION},
           {"BlitNamedFramebuffer 1 9 0 0 1 1 0 0 1 1 COLOR_BUFFER_BIT NEAREST", GL_INVALID_OPERATION},
           {"BindFramebuffer READ_FRAMEBUFFER 9; BlitFramebuffer 0 0 1 1 0 0 1 1 0 NEAREST",
            GL_INVALID_FRAMEBUFFER_OPERATION},
           {"BindFramebuffer DRAW_FRAMEBUFFER 9; BlitFramebuffer 0 0 1 1 0 0 1 1 0 NEAREST",
            GL_INVALID_FRAMEBUFFER_OPERATION},
           {"BlitNamedFramebuffer 2 1 0 0 1 1 0 0 1 1 COLOR_BUFFER_BIT|DEPTH_BUFFER_BIT NEAREST",
            GL_NO_ERROR},
           {"End", GL_INVALID_OPERATION},
           {"BindFramebuffer FRAMEBUFFER 9; Rectf 0 0 1 1", GL_INVALID_FRAMEBUFFER_OPERATION},
           {"PopAttrib", GL_STACK_UNDERFLOW},
       }) {
    const auto& [program, outcome] = Furnished(script);
    EXPECT_EQ(outcome.error, error) << script;
    EXPECT_TRUE(outcome.operations.empty()) << script;
  }
}

TEST(Draws, WriteWhatMasksAndTestsAllow) {
  for (const auto& [script, images] : {
           std::pair{"Begin POINTS; Vertex2f 0 0; End", 1U},
           {"Begin POINTS; End", 0U},
           {"DrawArrays POINTS 0 0", 0U},
           {"NewList 1 COMPILE; Begin POINTS; Vertex2f 0 0; End; EndList; CallList 1", 1U},
           {"ColorMask 0 0 0 0; CallList 1", 0U},
           {"Enable RASTERIZER_DISCARD; DrawArrays POINTS 0 1", 0U},
           {"NamedFramebufferTexture 1 COLOR_ATTACHMENT0 1 0; DrawArrays POINTS 0 1", 3U},
           {"BindFramebuffer FRAMEBUFFER 2; Enable DEPTH_TEST; Enable STENCIL_TEST; Rectf 0 0 1 1", 2U},
           {"BindFramebuffer FRAMEBUFFER 2; Enable DEPTH_TEST; DepthMask 0; Rectf 0 0 1 1", 0U},
           {"NewList 1 COMPILE; Rectf 0 0 1 1", 0U},
       }) {
    EXPECT_EQ(Furnished(script).outcome.drawn.size(), images) << script;
  }
  EXPECT_EQ(
      Furnished("NewList 1 COMPILE; Clear COLOR_BUFFER_BIT; EndList; CallList 1").outcome.operations.size(),
      1U);
  EXPECT_TRUE(Furnished("Finish").outcome.finishes);
  EXPECT_NE(Furnished("Accum LOAD 1.0").outcome.not_simulated, "");
}

}  // namespace
}  // namespace blitsim::gl::test
