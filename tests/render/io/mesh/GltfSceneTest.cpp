#include "render/export/ExportScene.h"
#include "render/geometry/shapes/Shapes.h"
#include "render/scene/Surfaces.h"
#include "tests/support/Files.h"
#include "tests/support/Meshes.h"

#include <glm/mat4x4.hpp>

namespace claylight::test {
namespace {

using testing::ElementsAre;

/// A unit square of two triangles. In its JSON, ' stands for ".
class Square {
public:
    Square()
    {
        add(packed(glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(1, 1, 0), glm::vec3(0, 1, 0)), "VEC3", 4);
        add(packed(0u, 1u, 2u, 0u, 2u, 3u), "SCALAR", 6, 5125);
    }

    /// Returns the accessor's number.
    QByteArray add(const QByteArray& bytes, const char* type, int count, int componentType = 5126)
    {
        const qsizetype index = m_views.size();
        m_views << QString("{'buffer': 0, 'byteOffset': %1, 'byteLength': %2}")
                       .arg(m_bytes.size())
                       .arg(bytes.size())
                       .toUtf8();
        m_accessors << QString("{'bufferView': %1, 'type': '%2', 'count': %3, 'componentType': %4}")
                           .arg(index)
                           .arg(type)
                           .arg(count)
                           .arg(componentType)
                           .toUtf8();
        m_bytes += bytes;
        return QByteArray::number(index);
    }

    void addAttribute(const QByteArray& name, const QByteArray& bytes, const char* type, int componentType = 5126)
    {
        attributes += ", '" + name + "': " + add(bytes, type, 4, componentType);
    }

    /// `use` goes into the material's texture, and `sampler` into its sampler.
    void addTexture(const QByteArray& use = {}, const QByteArray& sampler = {})
    {
        primitive += "'material': 0,";
        more += "'images': [{'uri': 'data:image/png;base64," + quadrantsPng().toBase64() + "'}], 'samplers': [{"
                + sampler
                + "}], 'textures': [{'source': 0, 'sampler': 0}], 'materials': [{'pbrMetallicRoughness': "
                  "{'baseColorTexture': {"
                + use + "'index': 0}}}],";
    }

    QByteArray text() const
    {
        return QByteArray("{" + more + "'asset': {'version': '2.0', 'generator': '" + generator + "'}, 'nodes': ["
                          + nodes + "], 'meshes': [{" + mesh + "'primitives': [{" + primitive
                          + "'indices': 1, 'attributes': {" + attributes + "}}]}], 'accessors': ["
                          + m_accessors.join(',') + "], 'bufferViews': [" + m_views.join(',')
                          + "], 'buffers': [{'uri': 'data:;base64," + m_bytes.toBase64() + "'}]}")
            .replace('\'', '"');
    }
    ModelPtr load(const LoadOptions& options = {}) const { return loadBytes("a.gltf", text(), options); }

