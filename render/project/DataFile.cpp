#include "render/project/DataFile.h"

#include "render/io/AtomicFile.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/MeshTransfer.h"
#include "render/project/Checksum.h"

#include <QFileInfo>

#include <algorithm>
#include <array>

namespace claylight {
namespace {

using Signature = std::array<char, 16>;
constexpr Signature meshSignature{"claylight mesh2"};
constexpr Signature bakeSignature{"claylight bake2"};
constexpr size_t dataBlockSize = size_t{4} << 20;

struct ByteCounter {
    void write(const void*, size_t bytes) { total += bytes; }

    size_t total = 0;
};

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

class DataReader {
public:
    DataReader(const ByteSource& source, const Signature& signature, const Progress& progress)
        : m_source(source)
        , m_progress(progress)
    {
        Signature found{};
        read(found.data(), found.size());
        require(found == signature);
    }

    void expect(size_t count, size_t bytesEach) const
    {
        if (count > (m_source.size() - m_offset) / bytesEach)
            m_source.failAtByte(m_offset, Text::tr("the file is cut short or damaged"));
    }

    void read(void* data, size_t bytes)
    {
        for (size_t done = 0; done < bytes; done += dataBlockSize) {
            char* const into = static_cast<char*>(data) + done;
            const size_t count = std::min(dataBlockSize, bytes - done);
            m_source.read(m_offset, count, into);
            m_sum.write(into, count);
            m_offset += count;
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

    void require(bool sound) const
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
struct BakedPart {
    uint32_t shown = 0;
    uint32_t selected = 0;
    glm::vec3 emission{0};
};

using claylight::transfer;

template <typename Channel, SomeKindOf<BakedItem> T>
void transfer(Channel& channel, T& item)
{
    transferAll(channel, item.sites, item.surfaces, item.emitterChannels);
}

template <typename Channel, SomeKindOf<LightChannel> T>
void transfer(Channel& channel, T& light)
{
    transferAll(channel, light.id, light.label, light.levels);
}

template <typename Contents>
void writeData(const QString& path, const Signature& signature, const Progress& progress, const Contents& contents)
{
    ByteCounter counter{signature.size() + sizeof(uint64_t)};
    contents(counter);
    if (size_t(QFileInfo(path).size()) == counter.total)
        return;
    DataWriter writer(path, counter.total, progress);
    transfer(writer, signature);
    contents(writer);
    writer.finish();
}

bool isSoundItem(const BakeResult& bake, size_t index)
{
    const SceneItem& item = bake.scene.items[index];
    const BakedItem& baked = bake.items[index];
    const Mesh& mesh = item.model->mesh;
    const size_t sites = bake.channels.front().levels.front().size();
    const auto isOnMesh = [&](const Surface& surface) {
        return surface.firstFace <= surface.endFace && surface.endFace <= mesh.faceCount();
    };
    return item.parts.size() == mesh.parts.size() && baked.sites.size() == mesh.positions.size()
           && (!item.layer || item.layer->size() == mesh.positions.size())
           && std::ranges::all_of(baked.sites, [&](uint32_t site) { return site < sites || site == noIndex; })
           && std::ranges::all_of(baked.surfaces, isOnMesh)
           && (baked.emitterChannels.empty() || baked.emitterChannels.size() == baked.surfaces.size());
}

bool isSoundBake(const BakeResult& bake)
{
    if (bake.items.size() != bake.scene.items.size() || bake.channels.empty() || bake.levelCount() == 0)
        return false;
    const size_t sites = bake.channels.front().levels.front().size();
    for (const LightChannel& channel : bake.channels) {
        // The id becomes part of a file's name.
        if (channel.levels.size() != bake.levelCount() || channel.id.contains('/') || channel.id.contains('\\')
            || std::ranges::any_of(channel.levels, [&](const auto& level) { return level.size() != sites; }))
            return false;
    }
    for (size_t index = 0; index < bake.items.size(); ++index) {
        if (!isSoundItem(bake, index))
            return false;
    }
    return true;
}

}  // namespace

void writeMeshData(const QString& path, const Model& model, const Progress& progress)
{
    writeData(path, meshSignature, progress, [&](auto& channel) {
        transferAll(channel, model.mesh, model.flippedParts, model.unitInCentimetres);
        if (model.mesh.normals.empty())
            return writeMaps(channel, model.mesh);
        writeEveryMap(channel, model.mesh);
        transferAll(channel, model.mesh.normals, model.mesh.cornerNormals);
    });
}

void writeBakeData(const QString& path, const BakeResult& bake, const Progress& progress)
{
    writeData(path, bakeSignature, progress, [&](auto& channel) {
        for (const SceneItem& item : bake.scene.items) {
            std::vector<BakedPart> parts;
            for (const PartState& part : item.parts)
                parts.push_back({part.shown(), part.selected, part.emission});
            const Buffer<glm::vec4> none;
            transferAll(channel, parts, item.layer ? *item.layer : none);
        }
        transferAll(channel, bake.items, bake.channels);
    });
}

Model readMeshData(const ByteSource& source, const Progress& progress)
{
    const Progress reading = progress.slice(0, 0.5);
    DataReader reader(source, meshSignature, reading);
    Mesh mesh;
    std::vector<uint32_t> flipped;
    double unit = 0;
    transferAll(reader, mesh, flipped, unit);
    reader.require(reader.atChecksum() || readMaps(reader, mesh));
    if (!reader.atChecksum())
        transferAll(reader, mesh.normals, mesh.cornerNormals);
    reader.finish();
    reader.require(mesh.up >= UpAxis::Y && mesh.up <= UpAxis::X && isSoundPosition(mesh.origin) && !mesh.parts.empty()
                   && !mesh.positions.empty() && isSound(mesh) && std::isfinite(unit) && unit > 0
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
        std::vector<BakedPart> parts;
        Buffer<glm::vec4> colors;
        transferAll(reader, parts, colors);
        SceneItem& item = bake.scene.items.emplace_back(SceneItem{model, {}, nullptr});
        for (const BakedPart& part : parts)
            item.parts.push_back({part.shown != 0, false, part.selected != 0, glm::vec3(1), part.emission});
        if (!colors.empty())
            item.layer = std::make_shared<const Buffer<glm::vec4>>(std::move(colors));
    }
    transferAll(reader, bake.items, bake.channels);
    reader.finish();
    reader.require(isSoundBake(bake));
    return bake;
}

}  // namespace claylight
