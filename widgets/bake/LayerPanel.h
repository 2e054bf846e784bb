#pragma once

#include "render/bake/BakeResult.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QToolButton;

namespace claylight {

class ColorButton;
class SliderRow;

struct LayerPanelState {
    QStringList layers;
    /// An index into `layers`, or -1 for the paint.
    int shown = -1;
    /// The colours are shown without the matcap.
    bool alone = false;
    /// The shown layer's light groups; empty unless it is a bake of light.
    QStringList groups;
    size_t bounceSteps = 1;
    LightMix mix;
    /// The shown layer's name, without the note that its entry in `layers` may add.
    QString name{};

    bool operator==(const LayerPanelState&) const = default;
};

/// Chooses the colour layer on show, and mixes its light groups.
class LayerPanel : public QWidget {
    Q_OBJECT

public:
    LayerPanel();

    /// Emits nothing.
    void setState(const LayerPanelState& state);

Q_SIGNALS:
    void layerChosen(int index);
    void aloneChosen(bool alone);
    void renamed(const QString& name);
    void removeRequested();
    void exportRequested();
    /// Emitted many times in a drag.
    void mixEdited(const claylight::LightMix& mix);
    void mixFinished();

private:
    struct Strip {
        QCheckBox* on;
        ColorButton* tint;
        SliderRow* strength;
    };

    QWidget* makeMixer(const QStringList& groups);
    void askForName();
    void reportMix();

    LayerPanelState m_state;
    QFormLayout* m_form;
    QComboBox* m_list;
    QToolButton* m_more;
    QComboBox* m_view;
    QComboBox* m_bounces;
    QWidget* m_mixer;
    std::vector<Strip> m_strips;
};

}  // namespace claylight
