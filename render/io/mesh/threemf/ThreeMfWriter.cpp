#include "render/base/Error.h"
#include "render/io/TemporaryFolder.h"
#include "render/io/ZipFile.h"
#include "render/io/mesh/PrintFrame.h"
#include "render/io/stream/BlockWriter.h"

#include <QRegularExpression>

#include <unordered_map>

namespace claylight {
namespace {

using Rgb8 = glm::vec<3, uint8_t>;

/// Each colour of the file, once.
class Palette {
public:
    uint32_t indexOf(const Rgb8& color)
    {
        const auto [entry, added] = m_indices.try_emplace(color.r << 16 | color.g << 8 | color.b, m_colors.size());
        if (added)
            m_colors.push_back(color);
        return entry->second;
    }
    const std::vector<Rgb8>& colors() const { return m_colors; }

private:
    std::unordered_map<int, uint32_t> m_indices;
    std::vector<Rgb8> m_colors;
};

/// An object as 3MF wants it: welded at every seam, so that a closed surface is closed by its indices too.
struct PrintedObject {
    const ExportItem* item;
    QString name;
    /// Indices of the item's vertices.
    Buffer<uint32_t> vertices{};
    Buffer<Triangle> triangles{};
    /// For each triangle, its corners' places in the palette; or empty.
    Buffer<glm::uvec3> colors{};
};

/// Parts that are pieces of one surface would each be open as objects of their own.
bool partsShareVertices(const Model& model)
{
    const Mesh& mesh = model.mesh;
    Buffer<uint32_t> owners(mesh.positions.size(), noIndex);
    for (uint32_t part = 0; part < mesh.parts.size(); ++part) {
        const size_t end = mesh.firstCorner(mesh.parts[part].firstFace + mesh.parts[part].faceCount);
        for (size_t corner = mesh.firstCorner(mesh.parts[part].firstFace); corner < end; ++corner) {
            if (std::exchange(owners[model.welded(mesh.corners[corner])], part) < part)
                return true;
        }
    }
    return false;
}

class ObjectMaker {
public:
    ObjectMaker(const ExportItem& item, const ColorEncoder& encoder, Palette& palette)
        : m_item(item)
        , m_encoder(encoder)
        , m_palette(palette)
        , m_places(item.mesh().positions.size(), noIndex)
        , m_colored(!item.colors.empty() || !item.faceColors.empty() || !item.materials.empty())
    {
    }

    /// No two objects may share a vertex.
    PrintedObject make(const QString& name, const Part& part)
    {
        PrintedObject object{&m_item, name};
        const Mesh& mesh = m_item.mesh();
        for (const FaceRange& range : rangesOfPart(mesh, part)) {
            const bool plain = range.material == noIndex || m_item.paintReplacesMaterial(range);
            const glm::vec4 factor(plain ? glm::vec3(1) : m_item.materials[range.material].color, 1);
            for (size_t face = range.begin; face < range.end; ++face) {
                for (size_t i = mesh.firstTriangle(face); i < mesh.firstTriangle(face + 1); ++i)
                    addTriangle(object, m_item.model->triangles()[i], face, factor);
            }
        }
        numberVertices(object);
        return object;
    }

private:
    void addTriangle(PrintedObject& object, const Triangle& own, size_t face, const glm::vec4& factor)
    {
        const Model& model = *m_item.model;
        const Triangle joined(model.welded(own.x), model.welded(own.y), model.welded(own.z));
        if (joined.x == joined.y || joined.y == joined.z || joined.z == joined.x)
            return;
        object.triangles.push_back(joined);
        const auto color = [&](uint32_t vertex) {
            const glm::vec4 paint = !m_item.colors.empty()       ? m_item.colors[vertex]
                                    : !m_item.faceColors.empty() ? m_item.faceColors[face]
                                                                 : glm::vec4(1);
            return m_palette.indexOf(m_encoder.bytes(paint * factor));
        };
        if (m_colored)
            object.colors.push_back({color(own.x), color(own.y), color(own.z)});
    }

