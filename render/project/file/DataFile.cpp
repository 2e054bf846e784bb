#include "render/project/file/DataFile.h"

#include "render/geometry/MakeModel.h"
#include "render/io/AtomicFile.h"
#include "render/io/mesh/Assembly.h"
#include "render/project/file/Checksum.h"
#include "render/project/file/MeshRecords.h"

#include <QFileInfo>

#include <algorithm>
#include <array>

namespace claylight {
namespace {

using Signature = std::array<char, 16>;
constexpr Signature meshSignature{"claylight mesh2"};
constexpr Signature bakeSignature{"claylight bake2"};
constexpr size_t dataBlockSize = size_t{4} << 20;

class DataWriter {
public:
    DataWriter(const QString& path, size_t size, const Progress& progress)
        : m_file(path, Replacing::Anything)
        , m_size(size)
        , m_progress(progress)
    {
    }

    void write(const void* data, size_t bytes)
    {
        for (size_t done = 0; done < bytes; done += dataBlockSize) {
            const QByteArrayView block(static_cast<const char*>(data) + done,
                                       qsizetype(std::min(dataBlockSize, bytes - done)));
            m_sum.write(block.data(), size_t(block.size()));
            m_file.write(block);
            m_written += size_t(block.size());
            m_progress.report(double(m_written) / double(m_size));
        }
    }

    void finish()
    {
        const uint64_t sum = m_sum.value();
        write(&sum, sizeof(sum));
        m_file.commit();
    }

private:
    AtomicFile m_file;
    size_t m_size;
    const Progress& m_progress;
    size_t m_written = 0;
    Checksum m_sum;
};

class DataReader final : public RecordReader {
public:
    DataReader(const ByteSource& source, const Signature& signature, const Progress& progress)
        : m_source(source)
        , m_progress(progress)
    {
        Signature found{};
        read(found.data(), found.size());
        require(found == signature);
    }

    size_t count(size_t leastBytesEach) override
    {
        const auto length = value<uint64_t>();
        if (length > (m_source.size() - m_offset) / leastBytesEach)
            m_source.failAtByte(m_offset, Text::tr("the file is cut short or damaged"));
        return length;
    }

    void read(void* data, size_t bytes) override
    {
        for (size_t done = 0; done < bytes; done += dataBlockSize) {
            char* const into = static_cast<char*>(data) + done;
            const size_t block = std::min(dataBlockSize, bytes - done);
            m_source.read(m_offset, block, into);
            m_sum.write(into, block);
            m_offset += block;
            m_progress.report(double(m_offset) / double(m_source.size()));
        }
    }

    void finish()
    {
        const uint64_t expected = m_sum.value();
        uint64_t stored = 0;
        read(&stored, sizeof(stored));
        require(stored == expected && m_offset == m_source.size());
    }

    bool atChecksum() const { return m_source.size() - m_offset <= sizeof(uint64_t); }

