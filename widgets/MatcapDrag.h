#pragma once

#include <QDropEvent>
#include <QMimeData>

namespace claylight {

// A matcap on its way from the library to a part.

inline constexpr const char* matcapMimeType = "application/x-claylight-matcap";

/// `source` is a Matcap::source. The caller owns the result.
inline QMimeData* matcapMimeData(const QString& source)
{
    auto* data = new QMimeData;
    data->setData(matcapMimeType, source.toUtf8());
    return data;
}

/// Empty if something else is being dragged.
inline QString draggedMatcap(const QDropEvent& event)
{
    return QString::fromUtf8(event.mimeData()->data(matcapMimeType));
}

}  // namespace claylight
