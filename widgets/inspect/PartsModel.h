#pragma once

#include "render/scene/Parts.h"

#include <QItemSelection>

namespace claylight {

/// A part's name for the artist, also where the file gave it none.
QString partTitle(const Model& model, size_t part);

/// A row for each file, with a row under it for each part if it has several. Removed parts are left out.
class PartsModel : public QAbstractItemModel {
    Q_OBJECT

public:
    enum Column { Name, Count, Tint, Eye, ColumnCount };

    using QAbstractItemModel::QAbstractItemModel;

    void setScene(const Scene& scene);
    const Scene& scene() const { return m_scene; }
    /// The row's parts, or none for an invalid index.
    std::vector<PartIndex> partsIn(const QModelIndex& row) const;
    /// The look of the row's part, or an empty look for a row of several parts.
    PartLook lookOf(const QModelIndex& row) const;
    QItemSelection selection() const;
    bool isVisible(const QModelIndex& row) const;

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& = {}) const override { return ColumnCount; }
    QVariant data(const QModelIndex& index, int role) const override;

private:
    struct File {
        size_t item = 0;
        ModelPtr model;
        std::vector<size_t> parts;

        bool operator==(const File&) const = default;
    };

    const File& fileOf(const QModelIndex& index) const;
    /// All the parts of a file's row, or the single part of a part's row.
    std::span<const size_t> partsOf(const QModelIndex& index) const;
    QString describeCount(const QModelIndex& index, int role) const;

    Scene m_scene;
    std::vector<File> m_files;
};

}  // namespace claylight
