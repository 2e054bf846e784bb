#include "render/geometry/OwnNormals.h"
#include "render/io/mesh/ExportPlan.h"
#include "render/io/mesh/FaceSelection.h"
#include "render/io/mesh/MeshFile.h"
#include "render/io/stream/BlockWriter.h"

#include <algorithm>

namespace claylight {
namespace {

/// Which properties the file has.
struct Layout {
    ColorEncoder encoder;
    bool doubles = false;
    bool normals = false;
    bool vertexColors = false;
    bool faceColors = false;
    bool alpha = false;
    bool cornerUvs = false;
    /// Whether a list can be longer than a byte can count.
    bool longLists = false;
    /// Each item's UVs, if all items have a single UV at each vertex: more programs read these than corner UVs.
    std::vector<Buffer<glm::vec2>> vertexUvs{};
};

std::optional<Buffer<glm::vec2>> singleUvs(const Mesh& mesh)
{
    if (mesh.cornerUvs.empty())
        return mesh.uvs.empty() ? std::nullopt : std::optional(mesh.uvs);
    Buffer<glm::vec2> uvs(mesh.positions.size(), glm::vec2(0));
    std::vector<bool> known(uvs.size());
    for (size_t corner = 0; corner < mesh.corners.size(); ++corner) {
        const uint32_t vertex = mesh.corners[corner];
        const uint32_t uv = mesh.cornerUvs[corner];
        if (uv == noIndex || (known[vertex] && uvs[vertex] != mesh.uvs[uv]))
            return std::nullopt;
        uvs[vertex] = mesh.uvs[uv];
        known[vertex] = true;
    }
    return uvs;
}

Buffer<glm::vec3> vertexNormals(const Model& model)
{
    const Mesh& mesh = model.mesh;
    Buffer<glm::vec3> normals = mesh.cornerNormals.empty() ? mesh.normals : meanOwnNormals(model);
    normals.resize(mesh.positions.size(), glm::vec3(0));
    for (size_t vertex = 0; vertex < model.normals.size(); ++vertex)
        normals[vertex] = normals[vertex] == glm::vec3(0) ? model.normals[vertex] : normals[vertex];
    return normals;
}

size_t largestFace(const Mesh& mesh)
{
    size_t largest = mesh.faceStarts.empty() ? mesh.uniformFaceSize : 0;
    for (size_t face = 0; face + 1 < mesh.faceStarts.size(); ++face)
        largest = std::max(largest, mesh.face(face).size());
    return largest;
}

Layout chooseLayout(const ExportPlan& plan)
{
    Layout layout{plan.encoder};
    layout.vertexColors = plan.hasVertexColors();
    layout.alpha = plan.hasAlpha();
    size_t largest = 0;
    for (const ExportItem& item : plan.items) {
        layout.doubles |= item.mesh().origin != glm::dvec3(0);
        layout.normals |= item.ownNormals;
        layout.faceColors |= !item.faceColors.empty();
        layout.cornerUvs |= !item.mesh().uvs.empty();
        largest = std::max(largest, largestFace(item.mesh()));
        if (auto uvs = singleUvs(item.mesh()))
            layout.vertexUvs.push_back(std::move(*uvs));
    }
    if (layout.vertexUvs.size() == plan.items.size())
        layout.cornerUvs = false;
    else
        layout.vertexUvs.clear();
    layout.longLists = largest * (layout.cornerUvs ? 2 : 1) > 255;
    return layout;
}

QByteArray headerOf(const ExportPlan& plan, const Layout& layout)
{
    const auto properties = [](const QByteArray& type, const QByteArrayList& names) {
        return "property " + type + ' ' + names.join("\nproperty " + type + ' ') + '\n';
    };
    const QByteArray colors = properties(plan.encoder.encoding == ColorEncoding::Float ? "float" : "uchar",
                                         QByteArrayList{"red", "green", "blue", "alpha"}.first(layout.alpha ? 4 : 3));
    const QByteArray list = layout.longLists ? "list uint " : "list uchar ";
    QByteArray header = "ply\nformat binary_little_endian 1.0\ncomment Written by Claylight\n";
    if (plan.encoder.encoding != ColorEncoding::Srgb)
        header.append("comment ").append(linearColorsComment).append('\n');
    if (plan.up == UpAxis::Z)
        header.append("comment ").append(zUpComment).append('\n');
    header += "element vertex " + QByteArray::number(plan.vertexCount()) + '\n';
    header += properties(layout.doubles ? "double" : "float", {"x", "y", "z"});
    if (layout.normals)
        header += properties("float", {"nx", "ny", "nz"});
    if (layout.vertexColors)
        header += colors;
    if (!layout.vertexUvs.empty())
        header += properties("float", {"s", "t"});
    if (plan.faceCount() == 0)
        return header + "end_header\n";
    header += "element face " + QByteArray::number(plan.faceCount()) + '\n';
    header += properties(list + "int", {"vertex_indices"});
    if (layout.cornerUvs)
        header += properties(list + "float", {"texcoord"});
    if (layout.faceColors)
        header += colors;
    return header + "end_header\n";
}

void putColor(const Layout& layout, std::span<const glm::vec4> colors, size_t index, Bytes& out)
{
    const auto put = [&](const auto& channels) {
        for (int channel = 0; channel < (layout.alpha ? 4 : 3); ++channel)
            out.binary(channels[channel]);
    };
    if (layout.encoder.encoding == ColorEncoding::Float)
        put(colors.empty() ? glm::vec4(1) : layout.encoder.numbers(colors[index]));
    else
        put(colors.empty() ? glm::vec<4, uint8_t>(255) : layout.encoder.bytes(colors[index]));
}

void putFace(const Layout& layout, const ExportItem& item, size_t face, Bytes& out)
{
    const auto putLength = [&](size_t length) {
        layout.longLists ? out.binary(uint32_t(length)) : out.binary(uint8_t(length));
    };
    const Mesh& mesh = item.mesh();
    const std::span<const uint32_t> corners = mesh.face(face);
    putLength(corners.size());
    for (const uint32_t vertex : corners)
        out.binary(uint32_t(item.firstVertex + vertex));
    if (layout.cornerUvs) {
        const size_t first = mesh.firstCorner(face);
        const size_t count = uvOfCorner(mesh, first) == noIndex ? 0 : corners.size();
        putLength(2 * count);
        for (size_t corner = first; corner < first + count; ++corner)
            out.binary(uvOfCorner(mesh, corner) == noIndex ? glm::vec2(0) : mesh.uvs[uvOfCorner(mesh, corner)]);
    }
    if (layout.faceColors)
        putColor(layout, item.faceColors, face, out);
}

}  // namespace

void writePly(ExportPlan plan, const QString& path, const Progress& progress)
{
    // Vertex colours anywhere in the file would hide the face colours of the rest.
    if (plan.hasVertexColors())
        std::ranges::for_each(plan.items, &ExportItem::spreadFaceColors);
    const Layout layout = chooseLayout(plan);
    BlockWriter file(path, plan.vertexCount() + plan.faceCount(), progress);
    file.write(headerOf(plan, layout));
    for (size_t index = 0; index < plan.items.size(); ++index) {
        const ExportItem& item = plan.items[index];
        const glm::dvec3 origin = item.origin();
        const Buffer<glm::vec3> normals = layout.normals ? vertexNormals(*item.model) : Buffer<glm::vec3>();
        const auto putVertex = [&](size_t vertex, Bytes& out) {
            layout.doubles ? out.binary(origin + glm::dvec3(item.position(vertex))) : out.binary(item.position(vertex));
            if (layout.normals)
                out.binary(item.turned(normals[vertex]));
            if (layout.vertexColors)
                putColor(layout, item.colors, vertex, out);
            if (!layout.vertexUvs.empty())
                out.binary(layout.vertexUvs[index][vertex]);
        };
        file.writeBlocks(item.mesh().positions.size(), eachRecord(putVertex));
    }
    for (const ExportItem& item : plan.items)
        file.writeBlocks(item.mesh().faceCount(),
                         eachRecord([&](size_t face, Bytes& out) { putFace(layout, item, face, out); }));
    file.commit();
}

}  // namespace claylight
