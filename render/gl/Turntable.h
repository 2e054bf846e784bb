#pragma once

#include "render/gl/Picture.h"

namespace claylight {

inline constexpr int mostTurntableFrames = 9999;

struct Turntable {
    /// Each frame's number goes before the suffix.
    QString path;
    int frames = 60;
    int antialias = defaultAntialias;
};

/// "turn.png" gives "turn_0001.png" for frame 0.
QString turntableFramePath(const QString& path, int frame);

/// One whole turn from the shot's camera. Throws Error or Cancelled; the frames written by then stay.
void writeTurntable(PictureRenderer& renderer, const Shot& shot, const Turntable& turntable, const Progress& progress);

}  // namespace claylight