    QByteArray attributes = "'POSITION': 0";
    QByteArray nodes = "{'mesh': 0}";
    QByteArray generator;
    /// Further members, each with a comma after it.
    QByteArray primitive;
    QByteArray mesh;
    QByteArray more;

private:
    QByteArray m_bytes;
    QByteArrayList m_views;
    QByteArrayList m_accessors;
};

/// The middles of the quadrants: red, green, yellow and blue.
const QByteArray middles =
    packed(glm::vec2(0.25, 0.25), glm::vec2(0.75, 0.25), glm::vec2(0.75, 0.75), glm::vec2(0.25, 0.75));

glm::vec3 albedoOf(const ModelPtr& model)
{
    Scene scene;
    scene.add(model);
    return VertexAlbedo(scene.items[0]).at(0);
}

Square likeBlender4()
{
    Square file;
    file.generator = "Khronos glTF Blender I/O v4.3.47";
    file.addAttribute("COLOR_0", QByteArray(16, '\xff'), "VEC4", 5121);
    file.addAttribute("COLOR_1", packed(pureRed, pureGreen, pureBlue, pureYellow), "VEC4");
    file.primitive = "'material': 0,";
    file.more = "'materials': [{'pbrMetallicRoughness': {'baseColorFactor': [0.5, 0.5, 0.5, 1]}}],";
    return file;
}

TEST(GltfColors, BlendersWhitePlaceholderGivesWayToThePaintWhichTheMaterialDoesNotDarken)
{
    const ModelPtr model = likeBlender4().load();
    EXPECT_EQ(lettersOf(model->mesh.paint), "RGBY");
    EXPECT_EQ(model->colorSets, (QStringList{"COLOR_0", "COLOR_1"}));
    EXPECT_EQ(warningsOf(*model), "");
    EXPECT_EQ(albedoOf(model), glm::vec3(1, 0, 0));
}

TEST(GltfColors, ASetIsChosenByNameOrNumberAndTheFirstMultipliesTheMaterial)
{
    for (const char* first : {"COLOR_0", "0"})
        EXPECT_EQ(albedoOf(likeBlender4().load({.up = {}, .colorSet = first})), glm::vec3(0.5)) << first;
    EXPECT_THAT(warningsOf(*likeBlender4().load({.up = {}, .colorSet = "mask"})),
                HasSubstr("no colour set 'mask', so 'COLOR_1' is shown"));
}

TEST(GltfColors, NomadsRoughnessIsNeverPaintAndAnyOtherUnusedSetIsNamed)
{
    Square file = likeBlender4();
    file.generator = "Nomad 1.90";
    EXPECT_EQ(lettersOf(file.load()->mesh.paint), "WWWW");
    EXPECT_EQ(warningsOf(*file.load()), "");
    file.generator = "";
    file.attributes = "'POSITION': 0, 'COLOR_0': 3, 'COLOR_1': 2";
    EXPECT_THAT(warningsOf(*file.load()), HasSubstr("'COLOR_0' is shown, and not: COLOR_1"));
}

TEST(GltfColors, OnePaintedSculptHasOneAlbedoThroughEveryFormat)
{
    Mesh mesh = unitCube();
    mesh.paint.assign(8, {midGrey, 0, 1, 1});
    mesh.materials = {{"clay", glm::vec3(0.5)}};
    mesh.runs = {{0, noIndex, 0}};
    const Scratch scratch;
    for (const char* name : {"a.ply", "a.obj", "a.glb", "a.fbx"}) {
        exportScene(sceneOf(mesh), scratch.path(name));
        EXPECT_TRUE(near(albedoOf(loadModel(scratch.path(name))), {midGrey, 0, 1}, 1e-3f)) << name;
    }
}

TEST(GltfShape, MorphWeightsOnTheNodeCountOverThoseOnTheMesh)
{
    Square file;
    file.primitive = "'targets': [{'POSITION': " + file.add(packed(glm::vec3(0, 0, 2)).repeated(4), "VEC3", 4)
                     + "}, {'POSITION': 0}],";
    EXPECT_EQ(file.load()->mesh.positions[2], glm::vec3(1, 1, 0));
    file.mesh = "'weights': [0.5, 1],";
    file.nodes = "{'mesh': 0}, {'mesh': 0, 'weights': [-1, 0]}";
    const ModelPtr model = file.load();
    EXPECT_EQ(model->mesh.positions.at(2), glm::vec3(2, 2, 1));
    EXPECT_EQ(model->mesh.positions.at(6), glm::vec3(1, 1, -2));
}

TEST(GltfShape, ASkinStandsWhereItsJointsPutItEvenIfTheyShareAName)
{
    Square file;
    file.addAttribute("JOINTS_0", QByteArray("\0\1\0\0", 4).repeated(4), "VEC4", 5121);
    file.addAttribute(
        "WEIGHTS_0",
        packed(glm::vec4(1, 0, 0, 0), glm::vec4(0, 1, 0, 0), glm::vec4(0.5, 0.5, 0, 0), glm::vec4(1, 0, 0, 0)), "VEC4");
    file.nodes = "{'mesh': 0, 'skin': 0, 'translation': [100, 0, 0]}, {'name': 'bone', 'translation': [5, 0, 0], "
                 "'children': [2]},"
                 "{'name': 'bone', 'translation': [0, 0, 4]}";
    file.more = "'skins': [{'joints': [1, 2]}],";
    EXPECT_THAT(file.load()->mesh.positions,
                ElementsAre(glm::vec3(5, 0, 0), glm::vec3(6, 0, 4), glm::vec3(6, 1, 2), glm::vec3(5, 1, 0)));
    glm::mat4 bind(1);
    bind[3].x = -5;
    file.more =
        "'skins': [{'joints': [1, 2], 'inverseBindMatrices': " + file.add(packed(bind, bind), "MAT4", 2) + "}],";
    EXPECT_EQ(file.load()->mesh.positions[1], glm::vec3(1, 0, 4));
    file.more = "'skins': [{'joints': [1]}],";
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("a joint that its skin does not have"));
}

TEST(GltfShape, GpuInstancesArePlacedWithinTheirNode)
{
    Square file;
    const float half = std::sqrt(0.5f);
    const QByteArray moves = file.add(packed(glm::vec3(0), glm::vec3(4, 0, 0)), "VEC3", 2);
    const QByteArray turns = file.add(packed(glm::vec4(0, 0, 0, 1), glm::vec4(0, 0, half, half)), "VEC4", 2);
    file.nodes =
        "{'mesh': 0, 'scale': [2, 2, 2], 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': "
        + moves + ", 'ROTATION': " + turns + "}}}}";
    file.more = "'extensionsRequired': ['EXT_mesh_gpu_instancing'],";
    const ModelPtr model = file.load();
    EXPECT_EQ(model->mesh.faceCount(), 4u);
    EXPECT_TRUE(near(model->mesh.positions.at(5), {8, 2, 0}, 1e-6f));
}

TEST(GltfShape, NomadsFansArePolygonsAgain)
{
    Square file;
    file.primitive = "'extensions': {'FB_ngon_encoding': {}},";
    EXPECT_EQ(facesOf(file.load()->mesh), (Faces{{0, 1, 2, 3}}));
}

TEST(GltfShape, FarNodesKeepTheirDistance)
{
    Square file;
    file.nodes = "{'mesh': 0, 'translation': [0, 0, 5400000.2]}, {'mesh': 0, 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, "
                 "0,0,5400000.3,1]}";
    const ModelPtr model = file.load();
    EXPECT_NEAR(model->mesh.positions.at(4).z - model->mesh.positions[0].z, 0.1, 1e-6);
}

TEST(GltfShape, ACycleOrAnExplosionOfNodesIsRefused)
{
    Square file;
    file.more = "'scenes': [{'nodes': [0]}],";
    file.nodes = "{'mesh': 0, 'children': [1]}, {'children': [0]}";
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("its own ancestor"));
    file.nodes.clear();
    for (int node = 1; node < 60; ++node)
        file.nodes += QString("{'children': [%1, %1]},").arg(node).toUtf8();
    file.nodes += "{}";
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("a thousand times its size"));
}

