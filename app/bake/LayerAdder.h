#pragma once

#include "app/Jobs.h"
#include "render/project/NewLayers.h"

#include <QObject>

class QAction;
class QMenu;

namespace claylight {

class LayerBaker;
class Workbench;

/// The Add menu: presets, kinds of layer, and the layers of another sculpt as a recipe.
class LayerAdder : public QObject {
    Q_OBJECT

public:
    LayerAdder(Workbench& workbench, LayerBaker& baker);

    QMenu* menu() const { return m_menu; }
    /// Enabled while the project has no layers, and carries those of the sculpt before.
    QAction* repeatAction() const { return m_repeat; }

    LayerPlan newPlan(BakeMode mode) const;
    void add(const LayerPlan& plan);
    void addPreset(BakePreset preset);
    /// Calls `use` with the plan under a preset's lights, which may take a moment.
    void withPreset(const LayerPlan& plan, BakePreset preset, const std::function<void(const LayerPlan&)>& use);
    /// What the last preset warned of, if this sky is that preset's.
    QString warningOf(const Sky& sky) const { return sky == m_warned ? m_warning : QString(); }

Q_SIGNALS:
    /// The artist wants to set a new layer up before it is baked.
    void draftRequested();
    /// A new layer has settings that the artist will want to see.
    void dialogWanted();

private:
    QAction* addEntry(const QString& text, const QString& toolTip, const std::function<void()>& work);
    void chooseRecipe();
    void bakeRecipe(const StackRecipe& recipe);

    Workbench& m_workbench;
    LayerBaker& m_baker;
    QMenu* m_menu;
    QAction* m_repeat = nullptr;
    Sky m_warned;
    QString m_warning;
    Job m_job;
};

}  // namespace claylight