    void require(bool sound) const override
    {
        if (!sound)
            m_source.fail(Text::tr("the file is damaged"));
    }

private:
    const ByteSource& m_source;
    const Progress& m_progress;
    size_t m_offset = 0;
    Checksum m_sum;
};

/// What a bake depends on of one part's state.
struct PartRecord : Record {
    uint32_t shown;
    uint32_t selected;
    glm::vec3 emission;
};
static_assert(sizeof(PartRecord) == 20);

struct SurfaceRecord : Record {
    uint32_t firstFace;
    uint32_t endFace;
    uint32_t part;
    uint32_t material;
    glm::vec3 color;
    glm::vec3 emission;
};
static_assert(sizeof(SurfaceRecord) == 40);

void writeBakedItem(const RecordWriter& out, const BakedItem& item)
{
    out.list<uint32_t>(item.weldedVertices);
    out.each(item.surfaces, [&](const Surface& one) {
        out.value<SurfaceRecord>({{}, one.firstFace, one.endFace, one.part, one.material, one.color, one.emission});
    });
    out.list<uint32_t>(item.emitterGroups);
}

BakedItem readBakedItem(RecordReader& in)
{
    BakedItem item;
    in.list<uint32_t>(item.weldedVertices);
    in.each(item.surfaces, [&] {
        const auto one = in.value<SurfaceRecord>();
        return Surface{.firstFace = one.firstFace,
                       .endFace = one.endFace,
                       .part = one.part,
                       .material = one.material,
                       .color = one.color,
                       .emission = one.emission};
    });
    in.list<uint32_t>(item.emitterGroups);
    return item;
}

void writeLightGroup(const RecordWriter& out, const LightGroup& group)
{
    out.text(group.id);
    out.text(group.label);
    out.each(group.byBounce, [&](const auto& level) { out.list<glm::vec3>(level); });
}

LightGroup readLightGroup(RecordReader& in)
{
    LightGroup group{.id = in.text(), .label = in.text(), .byBounce = {}};
    in.each(group.byBounce, [&] {
        Buffer<glm::vec3> level;
        in.list<glm::vec3>(level);
        return level;
    });
    return group;
}

void writeData(const QString& path, const Signature& signature, const Progress& progress,
               const std::function<void(const RecordWriter&)>& contents)
{
    size_t size = signature.size() + sizeof(uint64_t);
    contents(RecordWriter([&](const void*, size_t bytes) { size += bytes; }));
    if (size_t(QFileInfo(path).size()) == size)
        return;
    DataWriter writer(path, size, progress);
    writer.write(signature.data(), signature.size());
    contents(RecordWriter([&](const void* data, size_t bytes) { writer.write(data, bytes); }));
    writer.finish();
}

bool isSoundItem(const BakeResult& bake, size_t index)
{
    const SceneItem& item = bake.scene.items[index];
    const BakedItem& baked = bake.items[index];
    const Mesh& mesh = item.model->mesh;
    const size_t count = bake.groups.front().byBounce.front().size();
    const auto isOnMesh = [&](const Surface& surface) {
        return surface.firstFace <= surface.endFace && surface.endFace <= mesh.faceCount();
    };
    return item.parts.size() == mesh.parts.size() && baked.weldedVertices.size() == mesh.positions.size()
           && (!item.mixed || item.mixed->size() == mesh.positions.size())
           && std::ranges::all_of(baked.weldedVertices,
                                  [&](uint32_t welded) { return welded < count || welded == noIndex; })
           && std::ranges::all_of(baked.surfaces, isOnMesh)
           && (baked.emitterGroups.empty() || baked.emitterGroups.size() == baked.surfaces.size());
}

bool isSoundBake(const BakeResult& bake)
{
    if (bake.items.size() != bake.scene.items.size() || bake.groups.empty() || bake.bounceSteps() == 0)
        return false;
    const size_t count = bake.groups.front().byBounce.front().size();
    for (const LightGroup& group : bake.groups) {
        // The id becomes part of a file's name.
        if (group.byBounce.size() != bake.bounceSteps() || group.id.contains('/') || group.id.contains('\\')
            || std::ranges::any_of(group.byBounce, [&](const auto& level) { return level.size() != count; }))
            return false;
    }
    for (size_t index = 0; index < bake.items.size(); ++index) {
        if (!isSoundItem(bake, index))
            return false;
    }
    return bake.openSky.empty() || bake.openSky.size() == count;
}

}  // namespace

void writeMeshData(const QString& path, const Model& model, const Progress& progress)
{
    writeData(path, meshSignature, progress, [&](const RecordWriter& out) {
        const Mesh& mesh = model.mesh;
        writeGeometry(out, mesh);
        writeSurface(out, mesh);
        writeChoices(out, model);
        if (hasMaps(mesh) || !mesh.normals.empty())
            writeMaps(out, mesh);
        if (!mesh.normals.empty())
            writeNormals(out, mesh);
    });
}

void writeBakeData(const QString& path, const BakeResult& bake, const Progress& progress)
{
    writeData(path, bakeSignature, progress, [&](const RecordWriter& out) {
        for (const SceneItem& item : bake.scene.items) {
            out.each(item.parts, [&](const PartState& part) {
                out.value<PartRecord>({{}, part.shown(), part.selected, part.emission});
            });
            out.list<glm::vec4>(item.mixed ? *item.mixed : std::span<const glm::vec4>());
        }
        out.each(bake.items, [&](const BakedItem& item) { writeBakedItem(out, item); });
        out.each(bake.groups, [&](const LightGroup& group) { writeLightGroup(out, group); });
        if (!bake.openSky.empty())
            out.list<float>(bake.openSky);
    });
}

Model readMeshData(const ByteSource& source, const Progress& progress)
{
    const Progress reading = progress.slice(0, 0.5);
    DataReader reader(source, meshSignature, reading);
    Mesh mesh;
    readGeometry(reader, mesh);
    readSurface(reader, mesh);
    std::vector<uint32_t> flipped;
    reader.list<uint32_t>(flipped);
    const auto unit = reader.value<double>();
    if (!reader.atChecksum())
        readMaps(reader, mesh);
    if (!reader.atChecksum())
        readNormals(reader, mesh);
    reader.finish();
    reader.require(isSoundPosition(mesh.origin) && !mesh.parts.empty() && !mesh.positions.empty() && isSound(mesh)
                   && std::isfinite(unit) && unit > 0
                   && std::ranges::adjacent_find(flipped, std::greater_equal{}) == flipped.end()
                   && (flipped.empty() || flipped.back() < mesh.parts.size()));
    Model model = makeModel(std::move(mesh), progress.slice(0.5, 1));
    model.flippedParts = std::move(flipped);
    model.unitInCentimetres = unit;
    return model;
}

BakeResult readBakeData(const ByteSource& source, const std::vector<ModelPtr>& models, const BakeSettings& settings,
                        const Progress& progress)
{
    DataReader reader(source, bakeSignature, progress);
    BakeResult bake{{}, settings, {}, {}};
    for (const ModelPtr& model : models) {
        SceneItem& item = bake.scene.items.emplace_back(SceneItem{model, {}, nullptr});
        reader.each(item.parts, [&] {
            const auto part = reader.value<PartRecord>();
            return PartState{.visible = part.shown != 0, .selected = part.selected != 0, .emission = part.emission};
        });
        Buffer<glm::vec4> colors;
        reader.list<glm::vec4>(colors);
        if (!colors.empty())
            item.mixed = std::make_shared<const Buffer<glm::vec4>>(std::move(colors));
    }
    reader.each(bake.items, [&] { return readBakedItem(reader); });
    reader.each(bake.groups, [&] { return readLightGroup(reader); });
    if (!reader.atChecksum())
        reader.list<float>(bake.openSky);
    reader.finish();
    reader.require(isSoundBake(bake));
    return bake;
}

}  // namespace claylight
