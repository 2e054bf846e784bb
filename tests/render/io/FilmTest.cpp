#include "render/io/film/Film.h"
#include "tests/support/Checks.h"
#include "tests/support/Ffmpeg.h"
#include "tests/support/Paths.h"

#include <QImageReader>
#include <QProcess>

namespace claylight::test {
namespace {

QImage frameOf(int index, QImage::Format format)
{
    QImage frame(65, 48, format);
    for (int y = 0; y < frame.height(); ++y) {
        for (int x = 0; x < frame.width(); ++x)
            frame.setPixelColor(x, y,
                                x / 16 == index ? QColor(200, 60, 30)
                                                : QColor(3 * x, 5 * y, 90, frame.hasAlphaChannel() ? 0 : 255));
    }
    return frame;
}

void writeFilm(const QString& path, int rate, QImage::Format format)
{
    const std::unique_ptr<FilmWriter> film = startFilm(path, rate);
    for (int index = 0; index < 3; ++index)
        film->add(frameOf(index, format));
    film->finish({});
}

TEST(Film, QtReadsAGifWithItsColoursItsTimeAndItsLoop)
{
    const Scratch scratch;
    for (const QImage::Format format : {QImage::Format_RGBX8888, QImage::Format_RGBA8888}) {
        writeFilm(scratch.path("a.GIF"), 30, format);
        QImageReader reader(scratch.path("a.GIF"));
        EXPECT_EQ(reader.imageCount(), 3);
        EXPECT_EQ(reader.loopCount(), -1);
        int milliseconds = 0;
        for (int index = 0; index < 3; ++index) {
            const QImage read = reader.read();
            const QImage sent = frameOf(index, format);
            milliseconds += reader.nextImageDelay();
            ASSERT_EQ(read.size(), sent.size());
            for (int i = 0; i < 65 * 48; ++i) {
                const QColor got = read.pixelColor(i % 65, i / 65);
                const QColor wanted = sent.pixelColor(i % 65, i / 65);
                ASSERT_EQ(got.alpha(), wanted.alpha());
                // 255 colours over 195 x 240 codes lie about 14 apart.
                ASSERT_TRUE(
                    wanted.alpha() == 0
                    || near({got.red(), got.green(), got.blue()}, {wanted.red(), wanted.green(), wanted.blue()}, 28));
            }
        }
        EXPECT_EQ(milliseconds, 100);
    }
}

TEST(Film, FfmpegReadsAnMp4WithItsColours)
{
    if (windowsLacksFfmpeg())
        GTEST_SKIP() << "needs ffmpeg";
    const Scratch scratch;
    writeFilm(scratch.path("a.mp4"), 25, QImage::Format_RGBX8888);
    QProcess ffmpeg;
    ffmpeg.start("ffmpeg", {"-v", "error", "-i", scratch.path("a.mp4"), "-f", "rawvideo", "-pix_fmt", "rgb24", "-"});
    ASSERT_TRUE(ffmpeg.waitForFinished(-1));
    const QByteArray bytes = ffmpeg.readAllStandardOutput();
    ASSERT_EQ(bytes.size(), 3 * 64 * 48 * 3);
    for (qsizetype index = 0; index < 3; ++index) {
        const qsizetype place = 3 * ((48 * index + 24) * 64 + 16 * index + 8);
        EXPECT_TRUE(
            near({uint8_t(bytes[place]), uint8_t(bytes[place + 1]), uint8_t(bytes[place + 2])}, {200, 60, 30}, 6));
    }
}

TEST(Film, OneThatStopsLeavesTheEarlierFile)
{
    if (windowsLacksFfmpeg())
        GTEST_SKIP() << "needs ffmpeg";
    const Scratch scratch;
    for (const char* name : {"a.gif", "a.mp4"}) {
        startFilm(scratch.write(name, "earlier"), 25)->add(frameOf(0, QImage::Format_RGBX8888));
        EXPECT_EQ(readFile(scratch.path(name)), "earlier");
    }
    // No codec takes a picture of no width.
    const auto tooNarrow = [&] {
        const std::unique_ptr<FilmWriter> film = startFilm(scratch.path("a.mp4"), 25);
        film->add(frameOf(0, QImage::Format_RGBX8888).copy(0, 0, 1, 1));
        film->finish({});
    };
    EXPECT_THAT(errorOf(tooNarrow), HasSubstr("a.mp4: ffmpeg could not write it"));
    EXPECT_EQ(readFile(scratch.path("a.mp4")), "earlier");
}

}  // namespace
}  // namespace claylight::test
