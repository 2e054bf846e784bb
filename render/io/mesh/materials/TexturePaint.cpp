#include "render/io/mesh/materials/TexturePaint.h"

#include "render/base/Parallel.h"
#include "render/io/mesh/FaceSelection.h"
#include "render/io/mesh/materials/TextureImage.h"
#include "render/io/mesh/materials/TileNames.h"

#include <map>

namespace claylight {
namespace {

const QString textureSet = "texture";
/// UDIM's grid. Beyond it a tile has no name.
constexpr glm::ivec2 tileGrid(10, 100);

/// Where a vertex takes its colour from.
struct Lookup {
    uint32_t texture = noIndex;
    /// The UV tile, and the position within that tile.
    glm::ivec2 tile{0};
    glm::vec2 place{0};
};

glm::vec3 sampleTexture(const Image& image, const TextureMapping& mapping, const Lookup& lookup)
{
    const glm::vec2 at(wrappedPlace(mapping.wrapU, lookup.tile.x, lookup.place.x),
                       1 - wrappedPlace(mapping.wrapV, lookup.tile.y, lookup.place.y));
    if (mapping.filter == TextureFilter::Linear)
        return image.sample(at);
    return image.at(std::min(int(at.x * float(image.width)), image.width - 1),
                    std::min(int(at.y * float(image.height)), image.height - 1));
}

class TexturePainter {
public:
    TexturePainter(MeshFile& file, const QString& path)
        : m_file(file)
        , m_mesh(file.mesh)
        , m_path(path)
        , m_lookups(m_mesh.positions.size())
    {
    }

    void findLookups(const QString& wantedSet)
    {
        std::map<uint32_t, uint32_t> textureOfMaterial;
        for (uint32_t i = 0; i < m_file.textures.size(); ++i)
            textureOfMaterial[m_file.textures[i].material] = i;
        const bool overPaint = wantedSet == textureSet
                               || wantedSet == QString::number(std::max<qsizetype>(m_file.colorSets.names.size(), 1));
        std::vector<bool> colored(m_mesh.materials.size());
        bool hasBoth = false;
        for (const Part& part : m_mesh.parts) {
            for (const FaceRange& range : rangesOfPart(m_mesh, part)) {
                const auto texture = textureOfMaterial.find(range.material);
                const bool painted = m_mesh.isPainted(range.begin, range.end);
                if (range.material != noIndex && (painted || texture != textureOfMaterial.end()))
                    colored[range.material] = true;
                if (texture == textureOfMaterial.end())
                    continue;
                const bool competes = painted && !multiplies(m_file.textures[texture->second]);
                hasBoth = hasBoth || competes;
                for (size_t face = range.begin; face < range.end && (!competes || overPaint); ++face)
                    addFace(face, texture->second);
            }
        }
        // A plain material is about to share its border with a texture's colours, which must not count as its paint.
        for (size_t i = 0; i < colored.size(); ++i) {
            if (!colored[i])
                m_mesh.materials[i].rule = PaintRule::PaintMultiplies;
        }
        if (m_lacksUvs)
            m_file.warnings << Text::tr("some faces have a texture but no UVs, so they do not show it");
        if (hasBoth) {
            ColorSets& sets = m_file.colorSets;
            sets.choose({sets.shown.isEmpty() ? QString("paint") : sets.shown, textureSet}, overPaint ? textureSet
                                                                                            : sets.names.isEmpty()
                                                                                                ? wantedSet
                                                                                                : QString());
        }
    }

    void paint(const Progress& progress)
    {
        std::vector<Buffer<uint32_t>> vertices(m_file.textures.size());
        for (uint32_t vertex = 0; vertex < m_lookups.size(); ++vertex) {
            if (m_lookups[vertex].texture != noIndex)
                vertices[m_lookups[vertex].texture].push_back(vertex);
        }
        for (size_t i = 0; i < vertices.size(); ++i) {
            const Progress share =
                progress.slice(double(i) / double(vertices.size()), double(i + 1) / double(vertices.size()));
            if (!vertices[i].empty())
                paintTexture(m_file.textures[i], std::move(vertices[i]), share);
        }
    }

private:
    bool multiplies(const Texture& texture) const
    {
        return texture.material != noIndex && m_mesh.materials[texture.material].rule == PaintRule::PaintMultiplies;
    }

    /// NaN if the corner has no UV.
    glm::vec2 uvAt(size_t corner) const
    {
        if (!m_file.textureUvs.empty() && !std::isnan(m_file.textureUvs[corner].x))
            return m_file.textureUvs[corner];
        const uint32_t index = uvOfCorner(m_mesh, corner);
        return index == noIndex ? glm::vec2(NAN) : m_mesh.uvs[index];
    }

