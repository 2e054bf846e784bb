#include "widgets/library/SelectionActions.h"

#include "widgets/PlainText.h"
#include "widgets/library/DetailsDialog.h"
#include "widgets/library/LibraryGrid.h"

#include <QMenu>

namespace claylight {
namespace {

/// More are reached by typing in the details dialog.
constexpr qsizetype mostTagsInMenu = 20;

bool always(const LibraryItem&)
{
    return true;
}

bool isSound(const LibraryItem& item)
{
    return item.problem().isEmpty();
}

bool isFile(const LibraryItem& item)
{
    return item.file.origin != Origin::Builtin;
}

bool hasOwnFile(const LibraryItem& item)
{
    return std::ranges::any_of(item.allFiles(), [](const LibraryFile& file) { return file.origin == Origin::Own; });
}

bool allFavorite(const std::vector<LibraryItem>& items)
{
    return !items.empty() && std::ranges::all_of(items, [](const LibraryItem& item) { return item.notes.favorite; });
}

}  // namespace

SelectionActions::SelectionActions(LibraryGrid& grid, const LibraryModel& model)
    : QObject(&grid)
    , m_grid(grid)
    , m_model(model)
    , m_menu(new QMenu(tr("&Selected Matcaps"), &grid))
{
    m_menu->setToolTipsVisible(true);
    addUses();
    m_menu->addSeparator();
    addNotes();
    m_menu->addSeparator();
    addFiles();
    updateEnabled();
    connect(grid.selectionModel(), &QItemSelectionModel::selectionChanged, this, &SelectionActions::updateEnabled);
    connect(&model, &QAbstractItemModel::dataChanged, this, &SelectionActions::updateEnabled);
}

QAction* SelectionActions::add(const QString& text, Count count, bool (*fits)(const LibraryItem&),
                               const std::function<void(const Items&)>& work)
{
    QAction* action = m_menu->addAction(text, this, [this, fits, work] {
        Items items = m_grid.selectedItems();
        std::erase_if(items, std::not_fn(fits));
        if (!items.empty())
            work(items);
    });
    // The shortcut works only in the grid, since Delete and F2 have other meanings elsewhere.
    action->setShortcutContext(Qt::WidgetShortcut);
    m_grid.addAction(action);
    m_rules.push_back({action, count, fits});
    return action;
}

void SelectionActions::addUses()
{
    for (const auto& [use, text] : {std::pair{&SelectionActions::used, tr("&Use")},
                                    {&SelectionActions::usedForDiffuse, tr("Use for &Diffuse Layer Only")},
                                    {&SelectionActions::usedForSpecular, tr("Use for &Specular Layer Only")},
                                    {&SelectionActions::usedForParts, tr("Use for Se&lected Parts")},
                                    {&SelectionActions::adjustWanted, tr("&Adjust Colour and Blur…")}}) {
        add(text, Count::One, isSound, [this, use = use](const Items& items) {
            Q_EMIT(this->*use)(items.front().file.source);
        });
    }
    add(
        tr("Si&milar to This"), Count::One, [](const LibraryItem& item) { return item.appearance() != nullptr; },
        [this](const Items& items) { Q_EMIT similarWanted(items.front()); });
}

void SelectionActions::addNotes()
{
    m_favorite = add(tr("&Favourite"), Count::Any, always, [this](const Items& all) { toggleFavorite(all); });
    m_favorite->setCheckable(true);
    m_favorite->setShortcut(Qt::CTRL | Qt::Key_D);

    QMenu* tags = m_menu->addMenu(tr("Ta&g"));
    m_rules.push_back({tags->menuAction(), Count::Any, always});
    connect(tags, &QMenu::aboutToShow, this, [this, tags] { fillTags(tags); });

    add(tr("&Tags and Details…"), Count::Any, always, [this](const Items& items) {
        editDetails(items);
    })->setShortcut(Qt::CTRL | Qt::Key_T);
    add(tr("&Rename"), Count::One, always, [this](const Items& items) {
        m_grid.edit(m_model.indexOf(items.front().file.source));
    })->setShortcut(Qt::Key_F2);
    add(
        tr("Adjust &Circle…"), Count::One, [](const LibraryItem& item) { return isFile(item) && isSound(item); },
        [this](const Items& items) { Q_EMIT circleWanted(items.front()); });
    add(
        tr("&Edit Recipe…"), Count::One,
        [](const LibraryItem& item) { return item.appearance() && item.file.description->hasRecipe; },
        [this](const Items& items) { Q_EMIT recipeWanted(items.front()); })
        ->setToolTip(tr("For built-in matcaps and those that Claylight baked"));
}

void SelectionActions::addFiles()
{
    add(tr("Show in F&older"), Count::One, isFile, [this](const Items& items) { Q_EMIT folderWanted(items.front()); });
    for (const auto& [suffix, text] : {std::pair{"exr", tr("Export as E&XR…")}, {"png", tr("Export as &PNG…")}}) {
        add(text, Count::Any, isSound,
            [this, suffix = suffix](const Items& items) { Q_EMIT exportWanted(items, suffix); });
    }
    add(tr("Export as Pac&k…"), Count::Any, isSound, [this](const Items& items) {
        Q_EMIT packWanted(items);
    })->setToolTip(tr("One ZIP, with their names, tags, authors and licences"));
    QAction* trash =
        add(tr("Move to Tras&h"), Count::Any, hasOwnFile, [this](const Items& items) { Q_EMIT trashWanted(items); });
    trash->setShortcut(QKeySequence::Delete);
    trash->setToolTip(tr("For matcaps in My library. Claylight never changes a folder that you added."));
}

void SelectionActions::fillTags(QMenu* menu)
{
    const Items items = m_grid.selectedItems();
    menu->clear();
    menu->addAction(tr("&New Tag…"), this, [this, items] { editDetails(items); });
    menu->addSeparator();
    for (const QString& tag : m_model.snapshot().tags.mid(0, mostTagsInMenu)) {
        QAction* action = menu->addAction(plainMenuText(tag), this, [this, items, tag](bool checked) {
            Q_EMIT notesEdited(items, [=](Notes& notes) { checked ? notes.addTags({tag}) : notes.removeTags({tag}); });
        });
        action->setCheckable(true);
        action->setChecked(std::ranges::all_of(
            items, [&](const LibraryItem& item) { return item.notes.tags.contains(tag, Qt::CaseInsensitive); }));
    }
}

void SelectionActions::toggleFavorite(const Items& items)
{
    Q_EMIT notesEdited(items, [favorite = !allFavorite(items)](Notes& notes) { notes.favorite = favorite; });
}

void SelectionActions::editDetails(const Items& items)
{
    auto* dialog = new DetailsDialog(items, m_model.snapshot().tags, m_grid.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, items] { Q_EMIT notesEdited(items, dialog->change()); });
    dialog->open();
}

void SelectionActions::updateEnabled()
{
    const Items items = m_grid.selectedItems();
    for (const Rule& rule : m_rules)
        rule.action->setEnabled((rule.count == Count::Any || items.size() == 1)
                                && std::ranges::any_of(items, rule.fits));
    m_favorite->setChecked(allFavorite(items));
}

}  // namespace claylight
