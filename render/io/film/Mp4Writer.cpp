#include "render/base/Error.h"
#include "render/io/AtomicFile.h"
#include "render/io/InputFiles.h"
#include "render/io/TemporaryFolder.h"
#include "render/io/film/Film.h"

#include <QProcess>
#include <QtEndian>

namespace claylight {
namespace {

/// ffmpeg 5 reports success although its disk was full. A whole MP4 is filled exactly by boxes, one being the index.
bool isWholeMp4(QByteArrayView film)
{
    bool hasIndex = false;
    while (film.size() >= 8) {
        quint64 size = qFromBigEndian<quint32>(film.data());
        if (size == 1 && film.size() >= 16)
            size = qFromBigEndian<quint64>(film.data() + 8);
        if (size < 8 || size > quint64(film.size()))
            return false;
        hasIndex = hasIndex || film.sliced(4).startsWith("moov");
        film = film.sliced(qsizetype(size));
    }
    return hasIndex && film.isEmpty();
}

class Mp4Writer : public FilmWriter {
public:
    Mp4Writer(const QString& path, int framesPerSecond)
        : m_path(path)
        , m_file(path)
        , m_rate(framesPerSecond)
        , m_folder(path)
    {
    }

    ~Mp4Writer() override
    {
        m_ffmpeg.kill();
        m_ffmpeg.waitForFinished();
    }

    void add(const QImage& frame) override
    {
        if (m_ffmpeg.program().isEmpty())
            start(frame.size());
        const QImage bytes = frame.convertToFormat(QImage::Format_RGBX8888);
        m_ffmpeg.write(reinterpret_cast<const char*>(bytes.constBits()), bytes.sizeInBytes());
        while (m_ffmpeg.state() == QProcess::Running && m_ffmpeg.bytesToWrite() > 0
               && m_ffmpeg.waitForBytesWritten(patience)) {
        }
        if (m_ffmpeg.state() != QProcess::Running || m_ffmpeg.bytesToWrite() > 0)
            fail();
    }

    void finish(const Progress& progress) override
    {
        m_ffmpeg.closeWriteChannel();
        while (m_ffmpeg.state() != QProcess::NotRunning && !m_ffmpeg.waitForFinished(100))
            progress.check();
        if (m_ffmpeg.exitStatus() != QProcess::NormalExit || m_ffmpeg.exitCode() != 0)
            fail();
        const QByteArray film = readInput(m_folder.filePath("film.mp4"));
        if (!isWholeMp4(film))
            fail();
        m_file.write(film);
        m_file.commit();
    }

private:
    static constexpr int patience = 120'000;

    void start(const QSize& size)
    {
        // The codec is left to ffmpeg: H.264 where it has that, which reads -crf, and else MPEG-4, which reads -q.
        // Before 7.1 it takes the colour tags from its options, and since then from the frames.
        const QString words =
            "-v error -f rawvideo -pixel_format rgb0 -video_size %1x%2 -framerate %3 -i - "
            "-vf crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,scale=out_color_matrix=bt709:flags=accurate_rnd,format=yuv420p,"
            "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1 "
            "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -crf 17 -q:v 2 -movflags +faststart "
            "film.mp4";
        m_ffmpeg.setWorkingDirectory(m_folder.path());
        m_ffmpeg.start(ffmpegProgram(), words.arg(size.width()).arg(size.height()).arg(m_rate).split(' '));
        if (!m_ffmpeg.waitForStarted())
            fail();
    }

    [[noreturn]] void fail()
    {
        m_ffmpeg.waitForFinished(1000);
        const QString said = QString::fromUtf8(m_ffmpeg.readAllStandardError()).trimmed().section('\n', 0, 0);
        throw Error(m_path,
                    Text::tr("ffmpeg could not write it: %1").arg(said.isEmpty() ? m_ffmpeg.errorString() : said));
    }

    QString m_path;
    AtomicFile m_file;
    int m_rate;
    TemporaryFolder m_folder;
    QProcess m_ffmpeg;
};

}  // namespace

std::unique_ptr<FilmWriter> startMp4(const QString& path, int framesPerSecond)
{
    return std::make_unique<Mp4Writer>(path, framesPerSecond);
}

}  // namespace claylight
