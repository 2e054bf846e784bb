#include "app/inspect/InspectTools.h"
#include "widgets/PlainText.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/ViewList.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QFormLayout>
#include <QMainWindow>
#include <QMenu>

#include <algorithm>

namespace claylight {
namespace {

/// A view with the first free number in its name, and the first free key.
SavedView nextView(const std::vector<SavedView>& views)
{
    SavedView view;
    for (int number = 1; view.name.isEmpty() || std::ranges::count(views, view.name, &SavedView::name) > 0; ++number)
        view.name = Text::tr("View %1").arg(number);
    for (int key = SavedView::lastKey; key > 0; --key)
        view.key = std::ranges::count(views, key, &SavedView::key) == 0 ? key : view.key;
    return view;
}

class CameraTools : public QObject {
    Q_DECLARE_TR_FUNCTIONS(CameraTools)

public:
    explicit CameraTools(Workbench& workbench)
        : QObject(&workbench)
        , m_document(workbench.document())
        , m_viewport(workbench.viewport())
        , m_toggle(addToggle(workbench, Place::ViewCamera,
                             {tr("&Camera"), tr("The focal length of the lens, and saved views"), Qt::Key_N}))
        , m_menu(new QMenu(tr("Saved &Views"), &workbench.window()))
    {
        workbench.addTool(ToolPlace::View, m_toggle, Icon::Camera);
        QAction* save = workbench.addAction(
            Place::ViewCamera, {tr("Save Th&is View"), tr("Keep the camera under a name and a key"), tr("Shift+N")});
        connect(workbench.needScene(save), &QAction::triggered, this, &CameraTools::add);
        workbench.addAction(Place::ViewCamera, m_menu->menuAction());

        auto* card = new ToolCard(tr("Camera"), workbench.toolCards());
        card->follow(m_toggle);
        card->form().addRow(tr("Lens, mm"), makeLens());
        card->form().addRow(m_list);
        connect(m_list, &ViewList::addWanted, this, &CameraTools::add);
        connect(m_list, &ViewList::chosen, this, &CameraTools::recall);
        connect(m_list, &ViewList::renamed, this, [this](size_t index, const QString& name) {
            m_document.edit(tr("Rename View"), [&](Project& project) { project.views.at(index).name = name; });
        });
        connect(m_list, &ViewList::updateWanted, this, [this](size_t index) {
            m_document.edit(tr("Update View"), [&](Project& project) {
                project.views.at(index).take(m_viewport.camera(), m_document.scene());
            });
        });
        connect(m_list, &ViewList::removeWanted, this, [this](size_t index) {
            m_document.edit(tr("Delete View"), [&](Project& project) {
                project.views.erase(project.views.begin() + std::ptrdiff_t(index));
            });
        });
        connect(&m_document, &Document::projectChanged, this, &CameraTools::followViews);
        m_menu->setEnabled(false);
    }

private:
    QWidget* makeLens()
    {
        auto* lens = new SliderRow(tr("Focal length"),
                                   tr("In millimetres on a full-frame camera, whose 24 mm are the picture's height. "
                                      "The sculpt keeps its size."),
                                   {18, 200, Camera::usualFocalLength, 1});
        lens->setTypedRange(Camera::shortestFocalLength, Camera::longestFocalLength);
        connect(lens, &SliderRow::edited, this, [this](float length) {
            // The usual focal length is not a round number, so the slider snaps to it.
            const bool usual = std::abs(length - Camera::usualFocalLength) < 0.05f;
            m_viewport.setCamera(withFocalLength(m_viewport.camera(), usual ? Camera::usualFocalLength : length));
        });
        connect(&m_viewport, &Viewport::viewChanged, lens, [this, lens] {
            if (const float length = m_viewport.camera().focalLength; std::abs(length - lens->value()) >= 0.05f)
                lens->setValue(length);
        });
        return lens;
    }

    void add()
    {
        SavedView view = nextView(m_views);
        view.take(m_viewport.camera(), m_document.scene());
        m_document.edit(tr("Save View"), [&](Project& project) { project.views.push_back(view); });
        m_toggle->setChecked(true);
        m_list->rename(m_views.size() - 1);
    }

    void recall(size_t index)
    {
        m_list->select(index);
        m_viewport.setCamera(m_views.at(index).cameraIn(m_document.scene()));
    }

    void followViews()
    {
        if (m_views == m_document.project().views)
            return;
        m_views = m_document.project().views;
        m_list->setViews(m_views);
        m_menu->clear();
        for (size_t index = 0; index < m_views.size(); ++index)
            m_menu->addAction(plainMenuText(m_views[index].name), shortcutOf(m_views[index]), this,
                              [this, index] { recall(index); });
        m_menu->setEnabled(!m_views.empty());
    }

    Document& m_document;
    Viewport& m_viewport;
    QAction* m_toggle;
    QMenu* m_menu;
    ViewList* m_list = new ViewList;
    std::vector<SavedView> m_views;
};

}  // namespace

void addCameraTools(Workbench& workbench)
{
    new CameraTools(workbench);
}

}  // namespace claylight
