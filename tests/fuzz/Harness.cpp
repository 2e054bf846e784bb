#include "tests/fuzz/Harness.h"

#include "render/base/Parallel.h"
#include "render/geometry/Health.h"
#include "render/geometry/MakeModel.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/materials/TexturePaint.h"
#include "tests/support/SameMesh.h"

#include <cstdio>

namespace claylight::test {
namespace {

std::optional<Mesh> tryToRead(decltype(readObj)& reader, const ByteSource& source)
{
    try {
        return reader(source, {}, {}).mesh;
    } catch (const Error&) {
        return std::nullopt;
    }
}

void checkDerived(Mesh mesh)
{
    for (const glm::vec4& color : mesh.paint)
        require(std::isfinite(color.r + color.g + color.b + color.a), "a colour is not finite");
    chooseOrigin(mesh.positions);
    const Model model = makeModel(std::move(mesh));
    for (const glm::vec3& normal : model.normals)
        require(std::abs(glm::length(normal) - 1) < 1e-3f, "a normal is not of unit length");
    for (const Triangle& t : model.triangles())
        require(std::max({t.x, t.y, t.z}) < model.mesh.positions.size(), "a triangle's index is out of range");
    checkHealth(model);
}

}  // namespace

void require(bool condition, const char* what)
{
    if (condition)
        return;
    std::fprintf(stderr, "Broken promise: %s\n", what);
    std::abort();
}

ByteSource sourceOf(const uint8_t* data, size_t size, const QString& name, size_t chunkSize)
{
    return {QByteArray(reinterpret_cast<const char*>(data), qsizetype(size)), name, chunkSize};
}

void fuzzSceneReader(const SceneReader& reader, const ByteSource& source)
{
    withThreadLimit(1, [&] {
        MeshFile file;
        try {
            file = reader(source, {.colorSpace = {}, .allowance = 0}, {});
        } catch (const Error&) {
            return;
        }
        require(isSound(file.mesh), "the mesh is not sound");
        require(file.textureUvs.empty() || file.textureUvs.size() == file.mesh.corners.size(),
                "a texture's UVs do not fit");
        // Images have a fuzzer of their own.
        for (Texture& texture : file.textures)
            texture.embedded = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\nabcdefgh";
        paintFromTextures(file, source.name(), {}, {});
        checkDerived(std::move(file.mesh));
    });
}

void fuzzMeshReader(decltype(readObj)& reader, const uint8_t* data, size_t size)
{
    // On one thread, so that coverage is repeatable.
    withThreadLimit(1, [&] {
        std::optional<Mesh> whole = tryToRead(reader, sourceOf(data, size, "input"));
        const std::optional<Mesh> cut = tryToRead(reader, sourceOf(data, size, "input", 1 + size % 97));
        require(whole.has_value() == cut.has_value(), "the chunk size decides whether the file loads");
        if (!whole)
            return;
        require(isSound(*whole), "the mesh is not sound");
        require(differenceOf(*whole, *cut).empty(), "the chunk size changes the mesh");
        checkDerived(std::move(*whole));
    });
}

}  // namespace claylight::test
