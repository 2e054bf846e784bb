#include "render/gl/Turntable.h"

#include "render/io/ImageFile.h"

namespace claylight {

QString turntableFramePath(const QString& path, int frame)
{
    return QString(path).insert(path.lastIndexOf('.'), QString("_%1").arg(frame + 1, 4, 10, QChar('0')));
}

void writeTurntable(PictureRenderer& renderer, const Shot& shot, const Turntable& turntable, const Progress& progress)
{
    Shot turned = shot;
    turned.inspection.outlineSelection = false;
    for (int frame = 0; frame < turntable.frames; ++frame) {
        turned.camera = turntableCamera(shot.camera, frame, turntable.frames);
        const Progress step = progress.slice(double(frame) / turntable.frames, double(frame + 1) / turntable.frames);
        writeImage(turntableFramePath(turntable.path, frame), renderer.render(turned, turntable.antialias, step));
    }
}

}  // namespace claylight
