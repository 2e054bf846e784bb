#pragma once

#include "render/bake/Presets.h"
#include "render/base/Progress.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QPushButton;

namespace claylight {

class BakeForm;
class Banner;
class LayerPanel;
class FractionBar;

/// The bake dialog's page for vertex colours: presets, settings, the Bake button, and the layers that came of it.
class VertexPage : public QWidget {
    Q_OBJECT

public:
    VertexPage();

    BakeForm& form() { return *m_form; }
    LayerPanel& layers() { return *m_layers; }

    void setSceneOpen(bool open);
    /// 0 takes the suggestion away.
    void suggestLongestEdge(float edge);
    void setWarnings(const QStringList& warnings);
    /// Says where a bake of light takes its albedo from. An empty text hides the note.
    void setSurface(const QString& source);
    /// Shows the last bake's fault, with a button for its cure. An empty text hides it.
    void showFault(const QString& text, const QString& cure);
    /// Follows a running bake until called with nothing.
    void watch(std::optional<Progress> progress);

Q_SIGNALS:
    void presetChosen(claylight::BakePreset preset);
    void bakeRequested();
    void cancelRequested();
    void subdivisionAccepted();
    void cureAccepted();

private:
    QWidget* makePresets();
    void showProgress();

    std::optional<Progress> m_progress;
    QTimer m_ticker;
    QLabel* m_empty;
    QWidget* m_presets;
    BakeForm* m_form;
    QLabel* m_surface;
    Banner* m_suggestion;
    Banner* m_warnings;
    Banner* m_fault;
    QPushButton* m_bake;
    FractionBar* m_bar;
    QPushButton* m_cancel;
    LayerPanel* m_layers;
};

}  // namespace claylight
