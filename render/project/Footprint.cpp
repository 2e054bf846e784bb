#include "render/project/Footprint.h"

namespace claylight {
namespace {

template <typename... Lists>
size_t bytesIn(const Lists&... lists)
{
    return (std::span(lists).size_bytes() + ...);
}

}  // namespace

template <typename T>
size_t Footprint::once(const std::shared_ptr<const T>& shared)
{
    return shared && m_counted.insert(shared.get()).second ? bytesOf(*shared) : 0;
}

size_t Footprint::bytesOf(const Model& model)
{
    const Mesh& mesh = model.mesh;
    return bytesIn(mesh.positions, mesh.corners, mesh.faceStarts, mesh.uvs, mesh.cornerUvs, mesh.paint, mesh.faceColors,
                   mesh.normals, mesh.cornerNormals, model.triangulation, model.weld, model.normals);
}

size_t Footprint::bytesOf(const BakeResult& bake)
{
    size_t bytes = bytesIn(bake.openSky);
    for (size_t index = 0; index < bake.items.size(); ++index)
        bytes += bytesIn(bake.items[index].weldedVertices) + once(bake.scene.items[index].model)
                 + once(bake.scene.items[index].mixed);
    for (const LightGroup& group : bake.groups) {
        for (const Buffer<glm::vec3>& level : group.byBounce)
            bytes += bytesIn(level);
    }
    return bytes;
}

size_t Footprint::bytesOf(const Matcap& matcap)
{
    return bytesIn(matcap.diffuse.pixels, matcap.specular.pixels, matcap.secondBall.pixels);
}

size_t Footprint::bytesOf(const Buffer<glm::vec4>& colors)
{
    return bytesIn(colors);
}

size_t Footprint::add(const Project& project)
{
    size_t bytes = once(project.look.matcap) + once(project.look.specularMatcap);
    for (const std::vector<ProjectFile>* files : {&project.files, &project.occluders}) {
        for (const ProjectFile& file : *files) {
            bytes += once(file.model);
            for (const PartState& part : file.parts)
                bytes += once(part.look.matcap) + once(part.look.specularMatcap);
        }
    }
    for (const ColorLayer& layer : project.layers) {
        bytes += once(layer.bake);
        for (const LayerMesh& mesh : layer.meshes)
            bytes += once(mesh.model);
    }
    return bytes;
}

}  // namespace claylight
