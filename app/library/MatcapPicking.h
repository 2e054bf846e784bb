#pragma once

#include "app/Jobs.h"
#include "render/scene/Matcap.h"

#include <QHash>
#include <QTimer>

namespace claylight {

class LibraryBrowser;
class LibraryService;
class MatcapChooser;
class Workbench;

/// Joins the browser to the sculpt: previews, picks, stepping, the recent list and thumbnails on the sculpt.
class MatcapPicking : public QObject {
    Q_OBJECT

public:
    /// The workbench becomes its parent.
    MatcapPicking(Workbench& workbench, MatcapChooser& matcaps, LibraryBrowser& browser, LibraryService& library);

private:
    void addActions();
    void hover(const QString& source);
    void loadPreview();
    void pick(const QString& source);
    void followLook();
    void markUsed();
    void reloadIfChanged();
    void reloadChangedPartMatcaps();
    void updateSurface();

    Workbench& m_workbench;
    MatcapChooser& m_matcaps;
    LibraryBrowser& m_browser;
    LibraryService& m_library;

    QString m_hovered;
    MatcapPtr m_preview;
    Job m_previewLoad;
    QTimer m_hoverTimer;

    MatcapPtr m_current;
    MatcapPtr m_previous;
    QTimer m_usedTimer;
    /// What the library last said of the current matcap, to notice when it changes.
    QString m_currentStamp;
    Job m_reload;
    /// What the library last said of each part's matcap, by source, to notice when one changes.
    QHash<QString, QString> m_partStamps;

    QTimer m_surfaceTimer;
    bool m_surfaceIsStale = false;
};

}  // namespace claylight
