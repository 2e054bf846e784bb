#pragma once

#include "widgets/layers/LayerRow.h"

#include <QWidget>

class QCheckBox;
class QFormLayout;
class QHBoxLayout;
class QMenu;

namespace claylight {

class Banner;
class ColorButton;
class LayerList;
class SliderRow;

/// How the layers mix: their rows, and under those the channel and the levels of the chosen one.
class LayersPanel : public QWidget {
    Q_OBJECT

public:
    /// `addMenu` offers the new layers, and `repeat` bakes those of the sculpt before.
    LayersPanel(QMenu* addMenu, QAction* repeat);

    LayerList& list() { return *m_list; }
    /// Adds the action to the panel's menu and to the list's context menu.
    void addLayerAction(QAction* action);

    /// Emits nothing. `rows` run from the bottom up, and begin with the paint unless there is no sculpt.
    void setState(const std::vector<LayerRowState>& rows, LayerId chosen, bool anyStale);

Q_SIGNALS:
    /// Emitted many times in a drag.
    void shapeEdited(claylight::LayerId id, const claylight::LayerShape& shape);
    void shapeFinished();
    void bakeAllRequested();

private:
    void makeLevels();
    void reportShape();

    std::vector<LayerRowState> m_rows;
    LayerRowState m_chosen;
    bool m_anyStale = false;
    QLabel* m_empty;
    Banner* m_stale;
    LayerList* m_list;
    QToolButton* m_more;
    QFormLayout* m_levels;
    QComboBox* m_channel;
    SliderRow* m_contrast;
    ColorButton* m_dark;
    ColorButton* m_light;
    QCheckBox* m_invert;
    QHBoxLayout* m_ramp;
};

}  // namespace claylight
