#include "render/base/Parallel.h"
#include "render/geometry/OwnNormals.h"
#include "render/io/mesh/obj/ObjChunk.h"
#include "render/io/stream/TextCursor.h"

#include <charconv>
#include <map>

namespace claylight {
namespace {

/// Numbers names in the order in which they first come.
class NameTable {
public:
    uint32_t indexOf(const std::string& name)
    {
        if (name.empty())
            return noIndex;
        const auto [entry, added] = m_indices.try_emplace(name, uint32_t(m_names.size()));
        if (added)
            m_names.push_back(decodeName(name));
        return entry->second;
    }
    const std::vector<QString>& names() const { return m_names; }

private:
    std::map<std::string, uint32_t> m_indices;
    std::vector<QString> m_names;
};

/// A part for each group, if the groups are separate objects rather than polygroups: else none.
std::vector<Part> partsFromGroups(const Mesh& mesh)
{
    std::vector<Part> parts;
    std::vector<bool> seen(mesh.groups.size() + 1);
    std::optional<uint32_t> current;
    for (const FaceRun& run : mesh.runs) {
        if (run.group == current)
            continue;
        const size_t slot = std::min<size_t>(run.group, mesh.groups.size());
        if (seen[slot])
            return {};
        seen[slot] = true;
        current = run.group;
        parts.push_back({run.group == noIndex ? QString() : mesh.groups[run.group], run.firstFace});
    }
    if (parts.size() < 2)
        return {};
    Buffer<uint32_t> owners(mesh.positions.size(), noIndex);
    for (uint32_t part = 0; part < parts.size(); ++part) {
        const size_t end = part + 1 < parts.size() ? mesh.firstCorner(parts[part + 1].firstFace) : mesh.corners.size();
        for (size_t corner = mesh.firstCorner(parts[part].firstFace); corner < end; ++corner) {
            if (std::exchange(owners[mesh.corners[corner]], part) < part)
                return {};
        }
    }
    return parts;
}

/// Joins the chunks in order.
class ObjAssembler {
public:
    explicit ObjAssembler(const ByteSource& source)
        : m_source(source)
    {
    }

    void add(ObjChunk& chunk, double ahead)
    {
        resolve(chunk.vertexIndices, chunk.faces.corners, m_mesh.positions.size(), m_highestVertex);
        resolve(chunk.uvIndices, chunk.cornerUvs, m_mesh.uvs.size(), m_highestUv);
        addNormals(chunk, ahead);
        addStatements(chunk);
        appendAt(m_mesh.paint, m_mesh.positions.size(), chunk.colors, glm::vec4(unsetChannel), ahead);
        appendAt(m_mesh.cornerUvs, m_mesh.corners.size(), chunk.cornerUvs, noIndex, ahead);
        append(m_mesh.positions, chunk.positions, ahead);
        append(m_mesh.uvs, chunk.uvs, ahead);
        append(m_polypaint, chunk.polypaint, ahead);
        appendFaces(m_mesh, chunk.faces, ahead);
        checkMeshSize(m_source.name(), std::max(m_mesh.positions.size(), m_mesh.uvs.size()), m_mesh.triangleCount());
        m_declaresLinear |= chunk.declaresLinear;
        if (chunk.declaresZUp)
            m_mesh.up = UpAxis::Z;
        m_skippedShapes += chunk.skippedShapes;
        m_declaredFaces = std::max(m_declaredFaces, chunk.declaredFaces);
        if (!m_unknownLine)
            m_unknownLine = chunk.unknownLine;
    }

