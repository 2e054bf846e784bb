#include "widgets/inspect/PartsPanel.h"

#include "widgets/PlainText.h"
#include "widgets/inspect/PartsModel.h"

#include <QAction>
#include <QHeaderView>
#include <QLabel>
#include <QMouseEvent>
#include <QScopedValueRollback>
#include <QTreeView>
#include <QVBoxLayout>

namespace claylight {
namespace {

/// A click on the eye changes the visibility and leaves the selection alone.
class PartsTree : public QTreeView {
protected:
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index, const QEvent* event) const override
    {
        if (event && event->isPointerEvent() && index.column() == PartsModel::Eye)
            return QItemSelectionModel::NoUpdate;
        return QTreeView::selectionCommand(index, event);
    }
};

}  // namespace

PartsPanel::PartsPanel()
    : m_model(new PartsModel(this))
    , m_tree(new PartsTree)
    , m_empty(hintLabel(tr("Open a sculpt to see its parts.")))
{
    m_tree->setModel(m_model);
    m_tree->setHeaderHidden(true);
    m_tree->setUniformRowHeights(true);
    m_tree->setFrameShape(QFrame::NoFrame);
    m_tree->setIndentation(14);
    m_tree->setTextElideMode(Qt::ElideMiddle);
    m_tree->setExpandsOnDoubleClick(false);
    m_tree->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_tree->setContextMenuPolicy(Qt::ActionsContextMenu);
    QHeaderView* header = m_tree->header();
    header->setStretchLastSection(false);
    header->setMinimumSectionSize(20);
    header->setSectionResizeMode(PartsModel::Name, QHeaderView::Stretch);
    header->resizeSection(PartsModel::Count, fontMetrics().horizontalAdvance("888.8 M") + 6);
    header->resizeSection(PartsModel::Tint, 22);
    header->resizeSection(PartsModel::Eye, 26);
    describeControl(m_tree, tr("Parts"), tr("Click to select, double-click to frame, right-click for more"));
    m_empty->setAlignment(Qt::AlignCenter);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(m_tree);
    column->addWidget(m_empty);
    m_tree->hide();

    connect(m_model, &QAbstractItemModel::modelReset, m_tree, &QTreeView::expandAll);
    connect(m_tree->selectionModel(), &QItemSelectionModel::selectionChanged, this, &PartsPanel::reportSelection);
    connect(m_tree, &QTreeView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() == PartsModel::Eye)
            Q_EMIT visibilityEdited(m_model->partsIn(index), !m_model->isVisible(index));
        else if (index.column() == PartsModel::Tint && !m_model->lookOf(index).matcap)
            Q_EMIT tintRequested();
    });
    connect(m_tree, &QTreeView::doubleClicked, this, [this](const QModelIndex& index) {
        if (index.column() == PartsModel::Name)
            Q_EMIT frameRequested();
    });
}

QSize PartsPanel::sizeHint() const
{
    return {200, 140};
}

std::vector<PartIndex> PartsPanel::partsAt(const QPoint& place) const
{
    return m_model->partsIn(m_tree->indexAt(m_tree->viewport()->mapFrom(this, place)));
}

void PartsPanel::addPartActions(const QList<QAction*>& actions)
{
    for (QAction* action : actions) {
        if (!action) {
            action = new QAction(this);
            action->setSeparator(true);
        }
        m_tree->addAction(action);
    }
}

void PartsPanel::setScene(const Scene& scene)
{
    const QScopedValueRollback following(m_following, true);
    m_model->setScene(scene);
    m_tree->setVisible(!scene.empty());
    m_empty->setVisible(scene.empty());
    m_tree->setRootIsDecorated(
        std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.parts.size() > 1; }));
    showSelection();
}

void PartsPanel::showSelection()
{
    if (partsOfSelectedRows() == selectedParts(m_model->scene()))
        return;
    const QItemSelection selection = m_model->selection();
    m_tree->selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (!selection.isEmpty())
        m_tree->scrollTo(selection.first().topLeft());
}

std::vector<PartIndex> PartsPanel::partsOfSelectedRows() const
{
    std::vector<PartIndex> parts;
    for (const QModelIndex& row : m_tree->selectionModel()->selectedRows())
        std::ranges::copy(m_model->partsIn(row), std::back_inserter(parts));
    std::ranges::sort(parts);
    parts.erase(std::ranges::unique(parts).begin(), parts.end());
    return parts;
}

void PartsPanel::reportSelection()
{
    if (!m_following)
        Q_EMIT selected(partsOfSelectedRows());
}

}  // namespace claylight
