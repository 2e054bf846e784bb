#pragma once

#include "app/Jobs.h"
#include "widgets/bake/LightingEditor.h"

#include <QObject>

#include <optional>

namespace claylight {

class LightGizmos;
class Workbench;

/// Runs one lighting editor and its lights' balls in the viewport, and reports what the artist does with either.
class LightingTool : public QObject {
    Q_OBJECT

public:
    LightingTool(Workbench& workbench, LightingEditor& editor, QObject* parent);

    /// `automaticSky` is what the editor shows for an Automatic sky.
    void show(const LightRig& rig, const Sky& automaticSky);
    void showGizmos(bool shown);

Q_SIGNALS:
    /// Emitted many times in a drag.
    void edited(const claylight::LightRig& rig);
    void finished();
    /// A part's glow has been changed in the project, as a finished undo step.
    void glowChanged();

private:
    void refresh();
    void showSky();
    void addLight(LightKind kind);

    Workbench& m_workbench;
    LightingEditor& m_editor;
    LightGizmos* m_gizmos;
    LightRig m_rig;
    Sky m_automaticSky;
    bool m_showsGizmos = false;
    std::optional<Sky> m_picturedSky;
    Job m_skyLoad;
};

}  // namespace claylight
