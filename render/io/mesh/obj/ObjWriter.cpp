#include "render/io/mesh/ExportPlan.h"
#include "render/io/mesh/FaceSelection.h"
#include "render/io/mesh/MeshFile.h"
#include "render/io/mesh/obj/MtlPath.h"
#include "render/io/stream/BlockWriter.h"
#include "render/system/Files.h"

#include <QDir>
#include <QSet>

#include <algorithm>

namespace claylight {
namespace {

/// Cleans text so that it can neither end its line nor join it to the next.
QByteArray oneLine(QByteArray line)
{
    std::ranges::replace_if(
        line, [](char c) { return uint8_t(c) < ' '; }, ' ');
    line = line.trimmed();
    return line.endsWith('\\') ? line + '_' : line;
}

QByteArray nameBytes(const ExportItem& item, const QString& name)
{
    return oneLine(item.model->byteNames.contains(name) ? name.toLatin1() : name.toUtf8());
}

/// The scene's materials as an MTL file. Two files may use one name for different materials.
struct Library {
    /// For each material of each item.
    std::vector<QByteArrayList> names;
    Bytes text;

    Library(const ExportPlan& plan, const QDir& folder)
    {
        QSet<QByteArray> taken;
        for (const ExportItem& item : plan.items) {
            names.emplace_back();
            for (size_t i = 0; i < item.mesh().materials.size(); ++i) {
                const QByteArray own = nameBytes(item, item.mesh().materials[i].name);
                QByteArray name = own;
                for (int copy = 1; name.isEmpty() || taken.contains(name); ++copy)
                    name = (own.isEmpty() ? "material" : own) + '_' + QByteArray::number(copy);
                taken << name;
                names.back() << name;
                Material material = item.materials[i];
                std::vector<MaterialStatement> statements;
                if (i < item.model->materialStatements.size()) {
                    statements = item.model->materialStatements[i];
                    // The material's own statements name its emission map.
                    material.emission = item.mesh().materials[i].emission;
                }
                std::erase_if(statements, [&](const MaterialStatement& statement) {
                    return item.holdsAlbedo && statement.keyword.toLower() == "map_kd";
                });
                add(name, material);
                add(statements, folder);
            }
        }
    }

    void add(const QByteArray& name, const Material& material)
    {
        text.text("newmtl " + name.toStdString());
        for (const auto& [keyword, color] : {std::pair("\nKd", material.color), std::pair("\nKe", material.emission)}) {
            text.text(keyword);
            for (int channel = 0; channel < 3; ++channel)
                text.exact(color[channel]);
        }
        text.text("\n");
    }

