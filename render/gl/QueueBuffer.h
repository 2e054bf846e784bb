#pragma once

#include "render/gl/Gl.h"
#include "render/gl/Steps.h"

namespace claylight {

/// Queues the making of an empty buffer, and hands it to `receive`. A driver can take a third of a second to clear a
/// large one, so the GUI thread leaves that to a second context on a thread of its own. The step throws as makeBuffer.
void queueBuffer(Steps& steps, size_t bytes, std::function<void(GlObject)> receive);

}  // namespace claylight
