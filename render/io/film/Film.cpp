#include "render/io/film/Film.h"

#include "render/scene/Error.h"

#include <QFileInfo>
#include <QStandardPaths>

namespace claylight {

std::optional<FilmFormat> filmFormatOf(const QString& path)
{
    return valueNamed(filmFormatNames, QFileInfo(path).suffix());
}

QString whyFilmCannotBeWritten(FilmFormat format)
{
    if (format == FilmFormat::Mp4 && QStandardPaths::findExecutable("ffmpeg").isEmpty())
        return Text::tr("an MP4 needs the program ffmpeg, which is not installed. Install it, or write a GIF");
    return {};
}

std::unique_ptr<FilmWriter> startFilm(const QString& path, int framesPerSecond)
{
    const FilmFormat format = filmFormatOf(path).value();
    if (const QString why = whyFilmCannotBeWritten(format); !why.isEmpty())
        throw Error(path, why);
    return (format == FilmFormat::Gif ? startGif : startMp4)(path, framesPerSecond);
}

}  // namespace claylight
