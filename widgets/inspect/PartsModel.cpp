#include "widgets/inspect/PartsModel.h"

#include "render/base/Text.h"
#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Icons.h"
#include "widgets/look/BallPixmap.h"

#include <QGuiApplication>
#include <QPainter>
#include <QPalette>

namespace claylight {
namespace {

// An index's internal id is 0 for a file, and one more than the file's row for a part.

QString shortNumber(size_t number)
{
    if (number < 100'000)
        return groupedNumber(number);
    if (number < 1'000'000)
        return Text::tr("%1 k").arg(number / 1000);
    return Text::tr("%L1 M").arg(double(number) / 1e6, 0, 'f', 1);
}

QPixmap tintDot(const glm::vec3& tint)
{
    constexpr int scale = 3;
    QPixmap dot(12 * scale, 12 * scale);
    dot.setDevicePixelRatio(scale);
    dot.fill(Qt::transparent);
    QPainter painter(&dot);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QGuiApplication::palette().color(QPalette::PlaceholderText));
    if (tint != glm::vec3(1))
        painter.setBrush(toQColor(tint));
    painter.drawEllipse(QRectF(1, 1, 10, 10));
    return dot;
}

}  // namespace

QString partTitle(const Model& model, size_t part)
{
    if (const QString& name = model.mesh.parts[part].name; !name.isEmpty())
        return name;
    return model.mesh.parts.size() == 1 ? model.name : Text::tr("Part %1").arg(part + 1);
}

void PartsModel::setScene(const Scene& scene)
{
    std::vector<File> files;
    for (size_t item = 0; item < scene.items.size(); ++item) {
        File file{item, scene.items[item].model, {}};
        for (size_t part = 0; part < scene.items[item].parts.size(); ++part) {
            if (!scene.items[item].parts[part].removed)
                file.parts.push_back(part);
        }
        if (!file.parts.empty())
            files.push_back(std::move(file));
    }
    if (files != m_files) {
        beginResetModel();
        m_files = std::move(files);
        m_scene = scene;
        endResetModel();
        return;
    }
    m_scene = scene;
    for (int row = -1; row < rowCount(); ++row) {
        const QModelIndex parent = index(row, 0);
        if (const int rows = rowCount(parent); rows > 0)
            Q_EMIT dataChanged(index(0, 0, parent), index(rows - 1, ColumnCount - 1, parent));
    }
}

const PartsModel::File& PartsModel::fileOf(const QModelIndex& index) const
{
    return m_files[index.internalId() == 0 ? size_t(index.row()) : index.internalId() - 1];
}

std::span<const size_t> PartsModel::partsOf(const QModelIndex& index) const
{
    const std::span<const size_t> all = fileOf(index).parts;
    return index.internalId() == 0 ? all : all.subspan(size_t(index.row()), 1);
}

std::vector<PartIndex> PartsModel::partsIn(const QModelIndex& row) const
{
    std::vector<PartIndex> parts;
    for (const size_t part : row.isValid() ? partsOf(row) : std::span<const size_t>())
        parts.push_back({fileOf(row).item, part});
    return parts;
}

PartLook PartsModel::lookOf(const QModelIndex& row) const
{
    return partsOf(row).size() == 1 ? m_scene.items[fileOf(row).item].parts[partsOf(row).front()].look : PartLook();
}

bool PartsModel::isVisible(const QModelIndex& index) const
{
    const SceneItem& item = m_scene.items[fileOf(index).item];
    return std::ranges::any_of(partsOf(index), [&](size_t part) { return item.parts[part].visible; });
}

QItemSelection PartsModel::selection() const
{
    QItemSelection rows;
    for (int row = 0; row < rowCount(); ++row) {
        const QModelIndex parent = index(row, 0);
        const File& file = fileOf(parent);
        for (size_t i = 0; i < file.parts.size(); ++i) {
            const QModelIndex place = rowCount(parent) > 0 ? index(int(i), 0, parent) : parent;
            if (m_scene.items[file.item].parts[file.parts[i]].selected)
                rows.select(place, place);
        }
    }
    return rows;
}

QModelIndex PartsModel::index(int row, int column, const QModelIndex& parent) const
{
    return hasIndex(row, column, parent) ? createIndex(row, column, quintptr(parent.row()) + 1) : QModelIndex();
}

QModelIndex PartsModel::parent(const QModelIndex& child) const
{
    return child.internalId() == 0 ? QModelIndex() : createIndex(int(child.internalId() - 1), 0, quintptr{0});
}

int PartsModel::rowCount(const QModelIndex& parent) const
{
    if (!parent.isValid())
        return int(m_files.size());
    if (parent.internalId() != 0 || parent.column() != 0 || fileOf(parent).model->mesh.parts.size() == 1)
        return 0;
    return int(fileOf(parent).parts.size());
}

QString PartsModel::describeCount(const QModelIndex& index, int role) const
{
    const Mesh& mesh = fileOf(index).model->mesh;
    size_t faces = 0;
    size_t triangles = 0;
    for (const size_t part : partsOf(index)) {
        const Part& range = mesh.parts[part];
        faces += range.faceCount;
        triangles += mesh.firstTriangle(range.firstFace + range.faceCount) - mesh.firstTriangle(range.firstFace);
    }
    if (role == Qt::DisplayRole)
        return shortNumber(mesh.faceCount() == 0 ? mesh.positions.size() : faces);
    if (mesh.faceCount() == 0)
        return tr("Points: %1").arg(groupedNumber(mesh.positions.size()));
    return tr("Faces: %1, triangles: %2").arg(groupedNumber(faces), groupedNumber(triangles));
}

QVariant PartsModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Model& model = *fileOf(index).model;
    const size_t part = partsOf(index).front();
    const int column = index.column();
    const QString title = index.internalId() == 0 ? model.name : partTitle(model, part);
    const PartLook own = lookOf(index);
    switch (role) {
    case Qt::DisplayRole:
        return column == Name ? title : column == Count ? describeCount(index, role) : QVariant();
    case Qt::ToolTipRole:
        if (column == Tint && own.matcap)
            return plainToolTip(tr("Has the matcap %1").arg(own.matcap->name));
        return plainToolTip(column == Tint  ? tr("Tint this part")
                            : column == Eye ? tr("Show or hide")
                                            : title + '\n' + describeCount(index, role));
    case Qt::DecorationRole:
        if (column == Tint && own.matcap)
            return ballPixmap(own.matcap->diffuse, own.diffuse.gain(), 16, 2);
        if (column == Tint && partsOf(index).size() == 1)
            return tintDot(m_scene.items[fileOf(index).item].parts[part].tint);
        return column == Eye ? icon(isVisible(index) ? Icon::Eye : Icon::EyeClosed) : QVariant();
    case Qt::ForegroundRole:
        return column == Count || !isVisible(index) ? QGuiApplication::palette().placeholderText() : QVariant();
    case Qt::TextAlignmentRole:
        return int((column == Count ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
    default:
        return {};
    }
}

}  // namespace claylight
