#pragma once

#include "render/gl/SoftwareTurn.h"

#include <QOpenGLFunctions>
#include <QOpenGLFunctions_3_3_Core>

#include <optional>

namespace claylight {

// clang-format off
/// The part of OpenGL 3.3 core that we call.
#define CLAYLIGHT_GL_FUNCTIONS(F) \
    F(glActiveTexture) F(glAttachShader) F(glBeginQuery) F(glBindBuffer) F(glBindFramebuffer) F(glBindTexture) \
    F(glBindVertexArray) F(glBlendEquation) F(glBlendFuncSeparate) F(glBlitFramebuffer) F(glBufferData) \
    F(glBufferSubData) F(glCheckFramebufferStatus) F(glClear) F(glClearColor) F(glClientWaitSync) F(glCompileShader) \
    F(glCreateProgram) F(glCreateShader) F(glDeleteBuffers) F(glDeleteFramebuffers) F(glDeleteProgram) \
    F(glDeleteQueries) F(glDeleteShader) F(glDeleteSync) F(glDeleteTextures) F(glDeleteVertexArrays) F(glDepthFunc) \
    F(glDepthMask) F(glDisable) F(glDisableVertexAttribArray) F(glDrawArrays) F(glDrawArraysInstanced) \
    F(glDrawBuffer) F(glDrawBuffers) F(glEnable) F(glEnableVertexAttribArray) F(glEndQuery) \
    F(glFenceSync) F(glFinish) F(glFlush) F(glFramebufferTexture2D) F(glFrontFace) F(glGenBuffers) \
    F(glGenFramebuffers) F(glGenQueries) F(glGenTextures) F(glGenVertexArrays) F(glGetBufferParameteriv) \
    F(glGetError) F(glGetFloatv) F(glGetIntegerv) F(glGetProgramInfoLog) F(glGetProgramiv) F(glGetQueryObjectui64v) \
    F(glGetShaderInfoLog) F(glGetShaderiv) F(glGetString) F(glGetStringi) F(glGetUniformLocation) F(glIsTexture) \
    F(glLinkProgram) F(glMultiDrawElements) F(glPixelStorei) F(glPolygonOffset) F(glReadBuffer) F(glReadPixels) \
    F(glScissor) F(glShaderSource) F(glTexImage2D) F(glTexImage3D) F(glTexParameteri) F(glTexSubImage3D) \
    F(glUniform1f) F(glUniform1i) F(glUniform2fv) F(glUniform2iv) F(glUniform3fv) F(glUniform4fv) \
    F(glUniformMatrix3fv) F(glUniformMatrix4fv) F(glUseProgram) F(glVertexAttribDivisor) F(glVertexAttribPointer) \
    F(glViewport)
// clang-format on

/// An OpenGL function with the signature that one of Qt's methods has.
template <typename Method>
struct GlFunction;

template <typename Result, typename Owner, typename... Arguments>
struct GlFunction<Result (Owner::*)(Arguments...)> {
    using Pointer = Result(QOPENGLF_APIENTRYP)(Arguments...);

    static Result QOPENGLF_APIENTRY doNothing(Arguments...) { return Result(); }
};

#define CLAYLIGHT_DECLARE_GL_FROM(Owner, name)                                                                         \
    GlFunction<decltype(&Owner::name)>::Pointer name = GlFunction<decltype(&Owner::name)>::doNothing;
#define CLAYLIGHT_DECLARE_GL(name) CLAYLIGHT_DECLARE_GL_FROM(QOpenGLFunctions_3_3_Core, name)

/// Our own table, since Qt's serves only Qt's contexts, which need a display.
struct GlFunctions {
    CLAYLIGHT_GL_FUNCTIONS(CLAYLIGHT_DECLARE_GL)
    CLAYLIGHT_DECLARE_GL_FROM(QOpenGLFunctions, glVertexAttrib4f)
};

#undef CLAYLIGHT_DECLARE_GL
#undef CLAYLIGHT_DECLARE_GL_FROM

/// The functions of the context that is current on this thread. With none, as after a context is lost, they do nothing.
///
/// If CLAYLIGHT_GL_DEBUG is set in the environment, a misuse that the driver reports is printed and aborts the process.
GlFunctions& gl();

/// Loads the functions for a HeadlessGl that has just been made current on this thread.
void adoptHeadlessGl();

/// Whether the driver has been reset under the current context, which then draws nothing for ever.
bool isGlContextLost();

/// The driver's GL_RENDERER string.
QString rendererName();
/// Whether the processor does the drawing.
bool isSoftwareRenderer();
/// On a software renderer, a turn that spans many calls, each of which might otherwise wait for a repaint.
[[nodiscard]] std::optional<SoftwareTurn> holdTurn();

/// In bytes, if the driver reports it. NVIDIA's and AMD's do, and Mesa's for most cards.
std::optional<size_t> freeGpuMemory();

}  // namespace claylight
