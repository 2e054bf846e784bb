#pragma once

#include "render/bake/LayerShape.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QListWidget;
class QToolButton;

namespace claylight {

class Banner;
class ColorButton;
class SliderRow;

struct StackRow {
    QString name;
    bool visible = true;
    /// Why the layer does not show on this mesh, or empty.
    QString absence;

    bool operator==(const StackRow&) const = default;
};

struct StackState {
    /// From the bottom up, without the paint.
    std::vector<StackRow> rows;
    /// An index into `rows`, or -1 for the paint.
    int chosen = -1;
    LayerShape shape;
    /// Some layers were baked before a mesh changed.
    bool outdated = false;

    bool operator==(const StackState&) const = default;
};

/// The colour layers over the paint, and the shape of the chosen one. Layers are named by their index in `rows`.
class StackPanel : public QWidget {
    Q_OBJECT

public:
    StackPanel();

    /// Adds the action to the panel's menu and to the list's context menu.
    void addLayerAction(QAction* action);
    // These emit nothing.
    void setState(const StackState& state);
    void setViewedChannel(ColorChannel channel);

Q_SIGNALS:
    void chosen(int index);
    void visibilityChosen(int index, bool visible);
    void renamed(int index, const QString& name);
    /// Emitted many times in a drag.
    void shapeEdited(const claylight::LayerShape& shape);
    void shapeFinished();
    void channelViewed(claylight::ColorChannel channel);
    void bakeAllRequested();

private:
    void makeShapeForm();
    void showRows();
    void reportShape();
    int indexOfRow(int row) const { return int(m_state.rows.size()) - 1 - row; }

    StackState m_state;
    QLabel* m_empty;
    Banner* m_outdated;
    QListWidget* m_list;
    QToolButton* m_more;
    QComboBox* m_view;
    QWidget* m_shape;
    QComboBox* m_blend;
    QComboBox* m_channel;
    SliderRow* m_strength;
    SliderRow* m_contrast;
    ColorButton* m_dark;
    ColorButton* m_light;
    QCheckBox* m_invert;
};

}  // namespace claylight