    /// Keeps the vertices in the file's order.
    void numberVertices(PrintedObject& object)
    {
        for (const Triangle& triangle : object.triangles) {
            for (const uint32_t vertex : {triangle.x, triangle.y, triangle.z}) {
                if (std::exchange(m_places[vertex], 0) == noIndex)
                    object.vertices.push_back(vertex);
            }
        }
        std::ranges::sort(object.vertices);
        for (uint32_t place = 0; place < object.vertices.size(); ++place)
            m_places[object.vertices[place]] = place;
        for (Triangle& triangle : object.triangles)
            triangle = {m_places[triangle.x], m_places[triangle.y], m_places[triangle.z]};
    }

    const ExportItem& m_item;
    const ColorEncoder& m_encoder;
    Palette& m_palette;
    Buffer<uint32_t> m_places;
    bool m_colored;
};

std::vector<PrintedObject> objectsOf(const ExportPlan& plan, Palette& palette, const Progress& progress)
{
    std::vector<PrintedObject> objects;
    for (const ExportItem& item : plan.items) {
        const Mesh& mesh = item.mesh();
        ObjectMaker maker(item, plan.encoder, palette);
        const bool asOne = mesh.parts.size() > 1 && partsShareVertices(*item.model);
        for (size_t part = 0; part < (asOne ? 1 : mesh.parts.size()); ++part) {
            progress.check();
            objects.push_back(
                maker.make(item.partName(part), asOne ? Part{{}, 0, uint32_t(mesh.faceCount())} : mesh.parts[part]));
        }
    }
    std::erase_if(objects, [](const PrintedObject& object) { return object.triangles.empty(); });
    return objects;
}

QByteArray xmlText(QString text)
{
    static const QRegularExpression forbidden(R"([\x{0}-\x{1f}\x{fffe}\x{ffff}])");
    return text.replace(forbidden, " ").toHtmlEscaped().toUtf8();
}

void putWhole(const char* attribute, size_t value, Bytes& out)
{
    out.text(attribute);
    out.whole(value);
    out.binary('"');
}

void writePalette(BlockWriter& file, const Palette& palette)
{
    if (palette.colors().empty())
        return;
    file.write("<m:colorgroup id=\"1\">\n");
    file.writeBlocks(palette.colors().size(), eachRecord([&](size_t i, Bytes& out) {
                         const Rgb8& color = palette.colors()[i];
                         out.text("<m:color color=\"#");
                         for (const uint8_t channel : {color.r, color.g, color.b})
                             out.binary(std::array{"0123456789ABCDEF"[channel >> 4], "0123456789ABCDEF"[channel & 15]});
                         out.text("\"/>\n");
                     }));
    file.write("</m:colorgroup>\n");
}

void writeObject(BlockWriter& file, const PrintedObject& object, size_t id, const PrintFrame& frame)
{
    file.write("<object id=\"" + QByteArray::number(id) + "\" type=\"model\" name=\"" + xmlText(object.name) + '"'
               + (object.colors.empty() ? "" : " pid=\"1\" pindex=\"0\"") + ">\n<mesh>\n<vertices>\n");
    const bool far = object.item->origin() != glm::dvec3(0);
    file.writeBlocks(object.vertices.size(), eachRecord([&](size_t i, Bytes& out) {
                         const glm::dvec3 point = frame.point(*object.item, object.vertices[i]);
                         for (int axis = 0; axis < 3; ++axis) {
                             out.text(std::array{"<vertex x=\"", "\" y=\"", "\" z=\""}[size_t(axis)]);
                             far ? out.shortest(point[axis]) : out.shortest(float(point[axis]));
                         }
                         out.text("\"/>\n");
                     }));
    file.write("</vertices>\n<triangles>\n");
    file.writeBlocks(object.triangles.size(), eachRecord([&](size_t i, Bytes& out) {
                         for (int corner = 0; corner < 3; ++corner)
                             putWhole(std::array{"<triangle v1=\"", " v2=\"", " v3=\""}[size_t(corner)],
                                      object.triangles[i][corner], out);
                         for (int corner = 0; corner < 3 && !object.colors.empty(); ++corner)
                             putWhole(std::array{" pid=\"1\" p1=\"", " p2=\"", " p3=\""}[size_t(corner)],
                                      object.colors[i][corner], out);
                         out.text("/>\n");
                     }));
    file.write("</triangles>\n</mesh>\n</object>\n");
}

/// The unit and build transform for a mesh that keeps its own coordinates, as it does unless the plan is standing.
struct Measures {
    QByteArray unit = "millimeter";
    QByteArray transform;

