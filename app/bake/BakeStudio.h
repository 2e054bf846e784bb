#pragma once

#include "app/Document.h"
#include "app/Jobs.h"
#include "render/light/Lighting.h"
#include "widgets/bake/BakePage.h"

namespace claylight {

class BakeDialog;
class LightingEditor;
class Markers;
class Workbench;

/// The bake dialog and the lighting that its two pages share, with the lights' balls in the viewport.
class BakeStudio : public QObject {
    Q_OBJECT

public:
    explicit BakeStudio(Workbench& workbench);
    ~BakeStudio() override;

    /// The dialog takes ownership of `contents`. A page is about 340 pixels wide, and scrolls above about 380 high.
    void setPage(BakePage page, QWidget* contents);
    /// Whether the lighting editor and the lights show with that page; at first they do.
    void setLit(BakePage page, bool lit);
    /// What the sky picker shows for an Automatic sky on that page.
    void setAutomaticSky(BakePage page, const Sky& sky);
    void open(BakePage page);
    bool isShowing(BakePage page) const;

    /// The project's lighting.
    const Lighting& lighting() const;
    /// Changes the lighting as an undo step. End a run of Drag edits with endGesture().
    void editLighting(const Lighting& lighting, Gesture gesture = Gesture::Single);
    void endGesture();
    /// Changes the lighting with no undo step.
    void setLighting(const Lighting& lighting);

    /// An index into lighting().lights, or -1.
    int chosenLight() const;
    void chooseLight(int index);

Q_SIGNALS:
    /// The lighting has changed for any reason. Emitted many times in a drag.
    void lightingChanged();
    /// The lighting has changed through editLighting(). Emitted many times in a drag.
    void lightingEdited();
    void gestureEnded();
    /// The dialog was opened, closed or turned to its other page: ask isShowing().
    void showingChanged();

private:
    void makeDialog();
    void connectEditor();
    void refresh();
    void showSky();
    void showMarkers();
    void addLight(LightKind kind);
    void moveLight(int index, const glm::vec3& worldPoint);

    struct Page {
        QWidget* contents = nullptr;
        bool lit = true;
        Sky automaticSky;
    };

    Workbench& m_workbench;
    /// The lighting that the editor and the listeners were last told of.
    Lighting m_shown;
    std::array<Page, 2> m_pages;
    /// Made when first opened, so that it costs the program's start nothing.
    BakeDialog* m_dialog = nullptr;
    LightingEditor* m_editor = nullptr;
    Markers* m_markers;
    std::optional<Sky> m_picturedSky;
    Job m_skyLoad;
};

}  // namespace claylight