TEST(GltfShape, WhatIsNotShownIsNamed)
{
    Square file;
    file.nodes = "{'mesh': 0}, {'mesh': 0}";
    file.primitive = "'material': 0,";
    file.more = "'scenes': [{'nodes': [0]}, {'nodes': [1]}], 'animations': [{}], 'extensionsUsed': ['ACME_wrinkles'],"
                "'materials': [{'alphaMode': 'MASK'}],";
    for (const char* words : {"not in its default scene: 1", "animation is not played", "ACME_wrinkles", "as opaque"})
        EXPECT_THAT(warningsOf(*file.load()), HasSubstr(words));
}

TEST(GltfTexture, ItsTransformMovesTheImageAndNotTheUvs)
{
    Square file;
    file.addAttribute("TEXCOORD_0", middles, "VEC2");
    // (u, v) becomes (v, 1 - u).
    file.addTexture("'extensions': {'KHR_texture_transform': {'offset': [0, 1], 'rotation': 1.5707963}},");
    const ModelPtr model = file.load();
    EXPECT_EQ(lettersOf(model->mesh.paint), "BRGY");
    EXPECT_EQ(model->mesh.uvs.at(1), glm::vec2(0.75, 0.75));
}

TEST(GltfTexture, QuantizedUvsGetBackTheirScaleFromItsTransform)
{
    Square file;
    file.addAttribute("TEXCOORD_0",
                      packed(glm::u16vec2(1, 1), glm::u16vec2(3, 1), glm::u16vec2(3, 3), glm::u16vec2(1, 3)), "VEC2",
                      5123);
    file.addTexture("'extensions': {'KHR_texture_transform': {'scale': [0.25, 0.25]}},");
    file.more += "'extensionsUsed': ['KHR_mesh_quantization'],";
    const ModelPtr model = file.load();
    EXPECT_EQ(lettersOf(model->mesh.paint), "RGYB");
    EXPECT_EQ(model->mesh.uvs.at(1), glm::vec2(0.75, 0.75));
}

TEST(GltfTexture, ItsSamplerRepeatsClampsOrMirrors)
{
    const auto paintWith = [](const QByteArray& sampler) {
        Square file;
        file.addAttribute(
            "TEXCOORD_0",
            packed(glm::vec2(1.25, 0.25), glm::vec2(1.75, 0.25), glm::vec2(-0.25, 0.25), glm::vec2(0.49, 0.25)),
            "VEC2");
        file.addTexture({}, sampler);
        return lettersOf(file.load()->mesh.paint);
    };
    EXPECT_EQ(paintWith(""), "RGG?");
    EXPECT_EQ(paintWith("'wrapS': 33071"), "GGR?");
    EXPECT_EQ(paintWith("'wrapS': 33648, 'magFilter': 9728"), "GRRR");
}

TEST(GltfTexture, ItUsesItsOwnUvSetAndMultipliesTheVertexColours)
{
    Square file;
    file.addAttribute("TEXCOORD_0", packed(glm::vec2(0.125)).repeated(4), "VEC2");
    file.addAttribute("TEXCOORD_1", middles, "VEC2");
    file.addAttribute("COLOR_0", packed(glm::vec3(0.5)).repeated(4), "VEC3");
    file.addTexture("'texCoord': 1,");
    const ModelPtr model = file.load();
    EXPECT_EQ(model->mesh.paint.at(2), glm::vec4(0.5, 0.5, 0, 1));
    EXPECT_EQ(model->mesh.uvs.at(2), glm::vec2(0.125, 0.875));
}

}  // namespace
}  // namespace claylight::test
