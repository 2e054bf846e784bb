#include "app/inspect/InspectTools.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFormLayout>

namespace claylight {
namespace {

const SliderRange pointSizes{0.2f, 5, 1};

QAction* addMode(Workbench& workbench, bool Inspection::*mode, const ActionText& text, std::optional<Icon> picture = {})
{
    QAction* action = addToggle(workbench, Place::InspectModes, text, picture);
    Viewport& viewport = workbench.viewport();
    QObject::connect(action, &QAction::toggled, &viewport, [&viewport, mode](bool on) {
        Inspection inspection = viewport.inspection();
        inspection.*mode = on;
        viewport.setInspection(inspection);
    });
    QObject::connect(&viewport, &Viewport::inspectionChanged, action,
                     [&viewport, action, mode] { action->setChecked(viewport.inspection().*mode); });
    return action;
}

bool anyMesh(Workbench& workbench, bool (*test)(const Mesh&))
{
    return std::ranges::any_of(workbench.document().scene().items,
                               [test](const SceneItem& item) { return test(item.model->mesh); });
}

void addPointSize(Workbench& workbench)
{
    auto* card = new ToolCard(Text::tr("Point cloud"), workbench.toolCards());
    auto* size =
        new SliderRow(Text::tr("Point size"), Text::tr("At 1, neighbouring balls just close the gaps"), pointSizes);
    card->form().addRow(Text::tr("Size"), size);
    const auto resize = [&workbench, size](float scale) {
        Inspection inspection = workbench.viewport().inspection();
        inspection.pointScale = std::clamp(scale, pointSizes.min, pointSizes.max);
        size->setValue(inspection.pointScale);
        workbench.viewport().setInspection(inspection);
    };
    QObject::connect(size, &SliderRow::edited, &workbench, resize);
    QObject::connect(card, &ToolCard::closeRequested, card, &QWidget::hide);

    const auto addStep = [&](const ActionText& text, float factor) {
        QAction* action = workbench.addAction(Place::InspectModes, text);
        action->setEnabled(false);
        QObject::connect(action, &QAction::triggered, &workbench, [=] {
            card->show();
            resize(size->value() * factor);
        });
        return action;
    };
    QAction* smaller = addStep({Text::tr("Smaller Po&ints"), Text::tr("For point clouds"), Qt::Key_BracketLeft}, 0.8f);
    QAction* larger = addStep({Text::tr("Larger Poi&nts"), Text::tr("For point clouds"), Qt::Key_BracketRight}, 1.25f);
    QObject::connect(larger, &QAction::enabledChanged, card, &QWidget::setVisible);
    QObject::connect(&workbench.document(), &Document::sceneChanged, &workbench, [&workbench, smaller, larger] {
        const bool points = anyMesh(workbench, [](const Mesh& mesh) { return mesh.faceCount() == 0; });
        smaller->setEnabled(points);
        larger->setEnabled(points);
    });
}

}  // namespace

void addViewModes(Workbench& workbench)
{
    QAction* wire = addMode(
        workbench, &Inspection::wireframe,
        {Text::tr("&Wireframe"), Text::tr("The polygons' edges, where they are far enough apart to see"), Qt::Key_W},
        Icon::Wire);
    addMode(workbench, &Inspection::silhouette,
            {Text::tr("&Silhouette"), Text::tr("The outline alone, black on white"), Qt::Key_S}, Icon::Silhouette);
    addMode(workbench, &Inspection::mirrored,
            {Text::tr("&Mirrored View"), Text::tr("See it with fresh eyes; the mesh is not changed"), Qt::Key_M},
            Icon::Mirror);
    QAction* groups =
        addMode(workbench, &Inspection::polygroups,
                {Text::tr("Colour by Poly&group"), Text::tr("Give each face group a colour of its own"), Qt::Key_G});
    addPointSize(workbench);

    // When either mode has no visible effect, the status bar says why.
    QObject::connect(groups, &QAction::triggered, &workbench, [&workbench](bool on) {
        if (on && !anyMesh(workbench, [](const Mesh& mesh) { return mesh.groups.size() > 1; }))
            workbench.showStatus(Text::tr("These files have no polygroups."));
    });
    QObject::connect(wire, &QAction::triggered, &workbench, [&workbench](bool on) {
        if (on && anyMesh(workbench, [](const Mesh& mesh) { return mesh.faceCount() > 100'000; }))
            workbench.showStatus(
                Text::tr("The wireframe fades where it is denser than the pixels. Zoom in to see it."));
    });
}

}  // namespace claylight
