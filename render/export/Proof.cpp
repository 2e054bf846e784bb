#include "render/export/Proof.h"

#include "render/base/Parallel.h"
#include "render/export/ExportScene.h"
#include "render/export/Targets.h"
#include "render/geometry/EditModel.h"
#include "render/image/Color.h"
#include "render/io/InputFiles.h"
#include "render/io/mesh/LoadModel.h"
#include "render/scene/Shot.h"
#include "render/scene/Surfaces.h"

namespace claylight {
namespace {

ColorSpace spaceTakenFor(MeshFormat format, const PreparedExport& prepared)
{
    if (format == MeshFormat::Glb)
        return ColorSpace::Linear;
    if (prepared.options.target && format != MeshFormat::ThreeMf)
        return factsOf(*prepared.options.target).numbersAre;
    return encodingFor(prepared.scene, format, prepared.options) == ColorEncoding::Srgb ? ColorSpace::Srgb
                                                                                        : ColorSpace::Linear;
}

/// The print, scaled and moved back onto the parts that it was made from.
ModelPtr offTheBed(const Model& print, const PreparedExport& prepared, const Progress& progress)
{
    Scene written = prepared.scene;
    for (SceneItem& item : written.items)
        std::ranges::for_each(item.parts, [&](PartState& part) { part.visible = isExported(part, prepared.options); });
    const Bounds wanted = shownBounds(written);
    const float scale = print.bounds.diagonal() > 0 ? wanted.diagonal() / print.bounds.diagonal() : 1;
    const Mesh& first = written.items.front().model->mesh;
    Mesh mesh = print.mesh;
    for (glm::vec3& position : mesh.positions) {
        const glm::vec3 world =
            Placement{UpAxis::Z}.direction(position - print.bounds.center()) * scale + wanted.center();
        position = Placement{first.up}.inverseDirection(world);
    }
    mesh.origin = first.origin;
    mesh.up = first.up;
    return std::make_shared<const Model>(withMesh(print, std::move(mesh), progress));
}

glm::vec3 keptInBytes(const glm::vec3& color, ColorSpace space)
{
    const auto keep = [&](float value) {
        return space == ColorSpace::Srgb ? linearFromSrgb8(srgb8FromLinear(value))
                                         : std::round(std::clamp(value, 0.0f, 1.0f) * 255) / 255;
    };
    return {keep(color.r), keep(color.g), keep(color.b)};
}

/// The paint as the destination program stores it, times the materials.
VertexColors colorsThere(const SceneItem& item, MeshFormat format, ColorSpace space, const ExportOptions& options)
{
    const Mesh& mesh = item.model->mesh;
    Buffer<glm::vec4> colors(mesh.positions.size(), glm::vec4(1));
    const bool bytes = options.target && factsOf(*options.target).keepsBytes;
    const VertexAlbedo albedo(item);
    if (readsColors(format, options)) {
        parallelFor(colors.size(), [&](size_t i) {
            const bool rounded = bytes && !mesh.paint.empty();
            colors[i] = {rounded ? keptInBytes(mesh.paint[i], space) * albedo.factorAt(i) : albedo.at(i), 1};
        });
    }
    return std::make_shared<const Buffer<glm::vec4>>(std::move(colors));
}

}  // namespace

Proof readProof(const QString& path, const PreparedExport& prepared, const Progress& progress)
{
    const MeshFormat format = formatOfPath(path);
    const ExportOptions& options = prepared.options;
    const ColorSpace space = spaceTakenFor(format, prepared);
    LoadOptions load{.up = {}, .colorSpace = space};
    if (format != MeshFormat::Glb && format != MeshFormat::Fbx)
        load.up = prepared.scene.items.front().model->mesh.up;
    if (!factsOf(format).isForPrinting)
        load.normals = NormalSource::File;
    const InputLog looking(InputLog::Scope::Private);
    ModelPtr model = loadModel(path, load, progress.slice(0, 0.8));
    if (format == MeshFormat::ThreeMf || (format == MeshFormat::Stl && standsOnBed(options)))
        model = offTheBed(*model, prepared, progress.slice(0.8, 1));
    Proof proof{{}, format == MeshFormat::Glb && writesUnlit(prepared.scene, options)};
    proof.scene.add(model);
    SceneItem& item = proof.scene.items.front();
    // One colour for each face shows better as it is.
    if (!model->mesh.paint.empty() || model->mesh.faceColors.empty())
        item.mixed = colorsThere(item, format, space, options);
    return proof;
}

}  // namespace claylight
