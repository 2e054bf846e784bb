#pragma once

#include "render/base/Names.h"
#include "render/base/Progress.h"

#include <QImage>
#include <memory>
#include <optional>

namespace claylight {

enum class FilmFormat { Gif, Mp4 };

inline constexpr Names<FilmFormat, 2> filmFormatNames{{{FilmFormat::Gif, "gif"}, {FilmFormat::Mp4, "mp4"}}};
/// Browsers slow down a GIF that is faster.
inline constexpr int highestFilmRate = 50;

/// The format that the suffix names; nothing for a still picture.
std::optional<FilmFormat> filmFormatOf(const QString& path);
/// The path of the ffmpeg beside Claylight, or else of the one on the PATH. Empty if there is none.
QString ffmpegProgram();
/// Empty if the format can be written.
QString whyFilmCannotBeWritten(FilmFormat format);

/// Takes frames of one size in 8-bit sRGB. Until finish() succeeds, any earlier file stays as it was. For one thread.
/// Everything throws Error or Cancelled.
class FilmWriter {
public:
    virtual ~FilmWriter() = default;

    virtual void add(const QImage& frame) = 0;
    virtual void finish(const Progress& progress) = 0;
};

/// Writes the format that the suffix names.
std::unique_ptr<FilmWriter> startFilm(const QString& path, int framesPerSecond);

/// The GIF loops. Pixels with alpha under a half are transparent, and the rest opaque.
std::unique_ptr<FilmWriter> startGif(const QString& path, int framesPerSecond);
/// Encodes through ffmpeg. An odd width or height is cropped by one pixel.
std::unique_ptr<FilmWriter> startMp4(const QString& path, int framesPerSecond);

}  // namespace claylight
