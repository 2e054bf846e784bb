#include "app/library/MatcapPicking.h"

#include "app/Workbench.h"
#include "app/inspect/PartMatcaps.h"
#include "app/library/LibraryService.h"
#include "app/matcap/MatcapChooser.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/matcap/library/Thumbnails.h"
#include "render/project/PartEdits.h"
#include "widgets/library/LibraryBrowser.h"
#include "widgets/library/LibraryGrid.h"
#include "widgets/library/SelectionActions.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QDateTime>

namespace claylight {
namespace {

using namespace std::chrono_literals;

/// A pointer that only crosses a thumbnail loads nothing.
constexpr auto hoverDelay = 45ms;
/// A matcap that is only stepped past has not been used.
constexpr auto usedDelay = 800ms;
/// Thumbnails follow the view once it has come to rest.
constexpr auto surfaceDelay = 300ms;

/// Crops away the margin that framing leaves, which a thumbnail cannot spare. Null if the image shows no surface.
std::shared_ptr<const Image> cropped(const Image& normals)
{
    glm::ivec2 low(normals.width, normals.height);
    glm::ivec2 high(-1);
    for (int y = 0; y < normals.height; ++y) {
        for (int x = 0; x < normals.width; ++x) {
            if (normals.at(x, y).a > 0) {
                low = glm::min(low, {x, y});
                high = glm::max(high, {x, y});
            }
        }
    }
    if (high.x < 0)
        return nullptr;
    auto part = std::make_shared<Image>(high.x - low.x + 1, high.y - low.y + 1);
    for (int y = 0; y < part->height; ++y)
        std::copy_n(&normals.at(low.x, low.y + y), part->width, &part->at(0, y));
    return part;
}

QString changeStampOf(const LibraryItem& item)
{
    return thumbnailKey(item.file, item.notes.ball) + item.notes.name;
}

}  // namespace

MatcapPicking::MatcapPicking(Workbench& workbench, MatcapChooser& matcaps, LibraryBrowser& browser,
                             LibraryService& library)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_matcaps(matcaps)
    , m_browser(browser)
    , m_library(library)
{
    const auto setUp = [this](QTimer& timer, std::chrono::milliseconds delay, void (MatcapPicking::*work)()) {
        timer.setSingleShot(true);
        timer.setInterval(delay);
        connect(&timer, &QTimer::timeout, this, work);
    };
    setUp(m_hoverTimer, hoverDelay, &MatcapPicking::loadPreview);
    setUp(m_usedTimer, usedDelay, &MatcapPicking::markUsed);
    setUp(m_surfaceTimer, surfaceDelay, &MatcapPicking::updateSurface);

    const SelectionActions* actions = &browser.selectionActions();
    connect(&browser.grid(), &LibraryGrid::hovered, this, &MatcapPicking::hover);
    connect(&browser.grid(), &LibraryGrid::picked, this, &MatcapPicking::pick);
    connect(actions, &SelectionActions::used, this, &MatcapPicking::pick);
    connect(actions, &SelectionActions::usedForDiffuse, this,
            [this](const QString& source) { m_matcaps.use(source, MatcapUse::DiffuseOnly); });
    connect(actions, &SelectionActions::usedForSpecular, this,
            [this](const QString& source) { m_matcaps.use(source, MatcapUse::SpecularOnly); });
    connect(actions, &SelectionActions::usedForParts, this, [this](const QString& source) {
        const std::vector<PartIndex> parts = selectedParts(m_workbench.document().scene());
        if (parts.empty())
            m_workbench.showStatus(tr("Select a part first, or drag the matcap onto one."));
        else
            useMatcapOnParts(m_workbench, source, parts);
    });
    connect(&workbench.document(), &Document::lookChanged, this, &MatcapPicking::followLook);
    connect(&library, &LibraryService::changed, this, &MatcapPicking::reloadIfChanged);
    connect(&library, &LibraryService::changed, this, &MatcapPicking::reloadChangedPartMatcaps);
    connect(&workbench.document(), &Document::sceneChanged, this, &MatcapPicking::reloadChangedPartMatcaps);

    connect(browser.onSculptAction(), &QAction::toggled, this, &MatcapPicking::updateSurface);
    connect(&browser.grid(), &LibraryGrid::pictureSizeChanged, &m_surfaceTimer, qOverload<>(&QTimer::start));
    connect(&workbench.document(), &Document::sceneChanged, this, [this] { m_surfaceIsStale = true; });
    connect(&workbench.viewport(), &Viewport::viewChanged, this, [this] {
        m_surfaceIsStale = true;
        m_surfaceTimer.stop();
    });
    connect(&workbench.viewport(), &Viewport::refined, this, [this] {
        if (std::exchange(m_surfaceIsStale, false))
            m_surfaceTimer.start();
    });
    addActions();
}

void MatcapPicking::addActions()
{
    const auto add = [this](const ActionText& text, const std::function<void()>& work) {
        connect(m_workbench.addAction(Place::MatcapChoose, text), &QAction::triggered, this, [this, work] {
            hover({});
            work();
        });
    };
    add({tr("&Next Matcap"), tr("Use the next matcap that the library shows"), Qt::Key_Period},
        [this] { m_browser.grid().step(1); });
    add({tr("&Previous Matcap"), tr("Use the matcap before this one in the library"), Qt::Key_Comma},
        [this] { m_browser.grid().step(-1); });
    add({tr("&Last Used Matcap"), tr("Flip between the last two matcaps"), Qt::Key_X}, [this] {
        if (const MatcapPtr previous = m_previous)
            m_matcaps.use(previous);
        else
            m_workbench.showStatus(tr("Choose a second matcap first; this key then flips between the two."));
    });
}

void MatcapPicking::hover(const QString& source)
{
    m_hovered = source;
    m_previewLoad = {};
    if (!source.isEmpty()) {
        m_hoverTimer.start();
        return;
    }
    m_hoverTimer.stop();
    if (std::exchange(m_preview, nullptr))
        m_workbench.document().preview(this, {});
}

void MatcapPicking::loadPreview()
{
    // A matcap that fails to load shows no error box until it is clicked.
    m_previewLoad = m_workbench.jobs().start(
        {.onFailure = [this](const QString&) { hover({}); }},
        [source = m_hovered](const Progress&) { return resolveMatcap(source); },
        [this](const MatcapPtr& matcap) { m_workbench.document().preview(this, {.matcap = m_preview = matcap}); });
}

void MatcapPicking::pick(const QString& source)
{
    if (m_preview && m_preview->source == source)
        m_matcaps.use(m_preview);
    else
        m_matcaps.use(source);
    hover({});
}

void MatcapPicking::followLook()
{
    const MatcapPtr matcap = m_workbench.document().look().matcap;
    if (!matcap || matcap == m_current)
        return;
    if (m_current && (matcap->source != m_current->source || matcap->source.isEmpty())) {
        m_previous = m_current;
        // While the grid is in order of use, a use would move the matcap from under the pointer.
        if (!m_browser.model().query().recent)
            m_usedTimer.start();
    }
    m_current = matcap;
    m_reload = {};
    m_currentStamp.clear();
    m_browser.grid().setApplied(matcap->source);
    reloadIfChanged();
}

void MatcapPicking::markUsed()
{
    if (const LibraryItem* item = m_browser.model().snapshot().find(m_current->source)) {
        m_library.edit([files = item->allFiles()](Library& library) {
            try {
                library.editNotes(files, [](Notes& notes) { notes.lastUsed = QDateTime::currentMSecsSinceEpoch(); });
            } catch (const Error&) {
                return;  // A library that cannot be written must not complain at every click.
            }
        });
    }
}

/// Follows a new circle, a new name, and a file that was painted over.
void MatcapPicking::reloadIfChanged()
{
    const LibraryItem* item = m_current ? m_browser.model().snapshot().find(m_current->source) : nullptr;
    if (!item || item->file.origin == Origin::Builtin)
        return;
    const QString stamp = changeStampOf(*item);
    if (const QString before = std::exchange(m_currentStamp, stamp); before.isEmpty() || before == stamp)
        return;
    m_reload = m_workbench.jobs().start(
        {.onFailure = [this](const QString& message) { m_workbench.showStatus(message); }},
        [source = m_current->source](const Progress&) { return resolveMatcap(source); },
        [this](const MatcapPtr& matcap) {
            Look look = m_workbench.document().look();
            look.matcap = matcap;
            m_workbench.document().setLook(look);
        });
}

void MatcapPicking::reloadChangedPartMatcaps()
{
    Document& document = m_workbench.document();
    for (const QString& source : partMatcapSources(document.scene())) {
        const LibraryItem* item = m_browser.model().snapshot().find(source);
        if (!item)
            continue;
        const QString stamp = changeStampOf(*item);
        if (const QString before = std::exchange(m_partStamps[source], stamp); before.isEmpty() || before == stamp)
            continue;
        m_workbench.jobs()
            .start(
                {.onFailure = [this](const QString& message) { m_workbench.showStatus(message); }},
                [source](const Progress&) { return resolveMatcap(source); },
                [&document](const MatcapPtr& matcap) {
                    document.amend([&](Project& project) { givePartMatcap(project, {}, matcap); });
                })
            .detach();
    }
}

void MatcapPicking::updateSurface()
{
    const auto show = [this](const Image& normals) {
        m_browser.grid().setSurface(cropped(m_browser.onSculptAction()->isChecked() ? normals : Image()));
    };
    // The normals are drawn larger than the thumbnails, which antialiases their edges.
    if (m_browser.onSculptAction()->isChecked())
        m_workbench.viewport().drawNormals(std::min(5 * m_browser.grid().picturePixels() / 2, 640), this, show);
    else
        show({});
}

}  // namespace claylight
