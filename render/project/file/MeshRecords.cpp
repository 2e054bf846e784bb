#include "render/project/file/MeshRecords.h"

#include <algorithm>
#include <array>

namespace claylight {
namespace {

// An enum is stored as its place in one of these. New values go at the end.
constexpr std::array storedAxes{UpAxis::Y, UpAxis::Z, UpAxis::X};
constexpr std::array storedRules{PaintRule::PaintReplaces, PaintRule::PaintMultiplies};
constexpr std::array storedWraps{Wrap::Repeat, Wrap::Clamp, Wrap::Mirror};
constexpr std::array storedFilters{TextureFilter::Linear, TextureFilter::Nearest};

template <typename Enum, size_t Count>
uint8_t codeOf(const std::array<Enum, Count>& stored, Enum value)
{
    return uint8_t(std::ranges::find(stored, value) - stored.begin());
}

template <typename Enum, size_t Count>
Enum valueOfCode(const std::array<Enum, Count>& stored, uint32_t code, const RecordReader& in)
{
    in.require(code < Count);
    return stored[code];
}

struct RunRecord : Record {
    uint32_t firstFace;
    uint32_t group;
    uint32_t material;
};
static_assert(sizeof(RunRecord) == 12);

struct MapRecord : Record {
    glm::ivec2 size;
    glm::mat3x2 imageFromUv;
    uint32_t wrapU;
    uint32_t wrapV;
    uint32_t filter;
};
static_assert(sizeof(MapRecord) == 44);

using StoredTexel = glm::vec<4, uint8_t>;

void writeMap(const RecordWriter& out, const SurfaceMap& map)
{
    const TextureMapping& mapping = map.mapping;
    out.value<MapRecord>({{},
                          map.size,
                          mapping.imageFromUv,
                          codeOf(storedWraps, mapping.wrapU),
                          codeOf(storedWraps, mapping.wrapV),
                          codeOf(storedFilters, mapping.filter)});
    out.list<StoredTexel>(map.texels);
}

/// Null for a map with no texels.
SurfaceMapPtr readMap(RecordReader& in)
{
    const auto record = in.value<MapRecord>();
    SurfaceMap map;
    in.list<StoredTexel>(map.texels);
    if (map.texels.empty())
        return nullptr;
    in.require(record.size.x > 0 && record.size.y > 0
               && size_t(record.size.x) * size_t(record.size.y) == map.texels.size());
    map.size = record.size;
    map.mapping = {.imageFromUv = record.imageFromUv,
                   .wrapU = valueOfCode(storedWraps, record.wrapU, in),
                   .wrapV = valueOfCode(storedWraps, record.wrapV, in),
                   .filter = valueOfCode(storedFilters, record.filter, in)};
    return std::make_shared<const SurfaceMap>(std::move(map));
}

}  // namespace

void writeUpAxis(const RecordWriter& out, UpAxis up)
{
    out.value<uint32_t>(codeOf(storedAxes, up));
}

void writeGeometry(const RecordWriter& out, const Mesh& mesh)
{
    out.value<glm::dvec3>(mesh.origin);
    out.list<glm::vec3>(mesh.positions);
    writeUpAxis(out, mesh.up);
    out.list<uint32_t>(mesh.corners);
    out.list<uint32_t>(mesh.faceStarts);
    out.value<uint32_t>(mesh.uniformFaceSize);
    out.list<glm::vec2>(mesh.uvs);
    out.list<uint32_t>(mesh.cornerUvs);
}

void readGeometry(RecordReader& in, Mesh& mesh)
{
    mesh.origin = in.value<glm::dvec3>();
    in.list<glm::vec3>(mesh.positions);
    mesh.up = valueOfCode(storedAxes, in.value<uint32_t>(), in);
    in.list<uint32_t>(mesh.corners);
    in.list<uint32_t>(mesh.faceStarts);
    mesh.uniformFaceSize = in.value<uint32_t>();
    in.list<glm::vec2>(mesh.uvs);
    in.list<uint32_t>(mesh.cornerUvs);
}

void writeSurface(const RecordWriter& out, const Mesh& mesh)
{
    out.list<glm::vec4>(mesh.paint);
    out.list<glm::vec4>(mesh.faceColors);
    out.each(mesh.parts, [&](const Part& part) {
        out.text(part.name);
        out.value<uint32_t>(part.firstFace);
        out.value<uint32_t>(part.faceCount);
    });
    out.each(mesh.runs, [&](const FaceRun& run) {
        out.value<RunRecord>({{}, run.firstFace, run.group, run.material});
    });
    out.each(mesh.groups, [&](const QString& name) { out.text(name); });
    out.each(mesh.materials, [&](const Material& material) {
        out.text(material.name);
        out.value<glm::vec3>(material.color);
        out.value<glm::vec3>(material.emission);
        out.value<uint8_t>(codeOf(storedRules, material.rule));
    });
}

void readSurface(RecordReader& in, Mesh& mesh)
{
    in.list<glm::vec4>(mesh.paint);
    in.list<glm::vec4>(mesh.faceColors);
    in.each(mesh.parts, [&] {
        return Part{.name = in.text(), .firstFace = in.value<uint32_t>(), .faceCount = in.value<uint32_t>()};
    });
    in.each(mesh.runs, [&] {
        const auto run = in.value<RunRecord>();
        return FaceRun{.firstFace = run.firstFace, .group = run.group, .material = run.material};
    });
    in.each(mesh.groups, [&] { return in.text(); });
    in.each(mesh.materials, [&] {
        return Material{.name = in.text(),
                        .color = in.value<glm::vec3>(),
                        .emission = in.value<glm::vec3>(),
                        .rule = valueOfCode(storedRules, in.value<uint8_t>(), in)};
    });
}

void writeChoices(const RecordWriter& out, const Model& model)
{
    out.list<uint32_t>(model.flippedParts);
    out.value<double>(model.unitInCentimetres);
}

bool hasMaps(const Mesh& mesh)
{
    return std::ranges::any_of(mesh.materials,
                               [](const Material& material) { return material.opacity || material.glow; });
}

void writeMaps(const RecordWriter& out, const Mesh& mesh)
{
    const SurfaceMap none{
        .size = {1, 1}, .mapping = {glm::mat3x2(1), storedWraps[0], storedWraps[0], storedFilters[0]}, .texels = {}};
    for (const Material& material : mesh.materials) {
        writeMap(out, material.opacity ? *material.opacity : none);
        writeMap(out, material.glow ? *material.glow : none);
    }
}

void readMaps(RecordReader& in, Mesh& mesh)
{
    for (Material& material : mesh.materials) {
        material.opacity = readMap(in);
        material.glow = readMap(in);
    }
}

void writeNormals(const RecordWriter& out, const Mesh& mesh)
{
    out.list<glm::vec3>(mesh.normals);
    out.list<uint32_t>(mesh.cornerNormals);
}

void readNormals(RecordReader& in, Mesh& mesh)
{
    in.list<glm::vec3>(mesh.normals);
    in.list<uint32_t>(mesh.cornerNormals);
}

}  // namespace claylight