    explicit Measures(const ExportPlan& plan)
    {
        if (plan.standing)
            return;
        double scale = millimetresPerUnit(*plan.items.front().model);
        for (const auto& [name, length] :
             {std::pair("micron", 0.001), std::pair("centimeter", 10.0), std::pair("inch", 25.4),
              std::pair("foot", 304.8), std::pair("meter", 1000.0)}) {
            if (std::abs(scale / length - 1) < 1e-6) {
                unit = name;
                scale = 1;
            }
        }
        const glm::dmat3 turn = turnBetween(plan.up, UpAxis::Z) * scale;
        if (turn == glm::dmat3(1))
            return;
        transform = " transform=\"";
        for (int i = 0; i < 9; ++i)
            transform += QByteArray::number(turn[i / 3][i % 3] + 0.0, 'g', 12) + ' ';
        transform += "0 0 0\"";
    }
};

void writeModel(const ExportPlan& plan, const QString& path, const QString& shownPath, const Progress& progress)
{
    const PrintFrame frame(plan, shownPath);
    Palette palette;
    const std::vector<PrintedObject> objects = objectsOf(plan, palette, progress);
    if (objects.empty())
        throw Error(shownPath, Text::tr("no face has an area, so there is nothing to print"));
    const Measures measures(plan);
    BlockWriter file(path, plan.vertexCount() + 2 * plan.faceCount(), progress);
    file.write(R"(<?xml version="1.0" encoding="UTF-8"?>)"
               "\n<model unit=\""
               + measures.unit
               + R"(" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02")"
                 R"( xmlns:m="http://schemas.microsoft.com/3dmanufacturing/material/2015/02">)"
                 "\n<metadata name=\"Application\">Claylight</metadata>\n<resources>\n");
    writePalette(file, palette);
    size_t id = 1;
    QByteArray components;
    for (const PrintedObject& object : objects) {
        writeObject(file, object, ++id, frame);
        components += "<component objectid=\"" + QByteArray::number(id) + "\"/>\n";
    }
    if (objects.size() > 1)
        file.write("<object id=\"" + QByteArray::number(++id) + "\" type=\"model\">\n<components>\n" + components
                   + "</components>\n</object>\n");
    file.write("</resources>\n<build>\n<item objectid=\"" + QByteArray::number(id) + '"' + measures.transform
               + "/>\n</build>\n</model>\n");
    file.commit();
}

}  // namespace

void write3mf(ExportPlan plan, const QString& path, const Progress& progress)
{
    const TemporaryFolder folder(path);
    folder.fill([&] { writeModel(plan, folder.filePath("model"), path, progress.slice(0, 0.3)); });
    writeFileAtomically(
        folder.filePath("types"),
        R"(<?xml version="1.0" encoding="UTF-8"?>)"
        R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
        R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
        R"(<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>)"
        R"(</Types>)");
    writeFileAtomically(folder.filePath("rels"),
                        R"(<?xml version="1.0" encoding="UTF-8"?>)"
                        R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">)"
                        R"(<Relationship Id="model" Target="/3D/3dmodel.model")"
                        R"( Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)");
    writeZip(path,
             {{"[Content_Types].xml", folder.filePath("types")},
              {"_rels/.rels", folder.filePath("rels")},
              {"3D/3dmodel.model", folder.filePath("model")}},
             progress.slice(0.3, 1));
}

}  // namespace claylight
