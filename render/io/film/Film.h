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

/// By the suffix. Nothing for that of a still picture.
std::optional<FilmFormat> filmFormatOf(const QString& path);
/// The one beside Claylight, or else the one on the PATH. Empty if there is none.
QString ffmpegProgram();
/// Empty if it can be.
QString whyFilmCannotBeWritten(FilmFormat format);

/// Takes frames of one size in 8-bit sRGB. Until finish() succeeds, any earlier file stays as it was. For one thread.
/// Everything throws Error or Cancelled.
class FilmWriter {
public:
    virtual ~FilmWriter() = default;

    virtual void add(const QImage& frame) = 0;
    virtual void finish(const Progress& progress) = 0;
};

/// In the format that the suffix names.
std::unique_ptr<FilmWriter> startFilm(const QString& path, int framesPerSecond);

/// It loops. Alpha under a half is clear, and the rest solid.
std::unique_ptr<FilmWriter> startGif(const QString& path, int framesPerSecond);
/// Through ffmpeg. An odd side loses its last pixel.
std::unique_ptr<FilmWriter> startMp4(const QString& path, int framesPerSecond);

}  // namespace claylight