    /// A vertex on a seam takes its first corner's UV: both sides show the same colour there.
    void addFace(size_t face, uint32_t texture)
    {
        const size_t first = m_mesh.firstCorner(face);
        const size_t end = m_mesh.firstCorner(face + 1);
        const auto inImage = [&](size_t corner) {
            return m_file.textures[texture].mapping.imageFromUv * glm::vec3(uvAt(corner), 1);
        };
        for (size_t corner = first; corner < end; ++corner) {
            Lookup& lookup = m_lookups[m_mesh.corners[corner]];
            if (lookup.texture != noIndex)
                continue;
            const glm::vec2 here = inImage(corner);
            if (!(std::abs(here.x) < 1e6f && std::abs(here.y) < 1e6f)) {
                m_lacksUvs = true;
                continue;
            }
            // On the edge of a tile, a vertex belongs to the side that its face is on.
            const glm::vec2 inward = ((inImage(corner + 1 < end ? corner + 1 : first) - here)
                                      + (inImage(corner > first ? corner - 1 : end - 1) - here))
                                     / 3.0f;
            for (int axis = 0; axis < 2; ++axis) {
                const float step = std::isnan(inward[axis]) ? 0 : std::clamp(inward[axis], -1e-3f, 1e-3f);
                const float inside = here[axis] + step;
                lookup.tile[axis] = int(inside > 0 ? std::ceil(inside) - 1 : std::floor(inside));
            }
            lookup.place = glm::clamp(here - glm::vec2(lookup.tile), 0.0f, 1.0f);
            lookup.texture = texture;
        }
    }

    /// The vertices by the name of their tile's image, or nothing if the texture is one image.
    std::map<QString, Buffer<uint32_t>> byTile(const Texture& texture, const Buffer<uint32_t>& vertices)
    {
        const QString pattern = texture.embedded.isEmpty() ? tilePattern(texture.name) : QString();
        if (pattern.isEmpty())
            return {};
        std::map<std::pair<int, int>, Buffer<uint32_t>> tiles;
        for (const uint32_t vertex : vertices) {
            const glm::ivec2 tile = glm::clamp(m_lookups[vertex].tile, glm::ivec2(0), tileGrid - 1);
            tiles[{tile.x, tile.y}].push_back(vertex);
        }
        std::map<QString, Buffer<uint32_t>> named;
        bool isSet = hasTileToken(texture.name);
        for (auto& [tile, held] : tiles) {
            const QString name = tileName(pattern, {tile.first, tile.second});
            isSet = isSet || (name != texture.name && !m_file.named.find(m_path, name).isEmpty());
            named[name].insert(named[name].end(), held.begin(), held.end());
        }
        return isSet ? named : decltype(named)();
    }

    void paintTexture(const Texture& texture, Buffer<uint32_t> vertices, const Progress& progress)
    {
        std::map<QString, Buffer<uint32_t>> images = byTile(texture, vertices);
        TextureMapping mapping = texture.mapping;
        if (images.empty())
            images[texture.name] = std::move(vertices);
        else
            mapping.wrapU = mapping.wrapV = Wrap::Repeat;
        const bool product = multiplies(texture);
        bool painted = false;
        double done = 0;
        for (const auto& entry : images) {
            progress.report(done++ / double(images.size()));
            const Image& image = load(texture, entry.first);
            if (image.empty())
                continue;
            painted = true;
            m_mesh.paint.resize(m_mesh.positions.size(), glm::vec4(1));
            parallelFor(entry.second.size(), [&](size_t i) {
                glm::vec4& paint = m_mesh.paint[entry.second[i]];
                const glm::vec4 color(sampleTexture(image, mapping, m_lookups[entry.second[i]]), 1);
                paint = product ? paint * color : color;
            });
        }
        // Some programs write black as the colour of a textured material.
        if (!product && texture.material != noIndex
            && (painted || m_mesh.materials[texture.material].color == glm::vec3(0)))
            m_mesh.materials[texture.material].color = glm::vec3(1);
    }

    /// Empty, with a warning, if it cannot be read. One image is held at a time, since a scan may have dozens.
    const Image& load(const Texture& texture, const QString& name)
    {
        // More detail than any mesh's vertices can hold. The limit bounds the memory that a scan's atlas takes.
        constexpr int longestSide = 4096;
        if (name == m_loadedName && texture.embedded == m_loadedBytes)
            return m_image;
        m_loadedName = name;
        m_loadedBytes = texture.embedded;
        m_image = {};
        m_image = loadTextureImage(m_file, m_path, texture, name, longestSide);
        return m_image;
    }

    MeshFile& m_file;
    Mesh& m_mesh;
    const QString& m_path;
    Buffer<Lookup> m_lookups;
    bool m_lacksUvs = false;
    Image m_image;
    QString m_loadedName;
    QByteArray m_loadedBytes;
};

}  // namespace

void paintFromTextures(MeshFile& file, const QString& path, const QString& wantedSet, const Progress& progress)
{
    if (file.textures.empty())
        return;
    TexturePainter painter(file, path);
    painter.findLookups(wantedSet);
    painter.paint(progress);
}

}  // namespace claylight
