#pragma once

#include "tests/support/Files.h"
#include "tests/support/Meshes.h"

namespace claylight::test {

/// A unit square in z = 0, with the texture of quadrantsPng(), a skin, an animation, a camera and an unknown extension.
inline QByteArray riggedGltf()
{
    const QByteArray bytes = packed(glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(1, 1, 0), glm::vec3(0, 1, 0))
                             + packed(0u, 1u, 2u, 0u, 2u, 3u)
                             + packed(glm::vec2(0.25, 0.75), glm::vec2(0.75), glm::vec2(0.75, 0.25), glm::vec2(0.25))
                             + QByteArray(16, '\0') + QByteArray("\xff\0\0\0", 4).repeated(4) + packed(0.0f, 1.0f)
                             + packed(glm::vec3(0), glm::vec3(0, 0, 2));
    return QByteArray(
               R"({"asset": {"version": "2.0", "copyright": "Claylight"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
        "extensionsUsed": ["EXT_notes"], "extensions": {"EXT_notes": {"note": "keep"}},
        "nodes": [{"name": "skin", "mesh": 0, "skin": 0}, {"name": "bone", "children": [2]}, {"camera": 0, "extras": {"a": 1}}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 0.5}}], "skins": [{"joints": [1]}],
        "animations": [{"channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}],
                        "samplers": [{"input": 5, "output": 6}]}],
        "meshes": [{"primitives": [{"indices": 1, "material": 0,
                    "attributes": {"POSITION": 0, "TEXCOORD_0": 2, "JOINTS_0": 3, "WEIGHTS_0": 4}}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "roughnessFactor": 0.25}}],
        "textures": [{"source": 0}], "images": [{"uri": "data:image/png;base64,IMAGE"}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]},
            {"bufferView": 0, "byteOffset": 48, "componentType": 5125, "count": 6, "type": "SCALAR"},
            {"bufferView": 0, "byteOffset": 72, "componentType": 5126, "count": 4, "type": "VEC2"},
            {"bufferView": 0, "byteOffset": 104, "componentType": 5121, "count": 4, "type": "VEC4"},
            {"bufferView": 0, "byteOffset": 120, "componentType": 5121, "normalized": true, "count": 4, "type": "VEC4"},
            {"bufferView": 0, "byteOffset": 136, "componentType": 5126, "count": 2, "type": "SCALAR"},
            {"bufferView": 0, "byteOffset": 144, "componentType": 5126, "count": 2, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 168}], "buffers": [{"byteLength": 168, "uri": "data:;base64,BYTES"}]})")
        .replace("BYTES", bytes.toBase64())
        .replace("IMAGE", quadrantsPng().toBase64());
}

}  // namespace claylight::test
