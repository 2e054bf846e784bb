#include "widgets/library/ThumbnailLoader.h"

#include "render/base/Background.h"
#include "render/matcap/library/Thumbnails.h"

namespace claylight {
namespace {

constexpr qsizetype usualBytes = qsizetype{32} << 20;
constexpr int mostThreads = 4;

QImage makePicture(const LibraryFile& file, const std::optional<Ball>& ball, int pixels, const Image* surface)
{
    try {
        return surface ? surfacePicture(loadThumbnail(file, ball, smallThumbnail), *surface, pixels)
                       : ballPicture(loadThumbnail(file, ball, pixels), pixels);
    } catch (const std::exception&) {
        return {};  // The item's description will give the cause.
    }
}

}  // namespace

ThumbnailLoader::ThumbnailLoader(QObject* parent)
    : QObject(parent)
    , m_pictures(usualBytes)
{
    m_pool.setMaxThreadCount(std::min(mostThreads, QThread::idealThreadCount()));
}

ThumbnailLoader::~ThumbnailLoader()
{
    m_pool.clear();
    m_pool.waitForDone();
}

void ThumbnailLoader::setPixels(int pixels)
{
    if (std::exchange(m_pixels, pixels) != pixels)
        ++m_style;
}

void ThumbnailLoader::setSurface(std::shared_ptr<const Image> normals)
{
    if (normals != m_surface)
        ++m_style;
    m_surface = std::move(normals);
}

void ThumbnailLoader::want(const std::vector<const LibraryItem*>& items)
{
    // A grid that fills a large screen must not push out its own pictures.
    m_pictures.setMaxCost(std::max(usualBytes, qsizetype(items.size()) * m_pixels * m_pixels * 8));
    m_waiting.clear();
    for (const LibraryItem* item : items) {
        const QString key = thumbnailKey(item->file, item->notes.ball);
        if (item->problem().isEmpty() && !isFresh(key))
            m_waiting.push_back({key, item->file, item->notes.ball});
    }
    startWaiting();
}

const ThumbnailLoader::Picture* ThumbnailLoader::picture(const LibraryItem& item) const
{
    return m_pictures.object(thumbnailKey(item.file, item.notes.ball));
}

bool ThumbnailLoader::isFresh(const QString& key) const
{
    const Picture* held = m_pictures.object(key);
    return held && held->style == m_style;
}

void ThumbnailLoader::startWaiting()
{
    // More requests are queued than there are threads, so that no thread waits for the GUI thread to hand one out.
    while (!m_waiting.empty() && m_running.size() < qsizetype{6} * m_pool.maxThreadCount()) {
        const Request request = std::move(m_waiting.front());
        m_waiting.pop_front();
        if (m_running.contains(request.key) || isFresh(request.key))
            continue;
        m_running << request.key;
        m_pool.start([this, request, pixels = m_pixels, surface = m_surface, style = m_style] {
            moveThreadToBackground();
            const QImage image = makePicture(request.file, request.ball, pixels, surface.get());
            QMetaObject::invokeMethod(this, [this, key = request.key, image, style] { finish(key, image, style); });
        });
    }
    if (const bool busy = !m_running.isEmpty(); std::exchange(m_busy, busy) != busy)
        Q_EMIT busyChanged(busy);
}

void ThumbnailLoader::finish(const QString& key, const QImage& image, int style)
{
    m_running.remove(key);
    m_pictures.insert(key, new Picture{QPixmap::fromImage(image), style}, image.sizeInBytes() + 256);
    startWaiting();
    Q_EMIT loaded();
}

}  // namespace claylight
