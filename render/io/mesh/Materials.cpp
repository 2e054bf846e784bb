#include "render/io/mesh/Materials.h"

#include "render/io/ImageFile.h"
#include "render/io/mesh/MtlReader.h"
#include "render/io/mesh/NamedFile.h"
#include "render/scene/Parallel.h"

#include <QFileInfo>

#include <algorithm>
#include <map>

namespace claylight {
namespace {

/// An `mtllib` line is one name with spaces in it, or several names, or the name that the OBJ had before it was
/// renamed.
QStringList findLibraries(const QString& path, const QString& line)
{
    if (const QString whole = findNamedFile(path, line); !whole.isEmpty())
        return {whole};
    QStringList found;
    for (const QString& word : line.simplified().split(' '))
        found << findNamedFile(path, word);
    found.removeAll(QString());
    if (found.isEmpty())
        found << findNamedFile(path, QFileInfo(path).completeBaseName() + ".mtl");
    found.removeAll(QString());
    return found;
}

void addLibrary(const QString& path, std::map<QString, MtlMaterial>& known)
{
    for (MtlMaterial& entry : readMtl(ByteSource(path))) {
        for (MaterialStatement& statement : entry.statements) {
            if (const QString found = findNamedFile(path, statement.image); !found.isEmpty())
                statement.image = found;
        }
        known.try_emplace(entry.material.name, entry);
    }
}

/// Where a vertex takes its colour from.
struct Lookup {
    uint32_t texture = noIndex;
    uint32_t uv = 0;
};

/// A vertex on a seam takes its first corner's UV: both sides show the same colour there.
Buffer<Lookup> findLookups(const MeshFile& file)
{
    const Mesh& mesh = file.mesh;
    std::map<uint32_t, uint32_t> textureOfMaterial;
    for (uint32_t i = 0; i < file.textures.size(); ++i)
        textureOfMaterial[file.textures[i].material] = i;
    const std::vector<FaceRun> runs = mesh.runs.empty() ? std::vector<FaceRun>(1) : mesh.runs;
    Buffer<Lookup> lookups(mesh.positions.size());
    for (size_t run = 0; run < runs.size(); ++run) {
        const auto texture = textureOfMaterial.find(runs[run].material);
        const size_t end = mesh.firstCorner(run + 1 < runs.size() ? runs[run + 1].firstFace : mesh.faceCount());
        const std::span corners = std::span(mesh.corners).first(end);
        const size_t begin = mesh.firstCorner(runs[run].firstFace);
        const auto painted = [&](uint32_t vertex) { return !mesh.paint.empty() && mesh.paint[vertex] != glm::vec4(1); };
        if (texture == textureOfMaterial.end() || std::ranges::any_of(corners.subspan(begin), painted))
            continue;
        for (size_t corner = begin; corner < end; ++corner) {
            const uint32_t uv = mesh.cornerUvs.empty() ? corners[corner] : mesh.cornerUvs[corner];
            if (uv != noIndex && lookups[corners[corner]].texture == noIndex)
                lookups[corners[corner]] = {texture->second, uv};
        }
    }
    return lookups;
}

/// Empty, with a warning, if it cannot be had.
Image loadTexture(const Texture& texture, const QString& path, QStringList& warnings)
{
    // Finer than any mesh has vertices for, and it bounds the memory that a scan's atlas takes.
    constexpr int longestSide = 4096;

    try {
        if (!texture.embedded.isEmpty())
            return decodeImage(texture.embedded, texture.name, longestSide);
        if (const QString found = findNamedFile(path, texture.name); !found.isEmpty())
            return readImage(found, longestSide);
        warnings << Text::tr("the texture '%1' is missing").arg(texture.name);
    } catch (const std::exception& failure) {
        warnings << Text::tr("a texture cannot be used: %1").arg(describeFailure(failure));
    }
    return {};
}

/// Textures repeat, but the edge of the first tile stays on it.
float wrapped(float coordinate)
{
    return coordinate > -1e-3f && coordinate < 1.001f ? coordinate : coordinate - std::floor(coordinate);
}

}  // namespace

std::vector<std::vector<MaterialStatement>> applyMaterialLibraries(MeshFile& file, const QString& path)
{
    std::map<QString, MtlMaterial> known;
    for (const QString& line : std::exchange(file.materialLibraries, {})) {
        const QStringList libraries = findLibraries(path, line);
        file.materialLibraries << libraries;
        if (libraries.isEmpty())
            file.warnings << Text::tr("the material library '%1' is missing").arg(line);
        try {
            for (const QString& library : libraries)
                addLibrary(library, known);
        } catch (const Error& error) {
            file.warnings << Text::tr("a material library cannot be used: %1").arg(error.message());
        }
    }
    std::vector<std::vector<MaterialStatement>> statements(
        file.materialLibraries.isEmpty() ? 0 : file.mesh.materials.size());
    for (uint32_t i = 0; i < statements.size(); ++i) {
        Material& material = file.mesh.materials[i];
        const auto found = known.find(material.name);
        if (found == known.end()) {
            file.warnings << Text::tr("the material '%1' is not in the material library").arg(material.name);
            continue;
        }
        material = found->second.material;
        statements[i] = found->second.statements;
        for (const MaterialStatement& statement : statements[i]) {
            if (statement.keyword.compare("map_Kd", Qt::CaseInsensitive) == 0 && !statement.image.isEmpty())
                file.textures.push_back({i, statement.image});
        }
    }
    return statements;
}

void paintFromTextures(MeshFile& file, const QString& path, const Progress& progress)
{
    Mesh& mesh = file.mesh;
    if (file.textures.empty() || mesh.uvs.empty())
        return;
    const Buffer<Lookup> lookups = findLookups(file);
    std::vector<bool> used(file.textures.size());
    for (const Lookup& lookup : lookups) {
        if (lookup.texture != noIndex)
            used[lookup.texture] = true;
    }
    // One image at a time, since a scan may have dozens of large ones.
    Image image;
    const Texture* loaded = nullptr;
    for (uint32_t index = 0; index < file.textures.size(); ++index) {
        progress.report(double(index) / double(file.textures.size()));
        const Texture& texture = file.textures[index];
        if (!used[index])
            continue;
        if (!loaded || loaded->name != texture.name) {
            image = {};
            image = loadTexture(texture, path, file.warnings);
            loaded = &texture;
        }
        // Some programs write black as the colour of a textured material.
        if (!texture.tinted && texture.material != noIndex
            && (!image.empty() || mesh.materials[texture.material].color == glm::vec3(0)))
            mesh.materials[texture.material].color = glm::vec3(1);
        if (image.empty())
            continue;
        mesh.paint.resize(mesh.positions.size(), glm::vec4(1));
        parallelFor(lookups.size(), [&](size_t vertex) {
            if (lookups[vertex].texture != index)
                return;
            const glm::vec2& uv = mesh.uvs[lookups[vertex].uv];
            mesh.paint[vertex] = glm::vec4(glm::vec3(image.sample({wrapped(uv.x), 1 - wrapped(uv.y)})), 1);
        });
    }
}

}  // namespace claylight
