#pragma once

#include "render/matcap/library/LibraryItem.h"

#include <QCache>
#include <QPixmap>
#include <QSet>
#include <QThreadPool>

#include <deque>

namespace claylight {

/// Makes the grid's pictures on other threads, and keeps a bounded number of them. Lives on the GUI thread.
class ThumbnailLoader : public QObject {
    Q_OBJECT

public:
    struct Picture {
        /// Null if the matcap could not be read.
        QPixmap pixmap;
        int style = 0;
    };

    explicit ThumbnailLoader(QObject* parent = nullptr);
    ~ThumbnailLoader() override;

    /// In device pixels.
    void setPixels(int pixels);
    /// View-space normals with coverage in alpha, to show the matcaps on; null for balls.
    void setSurface(std::shared_ptr<const Image> normals);

    /// Replaces the requests that are still waiting. The pictures are made in this order.
    void want(const std::vector<const LibraryItem*>& items);
    /// Null until the picture has been made. It may be of an earlier size or surface, until the new one is ready.
    const Picture* picture(const LibraryItem& item) const;

Q_SIGNALS:
    void loaded();
    /// Whether any picture that is wanted has yet to be made.
    void busyChanged(bool busy);

private:
    struct Request {
        QString key;
        LibraryFile file;
        std::optional<Ball> ball;
    };

    bool isFresh(const QString& key) const;
    void startWaiting();
    void finish(const QString& key, const QImage& image, int style);

    bool m_busy = false;
    int m_pixels = 64;
    std::shared_ptr<const Image> m_surface;
    /// Counts the changes of size and surface.
    int m_style = 0;
    QCache<QString, Picture> m_pictures;
    std::deque<Request> m_waiting;
    QSet<QString> m_running;
    QThreadPool m_pool;
};

}  // namespace claylight
