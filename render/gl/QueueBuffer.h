#pragma once

#include "render/gl/Gl.h"
#include "render/gl/Steps.h"

namespace claylight {

/// Queues the making of an empty buffer, and hands it to `receive`. It is a step of its own, since a driver can take a
/// third of a second to clear a large one. The step throws as makeBuffer.
inline void queueBuffer(Steps& steps, size_t bytes, std::function<void(GlObject)> receive)
{
    steps.add([bytes, receive = std::move(receive)] { receive(makeBuffer(bytes)); });
}

}  // namespace claylight
