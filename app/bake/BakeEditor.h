#pragma once

#include "render/project/LayerPlan.h"

#include <QObject>

#include <optional>

class QAction;

namespace claylight {

class BakeAdviser;
class BakeDialog;
class LayerAdder;
class LayerBaker;
class LightingTool;
class VertexPage;
class Workbench;
struct LightRig;

/// Runs the dialog's first page, which says how one layer is baked: the chosen one, or a draft of a new one. The draft
/// is the project's own settings and lighting. It also gives a layer's lights their balls in the viewport.
class BakeEditor : public QObject {
    Q_OBJECT

public:
    BakeEditor(Workbench& workbench, BakeDialog& dialog, LayerBaker& baker, LayerAdder& adder);

    /// Opens the dialog on the chosen layer.
    void open();
    /// Bakes the draft, or the chosen layer again.
    QAction* bakeAction() const { return m_bakeNow; }
    /// The lights' balls show with the Layers panel, as they do with the page.
    void setPanelShown(bool shown);

private:
    void addActions();
    void connectPage();
    /// Unset for the draft.
    std::optional<LayerPlan> chosenPlan() const;
    LayerPlan draftPlan() const;
    LayerPlan shownPlan() const;
    /// The plan whose lights have the balls: the page's, or else that of the topmost light that shows.
    std::optional<LayerPlan> litPlan() const;
    void change(const LayerPlan& plan);
    void changeOnce(const LayerPlan& plan);
    void bakeNow();
    void cureFault();
    void refresh();
    void showLights();

    Workbench& m_workbench;
    BakeDialog& m_dialog;
    LayerBaker& m_baker;
    LayerAdder& m_adder;
    VertexPage* m_page;
    LightingTool* m_lights;
    BakeAdviser* m_adviser;
    QAction* m_bakeNow = nullptr;
    /// The last layer that was active. It stays on the page while the paint shows alone.
    LayerId m_chosen{};
    bool m_isDrafting = false;
    bool m_isPanelShown = false;
    float m_suggestedEdge = 0;
};

}  // namespace claylight
