#include "render/base/Parallel.h"
#include "render/geometry/OwnNormals.h"
#include "render/io/mesh/ply/PlyChunk.h"

#include <QFileInfo>

namespace claylight {
namespace {

using Kind = PlyElement::Kind;

class PlyAssembler {
public:
    PlyAssembler(const ByteSource& source, const ReadOptions& options)
        : m_source(source)
        , m_options(options)
        , m_header(readPlyHeader(source))
    {
    }

    MeshFile read(const Progress& progress)
    {
        size_t offset = m_header.dataOffset;
        for (const PlyElement& element : m_header.elements) {
            if (element.count > 0 && !element.properties.empty())
                offset = readElement(element, offset, progress);
            m_file.extras.note(Extra::VertexData, element.kind == Kind::Vertices && element.find(PlyRole::Ignored));
            if (element.name == "edge" && element.count > 0)
                m_skipped += element.count;
            if (std::ranges::any_of(element.properties, &PlyProperty::isHarmonic))
                m_file.warnings << Text::tr("its Gaussian splats are shown as points of their colour, without their "
                                            "size, opacity and sheen");
        }
        const QByteArray rest = m_source.bytes(offset, 64).replace('\0', ' ').trimmed();
        if (!rest.isEmpty())
            m_file.warnings << Text::tr("there is more data than the header declares, from byte %1").arg(offset);
        if (m_skipped > 0)
            m_file.warnings << Text::tr("left out lines and points, which are not faces: %1").arg(m_skipped);
        finishColors();
        finishUvs();
        finishTextures();
        settleNormals(m_mesh);
        closeParts(m_mesh);
        m_mesh.origin = m_options.origin;
        m_mesh.up = m_header.declaresZUp ? UpAxis::Z : UpAxis::Y;
        return std::move(m_file);
    }

private:
    size_t readElement(const PlyElement& element, size_t offset, const Progress& progress)
    {
        const PlyRecords records{m_source, m_header, element, m_options.origin};
        size_t uncut = element.count;
        size_t unread = element.count;
        offset = readChunks(
            m_source, offset, progress,
            [&](std::string_view offered, bool atEnd) { return records.cut(offered, atEnd, uncut); },
            [&](const Chunk& chunk, size_t slot) { m_parsed[slot].parse(records, chunk); },
            [&](const Chunk& chunk, size_t slot) {
                const PlyChunk& parsed = m_parsed[slot];
                unread -= parsed.records;
                if (parsed.records > 0)
                    add(element, parsed, std::min(2 * chunk.ahead, double(unread) / double(parsed.records)));
            });
        if (uncut > 0) {
            const QString cause = Text::tr("the file is cut short: it ends after %1 of %2 '%3' records")
                                      .arg(element.count - uncut)
                                      .arg(element.count)
                                      .arg(element.name);
            if (m_header.format == PlyFormat::Ascii)
                m_source.failAtLine(m_source.size(), cause);
            m_source.failAtByte(m_source.size(), cause);
        }
        return offset;
    }

    void add(const PlyElement& element, const PlyChunk& chunk, double ahead)
    {
        if (element.kind == Kind::Vertices) {
            append(m_mesh.positions, chunk.positions, ahead);
            append(m_mesh.normals, chunk.normals, ahead);
            append(m_mesh.paint, chunk.colors, ahead);
            append(m_mesh.uvs, chunk.uvs, ahead);
            return;
        }
        appendAt(m_mesh.faceColors, m_mesh.faceCount(), chunk.colors, glm::vec4(unsetChannel), ahead);
        appendAt(m_textureNumbers, m_mesh.faceCount(), chunk.textureNumbers, noIndex, ahead);
        appendAt(m_cornerUvs, m_mesh.corners.size(), chunk.uvs, glm::vec2(NAN), ahead);
        appendFaces(m_mesh, chunk.faces, ahead);
        checkMeshSize(m_source.name(), m_header.vertexCount, m_mesh.triangleCount());
        m_skipped += chunk.skippedFaces;
    }

    void finishColors()
    {
        if (!m_mesh.faceColors.empty())
            m_mesh.faceColors.resize(m_mesh.faceCount(), glm::vec4(unsetChannel));
        const ColorSpace declared = m_header.declaresLinear ? ColorSpace::Linear : ColorSpace::Srgb;
        const ColorRange range = m_header.declaresLinear ? ColorRange::Unit : ColorRange::Unknown;
        decodeColors(m_mesh.paint, range, m_options.colorSpace.value_or(declared));
        decodeColors(m_mesh.faceColors, range, m_options.colorSpace.value_or(declared));
    }

    void finishUvs()
    {
        if (std::ranges::all_of(m_cornerUvs, [](const glm::vec2& uv) { return std::isnan(uv.x); }))
            return;
        m_cornerUvs.resize(m_mesh.corners.size(), glm::vec2(NAN));
        m_mesh.uvs = std::move(m_cornerUvs);
        m_mesh.cornerUvs.resize(m_mesh.uvs.size());
        parallelFor(m_mesh.uvs.size(), [&](size_t corner) {
            const bool missing = std::isnan(m_mesh.uvs[corner].x);
            m_mesh.cornerUvs[corner] = missing ? noIndex : uint32_t(corner);
            if (missing)
                m_mesh.uvs[corner] = glm::vec2(0);
        });
    }

    /// Several textures need a material each, to tell their faces apart.
    void finishTextures()
    {
        std::vector<QString> names = m_header.textures;
        for (QString& name : names)
            name.replace("<this>", QFileInfo(m_source.name()).completeBaseName());
        if (names.size() < 2 || m_textureNumbers.empty()) {
            if (!names.empty())
                m_file.textures.push_back({noIndex, names.front(), {}});
            return;
        }
        for (uint32_t i = 0; i < names.size(); ++i) {
            m_mesh.materials.push_back({QString("texture%1").arg(i)});
            m_file.textures.push_back({i, names[i], {}});
        }
        for (uint32_t face = 0; face < m_textureNumbers.size(); ++face) {
            const uint32_t material = m_textureNumbers[face] < names.size() ? m_textureNumbers[face] : noIndex;
            if (m_mesh.runs.empty() || m_mesh.runs.back().material != material)
                m_mesh.runs.push_back({face, noIndex, material});
        }
    }

    const ByteSource& m_source;
    const ReadOptions& m_options;
    PlyHeader m_header;
    std::vector<PlyChunk> m_parsed{pipelineSlots()};
    MeshFile m_file;
    Mesh& m_mesh = m_file.mesh;
    Buffer<glm::vec2> m_cornerUvs;
    Buffer<uint32_t> m_textureNumbers;
    size_t m_skipped = 0;
};

}  // namespace

MeshFile readPly(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    refuseForeign(source);
    const ByteSource plain = source.asUtf8();
    return PlyAssembler(plain, options).read(progress);
}

}  // namespace claylight
