#pragma once

#include "render/project/Project.h"

#include <QObject>

class QAction;

namespace claylight {

class Document;
class LayerPanel;
class Workbench;

/// Shows the active layer and its lights in the bake dialog, and makes an undo step of each change there.
class ColorLayers : public QObject {
    Q_OBJECT

public:
    ColorLayers(Workbench& workbench, LayerPanel& panel);

private:
    void connectPanel();
    void choose(LayerId id);
    void refresh();

    Document& m_document;
    LayerPanel& m_panel;
    QAction* m_beforeAction;
    LayerId m_lastShown{};
};

}  // namespace claylight