    MeshFile finish(const ReadOptions& options)
    {
        if (m_mesh.positions.empty() && m_unknownLine)
            m_source.failAtLine(*m_unknownLine, Text::tr("this is not an OBJ file"));
        if (m_mesh.positions.empty())
            m_source.failAtLine(m_source.size(), Text::tr("the file ends without a vertex"));
        if (size_t(m_highestVertex.value) > m_mesh.positions.size())
            m_source.failAtLine(m_highestVertex.offset, badIndexCause(m_highestVertex.value, m_mesh.positions.size()));
        finishUvs();
        finishNormals();
        finishColors(options.colorSpace.value_or(m_declaresLinear ? ColorSpace::Linear : ColorSpace::Srgb));
        finishParts();
        if (m_declaredFaces > m_mesh.faceCount() + m_skippedShapes)
            m_file.warnings << Text::tr("may be cut short: its heading says %1 faces, but there are %2")
                                   .arg(m_declaredFaces)
                                   .arg(m_mesh.faceCount());
        if (m_skippedShapes > 0)
            m_file.warnings << Text::tr("left out lines and curves, which are not faces: %1").arg(m_skippedShapes);
        if (m_unknownLine)
            m_file.warnings << Text::tr("line %1 is not understood, and was skipped with any like it")
                                   .arg(m_source.lineAt(*m_unknownLine));
        m_mesh.origin = options.origin;
        return std::move(m_file);
    }

private:
    void resolve(const ObjIndices& indices, Buffer<uint32_t>& corners, size_t before,
                 ObjIndices::Extreme& highest) const
    {
        if (size_t(indices.furthestBack.value) > before)
            m_source.failAtLine(indices.furthestBack.offset,
                                Text::tr("a negative index is out of range: it reaches before the start of the file"));
        for (const uint32_t corner : indices.relative)
            corners[corner] += uint32_t(before);
        if (indices.highest.value > highest.value)
            highest = indices.highest;
    }

    void addNormals(ObjChunk& chunk, double ahead)
    {
        // An index that reaches before the start wraps round, and is caught later as out of range.
        for (const uint32_t corner : chunk.normalIndices.relative)
            chunk.cornerNormals[corner] += uint32_t(m_mesh.normals.size());
        appendAt(m_mesh.cornerNormals, m_mesh.corners.size(), chunk.cornerNormals, noIndex, ahead);
        append(m_mesh.normals, chunk.normals, ahead);
    }

    static uint32_t smoothingGroupOf(std::string_view name)
    {
        uint32_t group = name == "on";
        std::from_chars(name.data(), name.data() + name.size(), group);
        return group;
    }

    void addStatements(const ObjChunk& chunk)
    {
        const auto before = uint32_t(m_mesh.faceCount());
        uint32_t face = 0;
        for (const ObjStatement& statement : chunk.statements) {
            if (statement.face > face)
                beginFaces(before + face);
            face = statement.face;
            if (!QByteArrayView(statement.name).isValidUtf8())
                m_file.byteNames << decodeName(statement.name);
            if (statement.kind == ObjStatement::Kind::Object)
                m_object = decodeName(statement.name);
            else if (statement.kind == ObjStatement::Kind::Group)
                m_group = statement.name;
            else if (statement.kind == ObjStatement::Kind::Material)
                m_material = statement.name == "(null)" ? "" : statement.name;
            else if (statement.kind == ObjStatement::Kind::Smoothing)
                m_smoothing = smoothingGroupOf(statement.name);
            else if (!statement.name.empty())
                m_file.materialLibraries << decodeName(statement.name);
        }
        if (chunk.faces.sizes.size() > face)
            beginFaces(before + face);
    }

    /// Names count only once a face follows them.
    void beginFaces(uint32_t face)
    {
        m_hasObjects |= m_object.has_value();
        if (m_object || m_mesh.parts.empty())
            m_mesh.parts.push_back({m_object.value_or(QString()), face});
        m_object.reset();
        const FaceRun run{face, m_groups.indexOf(m_group), m_materials.indexOf(m_material)};
        if (m_mesh.runs.empty() || m_mesh.runs.back().group != run.group || m_mesh.runs.back().material != run.material)
            m_mesh.runs.push_back(run);
        if (m_smoothingRuns.empty() || m_smoothingRuns.back().group != m_smoothing)
            m_smoothingRuns.push_back({face, m_smoothing});
    }

