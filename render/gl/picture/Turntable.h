#pragma once

#include "render/gl/picture/Picture.h"

namespace claylight {

inline constexpr int mostTurntableFrames = 9999;

struct Turntable {
    /// A .gif or an .mp4 is one film. With any other format, each frame's number goes before the suffix.
    QString path;
    int frames = 60;
    int antialias = defaultAntialias;
    /// Used only for a film.
    int framesPerSecond = 25;
};

/// "turn.png" gives "turn_0001.png" for frame 0.
QString turntableFramePath(const QString& path, int frame);

/// What a film at that path cannot show of the look, and so leaves out.
QStringList filmWarnings(const Look& look, const QString& path);

/// One whole turn from the shot's camera. Throws Error or Cancelled; numbered frames that are written by then stay.
void writeTurntable(PictureRenderer& renderer, const Shot& shot, const Turntable& turntable, const Progress& progress);

/// All that writeTurntable() writes.
QStringList turntableFiles(const Turntable& turntable);

}  // namespace claylight
