#include "widgets/library/LibraryModel.h"

#include "widgets/PlainText.h"

#include <QDir>

namespace claylight {
namespace {

QString describeItem(const LibraryItem& item)
{
    const LibraryFile& file = item.file;
    if (!item.problem().isEmpty())
        return item.notes.name + '\n' + item.problem();
    QStringList facts{item.layers == 2 ? LibraryModel::tr("Two layers") : LibraryModel::tr("One layer")};
    if (file.origin == Origin::Builtin)
        facts << LibraryModel::tr("built in");
    else if (file.description)
        facts << LibraryModel::tr("%1 × %2 px").arg(file.description->width).arg(file.description->height);
    if (!item.copies.empty())
        facts << LibraryModel::tr("the largest of %1 copies").arg(item.copies.size() + 1);
    QStringList lines{item.notes.name, facts.join(", ")};
    if (const QStringList tags = item.allTags(); !tags.isEmpty())
        lines << LibraryModel::tr("Tags: %1").arg(tags.join(", "));
    if (!item.notes.author.isEmpty())
        lines << LibraryModel::tr("Author: %1").arg(item.notes.author);
    if (!item.notes.license.isEmpty())
        lines << LibraryModel::tr("Licence: %1").arg(item.notes.license);
    if (file.origin != Origin::Builtin)
        lines << QDir::toNativeSeparators(file.source);
    return lines.join('\n');
}

bool hasSource(const LibraryItem& item, const QString& source)
{
    return item.file.source == source
           || std::ranges::find(item.copies, source, &LibraryFile::source) != item.copies.end();
}

}  // namespace

const LibraryItem* LibrarySnapshot::find(const QString& source) const
{
    const auto found = std::ranges::find_if(items, [&](const LibraryItem& item) { return hasSource(item, source); });
    return found == items.end() ? nullptr : &*found;
}

void LibraryModel::setSnapshot(SnapshotPtr snapshot)
{
    // The rows point into the old snapshot until the update is over.
    const SnapshotPtr old = std::exchange(m_snapshot, std::move(snapshot));
    update();
    if (!m_rows.empty())
        Q_EMIT dataChanged(index(0), index(rowCount() - 1));
}

void LibraryModel::setQuery(const LibraryQuery& query)
{
    m_query = query;
    update();
}

/// Any change is at most three steps: new rows join at the end, all move into place with the unwanted ones last, and
/// those leave. A QSortFilterProxyModel would signal each gap on its own, which is thousands for one typed letter.
void LibraryModel::update()
{
    Rows wanted;
    QHash<QString, int> newRows;
    for (const size_t place : findItems(m_snapshot->items, m_query)) {
        newRows.insert(m_snapshot->items[place].file.source, int(wanted.size()));
        wanted.push_back(&m_snapshot->items[place]);
    }
    const auto count = int(wanted.size());
    Rows joining = wanted;
    for (const LibraryItem* item : m_rows) {
        if (const int row = newRows.value(item->file.source, -1); row >= 0) {
            joining[size_t(row)] = nullptr;
        } else {
            newRows.insert(item->file.source, int(wanted.size()));
            wanted.push_back(item);
        }
    }
    if (std::erase(joining, nullptr); !joining.empty()) {
        beginInsertRows({}, rowCount(), rowCount() + int(joining.size()) - 1);
        m_rows.insert(m_rows.end(), joining.begin(), joining.end());
        endInsertRows();
    }
    reorder(std::move(wanted), newRows);
    if (count < rowCount()) {
        beginRemoveRows({}, count, rowCount() - 1);
        m_rows.resize(size_t(count));
        endRemoveRows();
    }
}

void LibraryModel::reorder(Rows rows, const QHash<QString, int>& newRows)
{
    const auto sourceOf = [](const LibraryItem* item) -> const QString& { return item->file.source; };
    if (std::ranges::equal(rows, m_rows, {}, sourceOf, sourceOf)) {
        m_rows = std::move(rows);
        return;
    }
    Q_EMIT layoutAboutToBeChanged();
    const QModelIndexList from = persistentIndexList();
    QModelIndexList to;
    for (const QModelIndex& old : from)
        to << index(newRows[item(old.row()).file.source]);
    m_rows = std::move(rows);
    changePersistentIndexList(from, to);
    Q_EMIT layoutChanged();
}

QModelIndex LibraryModel::indexOf(const QString& source) const
{
    const auto found = std::ranges::find_if(m_rows, [&](const LibraryItem* item) { return hasSource(*item, source); });
    return found == m_rows.end() ? QModelIndex() : index(int(found - m_rows.begin()));
}

int LibraryModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : int(m_rows.size());
}

QVariant LibraryModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    switch (role) {
    case Qt::DisplayRole:
    case Qt::EditRole:
        return item(index.row()).notes.name;
    case Qt::ToolTipRole:
        return plainToolTip(describeItem(item(index.row())));
    case Qt::AccessibleDescriptionRole:
        return describeItem(item(index.row()));
    default:
        return {};
    }
}

Qt::ItemFlags LibraryModel::flags(const QModelIndex& index) const
{
    return QAbstractListModel::flags(index) | (index.isValid() ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool LibraryModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (!index.isValid() || role != Qt::EditRole)
        return false;
    if (const QString name = value.toString().simplified(); name != item(index.row()).notes.name)
        Q_EMIT renamed(item(index.row()), name);
    return true;
}

}  // namespace claylight