    void add(const std::vector<MaterialStatement>& statements, const QDir& folder)
    {
        for (const auto& [keyword, values, image] : statements) {
            QStringList words{keyword, values, QDir::isAbsolutePath(image) ? folder.relativeFilePath(image) : image};
            words.removeAll(QString());
            text.text(oneLine(words.join(' ').toUtf8()).toStdString() + '\n');
        }
    }
};

void putColor(const ColorEncoder& encoder, const glm::vec4& numbers, int channels, Bytes& out)
{
    for (int channel = 0; channel < channels; ++channel) {
        if (encoder.encoding == ColorEncoding::Float)
            out.exact(numbers[channel]);
        else
            out.rounded(numbers[channel], encoder.encoding == ColorEncoding::Srgb ? 4 : 6);
    }
}

/// `channels` of colour follow each position.
void writeVertices(BlockWriter& file, const ExportItem& item, const ColorEncoder& encoder, int channels)
{
    const glm::dvec3 origin = item.origin();
    // As many decimals as the floats about a far origin can tell apart.
    const double step = std::max(1e-20, double(item.model->bounds.diagonal()) * 0x1p-24);
    const int decimals = std::max(1, int(std::ceil(-std::log10(step))));
    const auto put = [&](size_t vertex, Bytes& out) {
        const glm::vec3 position = item.position(vertex);
        out.binary('v');
        for (int axis = 0; axis < 3; ++axis)
            origin[axis] == 0 ? out.exact(position[axis]) : out.rounded(origin[axis] + position[axis], decimals);
        if (channels > 0)
            putColor(encoder, item.colors.empty() ? glm::vec4(1) : encoder.numbers(item.colors[vertex]), channels, out);
        out.binary('\n');
    };
    file.writeBlocks(item.mesh().positions.size(), eachRecord(put));
}

void writePolypaint(BlockWriter& file, const ExportPlan& plan)
{
    constexpr size_t perLine = 64;
    const auto put = [&](size_t vertex, Bytes& out) {
        const ExportItem& item = *(std::ranges::upper_bound(plan.items, vertex, {}, &ExportItem::firstVertex) - 1);
        const auto color = item.colors.empty() ? glm::vec<4, uint8_t>(255)
                                               : plan.encoder.bytes(item.colors[vertex - item.firstVertex]);
        // The first byte is the mask, and ff is none.
        out.text(vertex % perLine == 0 ? "#MRGB ff" : "ff");
        for (const uint8_t channel : {color.r, color.g, color.b})
            out.binary(std::array{"0123456789abcdef"[channel >> 4], "0123456789abcdef"[channel & 15]});
        if ((vertex + 1) % perLine == 0 || vertex + 1 == plan.vertexCount())
            out.binary('\n');
    };
    file.write("# Polypaint, as MMRRGGBB for each vertex\n");
    file.writeBlocks(plan.vertexCount(), eachRecord(put));
    file.write("# End of MRGB block\n");
}

/// The `o`, `g` and `usemtl` lines that stand before a face.
struct Heading {
    size_t face;
    QByteArray lines;
};

/// A group and a material hold until they are changed, from one file's faces into the next one's.
struct CurrentNames {
    QByteArray group;
    QByteArray material = "(null)";
};

std::vector<Heading> headingsOf(const ExportItem& item, bool alone, const QByteArrayList& materials,
                                CurrentNames& current)
{
    const Mesh& mesh = item.mesh();
    std::vector<Heading> headings;
    for (size_t part = 0; part < mesh.parts.size(); ++part) {
        const bool nameless = alone && mesh.parts.size() == 1 && mesh.parts[0].name.isEmpty();
        QByteArray lines = nameless ? QByteArray() : "o " + nameBytes(item, item.partName(part)) + '\n';
        for (const FaceRange& range : rangesOfPart(mesh, mesh.parts[part])) {
            const CurrentNames next{range.group == noIndex ? QByteArray() : nameBytes(item, mesh.groups[range.group]),
                                    range.material == noIndex ? CurrentNames().material : materials[range.material]};
            // Some programs forget the group and the material at each object.
            const bool restate = !lines.isEmpty();
            if (next.group != current.group || (restate && range.group != noIndex))
                lines += ("g " + next.group).trimmed() + '\n';
            if (next.material != current.material || (restate && range.material != noIndex))
                lines += "usemtl " + next.material + '\n';
            current = next;
            headings.push_back({range.begin, std::exchange(lines, {})});
        }
    }
    return headings;
}

/// How many UVs and normals the earlier items have written.
struct EarlierEntries {
    size_t uvs = 0;
    size_t normals = 0;
};

void writeFaces(BlockWriter& file, const ExportItem& item, const std::vector<Heading>& headings, EarlierEntries earlier)
{
    const Mesh& mesh = item.mesh();
    file.writeBlocks(mesh.faceCount(), [&](size_t begin, size_t end, Bytes& out) {
        auto heading = std::ranges::lower_bound(headings, begin, {}, &Heading::face);
        for (size_t face = begin; face < end; ++face) {
            if (heading != headings.end() && heading->face == face)
                out.text((heading++)->lines.toStdString());
            // A face has normals at all of its corners or at none.
            bool normals = item.ownNormals;
            for (size_t corner = mesh.firstCorner(face); normals && corner < mesh.firstCorner(face + 1); ++corner)
                normals = normalOfCorner(mesh, corner) != noIndex;
            out.binary('f');
            for (size_t corner = mesh.firstCorner(face); corner < mesh.firstCorner(face + 1); ++corner) {
                out.binary(' ');
                out.whole(item.firstVertex + mesh.corners[corner] + 1);
                const uint32_t uv = uvOfCorner(mesh, corner);
                if (uv != noIndex) {
                    out.binary('/');
                    out.whole(earlier.uvs + uv + 1);
                }
                if (normals) {
                    out.text(uv == noIndex ? "//" : "/");
                    out.whole(earlier.normals + normalOfCorner(mesh, corner) + 1);
                }
            }
            out.binary('\n');
        }
    });
}

void writeUvs(BlockWriter& file, const Mesh& mesh)
{
    const auto put = [&](size_t uv, Bytes& out) {
        out.text("vt");
        out.exact(mesh.uvs[uv].x);
        out.exact(mesh.uvs[uv].y);
        out.binary('\n');
    };
    file.writeBlocks(mesh.uvs.size(), eachRecord(put));
}

void writeNormals(BlockWriter& file, const ExportItem& item)
{
    const auto put = [&](size_t entry, Bytes& out) {
        const glm::vec3 normal = item.turned(item.mesh().normals[entry]);
        out.text("vn");
        for (int axis = 0; axis < 3; ++axis)
            out.exact(normal[axis]);
        out.binary('\n');
    };
    file.writeBlocks(item.ownNormals ? item.mesh().normals.size() : 0, eachRecord(put));
}

}  // namespace

void writeObj(ExportPlan plan, const QString& path, const Progress& progress)
{
    std::ranges::for_each(plan.items, &ExportItem::spreadFaceColors);
    const bool polypaint = plan.hasVertexColors() && plan.objColors == ObjColors::Mrgb;
    const int channels = !plan.hasVertexColors() || polypaint ? 0 : plan.hasAlpha() ? 4 : 3;
    size_t records = plan.vertexCount() * (polypaint ? 2 : 1) + plan.faceCount();
    for (const ExportItem& item : plan.items)
        records += item.mesh().uvs.size() + (item.ownNormals ? item.mesh().normals.size() : 0);
    BlockWriter file(path, records, progress);
    file.write("# Written by Claylight\n");
    if (plan.encoder.encoding != ColorEncoding::Srgb)
        file.write(QByteArray("# ").append(linearColorsComment).append('\n'));
    if (plan.up == UpAxis::Z)
        file.write(QByteArray("# ").append(zUpComment).append('\n'));

    const Library library(plan, QFileInfo(followLink(path)).dir());
    std::optional<AtomicFile> libraryFile;
    if (!library.text.view().isEmpty()) {
        const QString mtl = mtlPathFor(followLink(path));
        libraryFile.emplace(mtl, Replacing::Anything).write(library.text.view());
        libraryFile->sync();
        file.write("mtllib " + oneLine(QFileInfo(mtl).fileName().toUtf8()) + '\n');
    }
    for (const ExportItem& item : plan.items)
        writeVertices(file, item, plan.encoder, channels);
    if (polypaint)
        writePolypaint(file, plan);
    for (const ExportItem& item : plan.items)
        writeUvs(file, item.mesh());
    for (const ExportItem& item : plan.items)
        writeNormals(file, item);
    CurrentNames current;
    EarlierEntries earlier;
    for (size_t i = 0; i < plan.items.size(); ++i) {
        const ExportItem& item = plan.items[i];
        // Some programs shade a face flat unless it has a smoothing group, whatever its normals.
        if (item.ownNormals != (i > 0 && plan.items[i - 1].ownNormals))
            file.write(item.ownNormals ? "s 1\n" : "s off\n");
        writeFaces(file, item, headingsOf(item, plan.items.size() == 1, library.names[i], current), earlier);
        earlier.uvs += item.mesh().uvs.size();
        earlier.normals += item.ownNormals ? item.mesh().normals.size() : 0;
    }
    file.commit();
    if (libraryFile)
        libraryFile->commit();
}

}  // namespace claylight
