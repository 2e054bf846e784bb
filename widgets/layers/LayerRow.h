#pragma once

#include "render/project/LayerPlan.h"

#include <QImage>
#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QToolButton;

namespace claylight {

class SliderRow;

struct LayerRowState {
    /// Zero for the paint.
    LayerId id{};
    QString name;
    bool visible = true;
    bool solo = false;
    LayerShape shape{};
    /// A word or two, such as "covered", and the reason in a sentence. Both may be empty.
    QString status{};
    QString reason{};
    /// A new layer that is still being baked has no controls.
    bool exists = true;
    /// A fill has one colour in place of levels.
    bool isFill = false;

    bool operator==(const LayerRowState&) const = default;
};

/// One row of the Layers panel: an eye, a thumbnail, the name and solo, and for a layer its blend and strength.
class LayerRow : public QWidget {
    Q_OBJECT

public:
    static constexpr int thumbnailSide = 40;

    LayerRow();

    /// Emits nothing.
    void setState(const LayerRowState& state);
    const LayerRowState& state() const { return m_state; }
    void setThumbnail(const QImage& image);
    void startRenaming();

Q_SIGNALS:
    void visibilityChosen(bool visible);
    void soloChosen(bool solo);
    void renamed(const QString& name);
    /// Emitted many times in a drag.
    void shapeEdited(const claylight::LayerShape& shape);
    void shapeFinished();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void connectControls();
    void endRenaming();

    LayerRowState m_state;
    QToolButton* m_eye;
    QLabel* m_thumbnail;
    QLabel* m_name;
    QLineEdit* m_nameEdit;
    QLabel* m_status;
    QToolButton* m_solo;
    QComboBox* m_blend;
    SliderRow* m_strength;
};

}  // namespace claylight