    void finishUvs()
    {
        if (m_mesh.uvs.empty() || m_mesh.cornerUvs.empty()) {
            m_mesh.uvs = Buffer<glm::vec2>();
            m_mesh.cornerUvs = Buffer<uint32_t>();
            return;
        }
        if (size_t(m_highestUv.value) > m_mesh.uvs.size())
            m_source.failAtLine(m_highestUv.offset, Text::tr("UV index %1 is out of range: there are %2 UVs")
                                                        .arg(m_highestUv.value)
                                                        .arg(m_mesh.uvs.size()));
        m_mesh.cornerUvs.resize(m_mesh.corners.size(), noIndex);
    }

    void finishNormals()
    {
        const size_t count = m_mesh.normals.size();
        const auto isAstray = [count](uint32_t entry) { return entry >= count && entry != noIndex; };
        const bool astray = count > 0 && std::ranges::any_of(m_mesh.cornerNormals, isAstray);
        if (astray)
            m_file.warnings << Text::tr("its normals are left out, since an index into them is out of range");
        // With no indices, as in a point cloud, normals are usable only if there is one for each vertex.
        if (astray || (m_mesh.cornerNormals.empty() && count != m_mesh.positions.size()))
            m_mesh.normals.clear();
        settleNormals(m_mesh);
        if (m_mesh.normals.empty())
            takeSmoothingGroups(m_mesh, m_smoothingRuns);
    }

    void finishColors(ColorSpace space)
    {
        Buffer<glm::vec4>& paint = m_mesh.paint;
        const size_t count = m_mesh.positions.size();
        const bool polypainted = paint.empty() && !m_polypaint.empty();
        if (polypainted) {
            if (m_polypaint.size() != count)
                m_file.warnings << Text::tr("the polypaint is for %1 vertices, but there are %2")
                                       .arg(m_polypaint.size())
                                       .arg(count);
            const auto maskDiffers = [](uint32_t a, uint32_t b) { return a >> 24 != b >> 24; };
            m_file.extras.note(Extra::VertexData,
                               std::ranges::adjacent_find(m_polypaint, maskDiffers) != m_polypaint.end());
            paint.resize(std::min(count, m_polypaint.size()));
            parallelFor(paint.size(), [&](size_t i) {
                const uint32_t code = m_polypaint[i];
                paint[i] = glm::vec4(code >> 16 & 255, code >> 8 & 255, code & 255, 255) / 255.0f;
            });
        }
        if (!paint.empty())
            paint.resize(count, glm::vec4(unsetChannel));
        decodeColors(paint, polypainted || m_declaresLinear ? ColorRange::Unit : ColorRange::Unknown, space);
    }

    void finishParts()
    {
        m_mesh.groups = m_groups.names();
        for (const QString& name : m_materials.names())
            m_mesh.materials.push_back({name});
        if (m_mesh.groups.empty() && m_mesh.materials.empty())
            m_mesh.runs.clear();
        if (!m_hasObjects)
            m_mesh.parts = partsFromGroups(m_mesh);
        closeParts(m_mesh);
        m_file.materialLibraries.removeDuplicates();
    }

    const ByteSource& m_source;
    MeshFile m_file;
    Mesh& m_mesh = m_file.mesh;
    Buffer<uint32_t> m_polypaint;
    ObjIndices::Extreme m_highestVertex;
    ObjIndices::Extreme m_highestUv;
    std::optional<QString> m_object;
    std::string m_group;
    std::string m_material;
    uint32_t m_smoothing = 0;
    std::vector<SmoothingRun> m_smoothingRuns;
    NameTable m_groups;
    NameTable m_materials;
    bool m_hasObjects = false;
    bool m_declaresLinear = false;
    size_t m_declaredFaces = 0;
    size_t m_skippedShapes = 0;
    std::optional<size_t> m_unknownLine;
};

}  // namespace

MeshFile readObj(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    refuseForeign(source);
    const ByteSource text = source.asUtf8();
    ObjAssembler assembler(text);
    std::vector<ObjChunk> parsed(pipelineSlots());
    readChunks(
        text, 0, progress, cutAtLineEnd,
        [&](const Chunk& chunk, size_t slot) { parsed[slot].parse(text, chunk, options.origin); },
        [&](const Chunk& chunk, size_t slot) { assembler.add(parsed[slot], chunk.ahead); });
    return assembler.finish(options);
}

}  // namespace claylight
