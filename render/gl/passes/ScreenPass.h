#pragma once

#include "render/gl/Program.h"
#include "render/gl/Steps.h"
#include "render/gl/passes/Tiles.h"

#include <algorithm>

namespace claylight {

/// Queues a pass over a region of `target`, in bands of about `pixelsPerStep`. `setUp` makes its program current.
inline void queueBands(Steps& steps, const Target& target, const Region& region, size_t pixelsPerStep,
                       const std::function<void()>& setUp)
{
    // Software renderers share out tiles of 64 rows.
    const int rows = int(std::clamp<size_t>(pixelsPerStep / size_t(std::max(region.size.x, 1)) / 64 * 64, 64, 1 << 20));
    for (int first = 0; first < region.size.y; first += rows) {
        steps.add([&target, region, setUp, first, rows] {
            setUp();
            target.bind();
            gl().glEnable(GL_SCISSOR_TEST);
            gl().glScissor(region.corner.x, region.corner.y + first, region.size.x,
                           std::min(rows, region.size.y - first));
            drawScreen();
            gl().glDisable(GL_SCISSOR_TEST);
        });
    }
}

}  // namespace claylight
