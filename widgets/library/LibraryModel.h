#pragma once

#include "render/matcap/library/LibraryQuery.h"

#include <QAbstractListModel>

namespace claylight {

/// The library at one moment. Made off the GUI thread, shared, and never changed.
struct LibrarySnapshot {
    std::vector<LibraryItem> items;
    QStringList folders;
    /// Those of `folders` that are not there now.
    QStringList missing;
    /// Blender's folders that have not been added.
    QStringList offered;
    /// The tags to offer, the artist's own first.
    QStringList tags;
    /// How many files are still to be decoded.
    int unread = 0;

    /// The item that has this Matcap::source, or null.
    const LibraryItem* find(const QString& source) const;
};

using SnapshotPtr = std::shared_ptr<const LibrarySnapshot>;

/// The items that a query finds, in its order. It never touches the disk, and never resets, so that a view keeps its
/// selection and its place while the library is being read.
class LibraryModel : public QAbstractListModel {
    Q_OBJECT

public:
    using QAbstractListModel::QAbstractListModel;

    void setSnapshot(SnapshotPtr snapshot);
    void setQuery(const LibraryQuery& query);
    const LibrarySnapshot& snapshot() const { return *m_snapshot; }
    const LibraryQuery& query() const { return m_query; }

    /// Valid until the next snapshot.
    const LibraryItem& item(int row) const { return *m_rows[size_t(row)]; }
    /// The row that shows this Matcap::source, as its file or as a copy.
    QModelIndex indexOf(const QString& source) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    /// Only emits renamed(); the name changes with the next snapshot.
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

Q_SIGNALS:
    void renamed(const claylight::LibraryItem& item, const QString& name);

private:
    using Rows = std::vector<const LibraryItem*>;

    void update();
    void reorder(Rows rows, const QHash<QString, int>& newRows);

    SnapshotPtr m_snapshot = std::make_shared<LibrarySnapshot>();
    LibraryQuery m_query;
    Rows m_rows;
};

}  // namespace claylight
