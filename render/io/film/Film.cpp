#include "render/io/film/Film.h"

#include "render/base/Error.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QStandardPaths>

namespace claylight {

std::optional<FilmFormat> filmFormatOf(const QString& path)
{
    return valueNamed(filmFormatNames, QFileInfo(path).suffix());
}

QString ffmpegProgram()
{
    const QString beside = QStandardPaths::findExecutable("ffmpeg", {QCoreApplication::applicationDirPath()});
    return beside.isEmpty() ? QStandardPaths::findExecutable("ffmpeg") : beside;
}

QString whyFilmCannotBeWritten(FilmFormat format)
{
    if (format == FilmFormat::Mp4 && ffmpegProgram().isEmpty())
        return Text::tr("an MP4 needs the program ffmpeg, which is not installed. Install it or put it beside "
                        "Claylight, or write a GIF");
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
