#pragma once

#include "render/bake/Presets.h"
#include "render/base/Progress.h"

#include <QTimer>
#include <QWidget>

#include <map>
#include <optional>

class QComboBox;
class QLabel;
class QMenu;
class QPushButton;

namespace claylight {

class BakeForm;
class Banner;
class FractionBar;

/// The bake dialog's page for vertex colours: how one layer is baked, a new one or the chosen one.
class VertexPage : public QWidget {
    Q_OBJECT

public:
    /// `addMenu` offers the new layers.
    explicit VertexPage(QMenu* addMenu);

    BakeForm& form() { return *m_form; }

    void setSceneOpen(bool open);
    /// With no name, the page is for a new layer, and has the presets, the kinds and the Bake button.
    void showLayer(const std::optional<QString>& name, BakeMode mode);
    /// 0 takes the suggestion away.
    void suggestLongestEdge(float edge);
    void setWarnings(const QStringList& warnings);
    /// Shows the layer's fault, with a button for its cure. An empty text hides it.
    void showFault(const QString& text, const QString& cure);
    /// Follows a running bake until called with nothing.
    void watch(std::optional<Progress> progress);

Q_SIGNALS:
    void presetChosen(claylight::BakePreset preset);
    void kindChosen(claylight::BakeMode mode);
    void bakeRequested();
    void cancelRequested();
    void subdivisionAccepted();
    void cureAccepted();

private:
    QWidget* makeStart();
    void say(Banner& banner, const QString& text);
    void showProgress();

    std::optional<Progress> m_progress;
    QTimer m_ticker;
    QLabel* m_title;
    QComboBox* m_kind;
    QWidget* m_start;
    BakeForm* m_form;
    Banner* m_suggestion;
    Banner* m_warnings;
    Banner* m_fault;
    QPushButton* m_bake;
    FractionBar* m_bar;
    QPushButton* m_cancel;
    /// What each banner was last given, so that one which the artist has closed stays closed.
    std::map<const Banner*, QString> m_said;
};

}  // namespace claylight
