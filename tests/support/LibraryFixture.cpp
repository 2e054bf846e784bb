#include "tests/support/LibraryFixture.h"

#include <QBuffer>
#include <QDir>
#include <QImage>
#include <QPainter>

namespace claylight::test {

QByteArray ballPng(const QColor& color, int size, int seed)
{
    QImage image(size, size, QImage::Format_RGB32);
    image.fill(Qt::black);
    const QPointF highlight = QPointF(0.5, 0.5) + 0.22 * QPointF(std::cos(seed * 2.4 - 2), std::sin(seed * 2.4 - 2));
    QRadialGradient shading(highlight * size, size * 0.8);
    shading.setStops({{0, Qt::white}, {0.12, color}, {0.6, color}, {1, color.darker(160)}});
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(shading);
    painter.drawEllipse(image.rect());
    painter.end();
    QBuffer png;
    image.save(&png, "png");
    return png.data();
}

PrivateLibrary::PrivateLibrary()
{
    // Mesa keeps the first cache folder that it sees, and this one goes with the test.
    qputenv("MESA_SHADER_CACHE_DIR", m_cacheHome);
    qputenv("XDG_DATA_HOME", scratch.path("data").toUtf8());
    qputenv("XDG_CACHE_HOME", scratch.path("cache").toUtf8());
    QDir().mkpath(folder());
}

PrivateLibrary::~PrivateLibrary()
{
    qputenv("XDG_DATA_HOME", m_dataHome);
    qputenv("XDG_CACHE_HOME", m_cacheHome);
}

QString PrivateLibrary::writeBall(const QString& name, const QColor& color, int size, int seed) const
{
    return scratch.write("matcaps/" + name, ballPng(color, size, seed));
}

Library PrivateLibrary::openLibrary()
{
    Library library;
    library.refresh();
    library.describeFiles({});
    library.saveCache();
    return library;
}

QStringList PrivateLibrary::fileNames(const std::vector<LibraryItem>& items)
{
    QStringList names;
    for (const LibraryItem& item : items) {
        if (item.file.origin != Origin::Builtin)
            names << item.notes.name;
    }
    return names;
}

}  // namespace claylight::test
