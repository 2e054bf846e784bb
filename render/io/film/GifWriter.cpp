#include "render/base/Error.h"
#include "render/io/AtomicFile.h"
#include "render/io/film/Film.h"
#include "render/io/film/Palette.h"
#include "render/system/Files.h"

#include <QDataStream>
#include <QTemporaryFile>

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace claylight {
namespace {

constexpr uint8_t clearIndex = Palette::mostColors;

/// The palette depends on every frame, so the frames wait in a temporary file.
class GifWriter : public FilmWriter {
public:
    GifWriter(const QString& path, int framesPerSecond)
        : m_path(path)
        , m_file(path)
        , m_rate(framesPerSecond)
    {
        checkSpool(m_spool.open());
    }

    void add(const QImage& frame) override
    {
        m_size = frame.size();
        m_hasAlpha = frame.hasAlphaChannel();
        const QImage argb = frame.convertToFormat(QImage::Format_ARGB32);
        for (const QRgb pixel :
             std::span(reinterpret_cast<const QRgb*>(argb.constBits()), size_t(argb.sizeInBytes() / 4))) {
            if (isSolid(pixel))
                m_palette.count(pixel);
        }
        QByteArray record;
        QDataStream recording(&record, QIODevice::WriteOnly);
        recording << qCompress(argb.constBits(), argb.sizeInBytes(), 1);
        checkSpool(writeAll(m_spool, record) && m_spool.flush());
        ++m_frames;
    }

    void finish(const Progress& progress) override
    {
        m_palette.choose();
        // No exception may cross giflib, so it writes to memory.
        const auto collect = [](GifFileType* gif, const GifByteType* bytes, int count) {
            static_cast<QByteArray*>(gif->UserData)->append(reinterpret_cast<const char*>(bytes), count);
            return count;
        };
        QByteArray bytes;
        Gif gif(EGifOpen(&bytes, collect, nullptr), [](GifFileType* open) { EGifCloseFile(open, nullptr); });
        check(gif ? GIF_OK : GIF_ERROR);
        putHeader(gif.get());
        checkSpool(m_spool.seek(0));
        for (int frame = 0; frame < m_frames; ++frame) {
            progress.report(double(frame) / m_frames);
            putFrame(gif.get(), frame);
            m_file.write(std::exchange(bytes, {}));
        }
        gif.reset();
        m_file.write(bytes);
        m_file.commit();
    }

private:
    using Gif = std::unique_ptr<GifFileType, void (*)(GifFileType*)>;

    static bool isSolid(QRgb pixel) { return qAlpha(pixel) >= 128; }

    void checkSpool(bool sound) const
    {
        if (!sound)
            throw Error(m_path,
                        Text::tr("its frames cannot be kept in a temporary file: %1").arg(m_spool.errorString()));
    }

    void check(int result) const
    {
        if (result != GIF_OK)
            throw Error(m_path, Text::tr("cannot be encoded as a GIF"));
    }

    void putHeader(GifFileType* gif) const
    {
        std::array<GifColorType, 256> colors{};
        std::ranges::transform(m_palette.colors(), colors.begin(), [](const glm::ivec3& color) {
            return GifColorType{uint8_t(color.r), uint8_t(color.g), uint8_t(color.b)};
        });
        const ColorMapObject map{int(colors.size()), 8, false, colors.data()};
        constexpr std::array<uint8_t, 3> loopForEver{1, 0, 0};
        EGifSetGifVersion(gif, true);
        check(EGifPutScreenDesc(gif, m_size.width(), m_size.height(), 8, clearIndex, &map));
        check(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0"));
        check(EGifPutExtensionBlock(gif, int(loopForEver.size()), loopForEver.data()));
        check(EGifPutExtensionTrailer(gif));
    }

    void putFrame(GifFileType* gif, int frame)
    {
        const auto hundredthsAt = [this](int index) { return (100 * index + m_rate / 2) / m_rate; };
        const GraphicsControlBlock control{m_hasAlpha ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT, false,
                                           hundredthsAt(frame + 1) - hundredthsAt(frame),
                                           m_hasAlpha || frame > 0 ? clearIndex : NO_TRANSPARENT_COLOR};
        std::array<uint8_t, 4> extension{};
        check(EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, int(EGifGCBToExtension(&control, extension.data())),
                               extension.data()));
        check(EGifPutImageDesc(gif, 0, 0, m_size.width(), m_size.height(), false, nullptr));

        QByteArray packed;
        m_stream >> packed;
        const QByteArray pixels = qUncompress(packed);
        m_shown.resize(size_t(m_size.width()) * size_t(m_size.height()), clearIndex);
        checkSpool(size_t(pixels.size()) == 4 * m_shown.size());
        std::vector<uint8_t> row(size_t(m_size.width()));
        for (size_t y = 0, place = 0; place < m_shown.size(); ++y) {
            for (size_t x = 0; x < row.size(); ++x, ++place) {
                const QRgb pixel = reinterpret_cast<const QRgb*>(pixels.constData())[place];
                const uint8_t index = isSolid(pixel) ? m_palette.indexOf(pixel, int(x), int(y)) : clearIndex;
                // Pixels that match the previous frame are left transparent, which compresses far better.
                row[x] = !m_hasAlpha && std::exchange(m_shown[place], index) == index ? clearIndex : index;
            }
            check(EGifPutLine(gif, row.data(), int(row.size())));
        }
    }

    QString m_path;
    AtomicFile m_file;
    int m_rate;
    QTemporaryFile m_spool;
    QDataStream m_stream{&m_spool};
    Palette m_palette;
    QSize m_size;
    bool m_hasAlpha = false;
    int m_frames = 0;
    std::vector<uint8_t> m_shown;
};

}  // namespace

std::unique_ptr<FilmWriter> startGif(const QString& path, int framesPerSecond)
{
    return std::make_unique<GifWriter>(path, framesPerSecond);
}

}  // namespace claylight
