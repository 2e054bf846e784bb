#include "render/gl/picture/Turntable.h"

#include "render/base/Text.h"
#include "render/io/film/Film.h"
#include "render/io/image/ImageFile.h"

namespace claylight {
namespace {

Look lookInFilm(Look look, std::optional<FilmFormat> format)
{
    if (look.background.kind != BackgroundKind::Transparent || !format)
        return look;
    if (format == FilmFormat::Mp4)
        look.background.kind = BackgroundKind::Gradient;
    else
        look.shadow = 0;
    return look;
}

}  // namespace

QString turntableFramePath(const QString& path, int frame)
{
    return QString(path).insert(path.lastIndexOf('.'), QString("_%1").arg(frame + 1, 4, 10, QChar('0')));
}

QStringList turntableFiles(const Turntable& turntable)
{
    if (filmFormatOf(turntable.path))
        return {turntable.path};
    QStringList paths;
    for (int frame = 0; frame < turntable.frames; ++frame)
        paths << turntableFramePath(turntable.path, frame);
    return paths;
}

QStringList filmWarnings(const Look& look, const QString& path)
{
    const Look shown = lookInFilm(look, filmFormatOf(path));
    if (shown.background != look.background)
        return {Text::tr("an MP4 cannot be transparent, so it gets a backdrop")};
    if (shown.shadow != look.shadow)
        return {Text::tr("a GIF cannot be half transparent, so the shadow is left out")};
    return {};
}

void writeTurntable(PictureRenderer& renderer, const Shot& shot, const Turntable& turntable, const Progress& progress)
{
    const std::optional<FilmFormat> format = filmFormatOf(turntable.path);
    const std::unique_ptr<FilmWriter> film = format ? startFilm(turntable.path, turntable.framesPerSecond) : nullptr;
    const double share = (film ? 0.95 : 1) / turntable.frames;
    Shot turned = shot;
    turned.look = lookInFilm(shot.look, format);
    turned.inspection.outlineSelection = false;
    for (int frame = 0; frame < turntable.frames; ++frame) {
        turned.camera = turntableCamera(shot.camera, frame, turntable.frames);
        const QImage picture =
            renderer.render(turned, turntable.antialias, progress.slice(frame * share, (frame + 1) * share));
        if (film)
            film->add(picture);
        else
            writeImage(turntableFramePath(turntable.path, frame), picture);
    }
    if (film)
        film->finish(progress.slice(0.95, 1));
}

}  // namespace claylight
