#include "render/io/mesh/gltf/GltfExtras.h"

#include "render/io/mesh/gltf/GltfComponent.h"

#include <QJsonArray>
#include <QRegularExpression>

#include <set>

namespace claylight {
namespace {

void noteNodes(const QJsonArray& nodes, Extras& extras)
{
    std::set<int> meshes;
    for (const auto& entry : nodes) {
        const QJsonObject node = entry.toObject();
        for (const char* key : {"children", "matrix", "translation", "rotation", "scale"})
            extras.note(Extra::Hierarchy, node.contains(QLatin1String(key)));
        extras.note(Extra::Instances, node["extensions"]["EXT_mesh_gpu_instancing"].isObject()
                                          || (node.contains("mesh") && !meshes.insert(node["mesh"].toInt()).second));
        extras.note(Extra::CamerasAndLights,
                    node.contains("camera") || node["extensions"]["KHR_lights_punctual"].isObject());
    }
}

void notePrimitive(const QJsonObject& primitive, Extras& extras)
{
    extras.note(Extra::ShapeKeys, !primitive["targets"].toArray().isEmpty());
    for (const QString& name : primitive["attributes"].toObject().keys()) {
        extras.note(Extra::FurtherUvs, name == "TEXCOORD_1");
        extras.note(Extra::VertexData, name == "TANGENT" || (name.startsWith('_') && name != gltf::unclampedColors));
    }
}

}  // namespace

Extras extrasOfGltf(const GltfFile& file)
{
    const auto list = [&](const char* name) { return file.root[QLatin1String(name)].toArray(); };
    Extras extras;
    extras.note(Extra::Textures, !list("textures").isEmpty());
    extras.note(Extra::Skins, !list("skins").isEmpty());
    extras.note(Extra::Animation, !list("animations").isEmpty());
    noteNodes(list("nodes"), extras);
    for (const auto& mesh : list("meshes")) {
        for (const auto& primitive : QJsonValue(mesh)["primitives"].toArray())
            notePrimitive(primitive.toObject(), extras);
    }
    for (const auto& entry : list("materials")) {
        const QJsonValue material = entry;
        const QJsonValue pbr = material["pbrMetallicRoughness"];
        extras.note(Extra::MaterialSettings,
                    pbr["metallicFactor"].toDouble(1) != 0 || pbr["roughnessFactor"].toDouble(1) != 1
                        || material["doubleSided"].toBool() || material["alphaMode"].isString());
    }
    // These are only a way of storing what is kept, or have been named above.
    static const QRegularExpression accounted(
        "compression$|quantization$|instancing$|ngon_encoding$|emissive_strength$|lights_punctual$|_texture_");
    for (const auto& name : list("extensionsUsed")) {
        if (!accounted.match(name.toString()).hasMatch())
            extras.note(name.toString().contains("_materials_") ? Extra::MaterialSettings : Extra::Extensions);
    }
    return extras;
}

}  // namespace claylight
