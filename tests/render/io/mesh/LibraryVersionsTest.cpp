// What assimp does in one way up to 5.2 and in another since.

#include "render/export/ExportScene.h"
#include "render/geometry/shapes/Shapes.h"
#include "tests/support/Meshes.h"

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>

namespace claylight::test {
namespace {

using testing::ElementsAre;

/// One buffer: the first view is its first `split` bytes, and the second is the rest.
QByteArray gltfOf(const QByteArray& bytes, qsizetype split, const QString& accessors, const QString& primitive)
{
    return QString(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"name": "ear", "primitives": [{%1}]}], "accessors": [%2],
        "bufferViews": [{"buffer": 0, "byteLength": %3}, {"buffer": 0, "byteOffset": %3, "byteLength": %4}],
        "buffers": [{"byteLength": %5, "uri": "data:application/octet-stream;base64,%6"}]})")
        .arg(primitive, accessors, QString::number(split), QString::number(bytes.size() - split),
             QString::number(bytes.size()), bytes.toBase64())
        .toUtf8();
}

/// Five points, at x = 0 to 4, of which the indices 4, 2, 0, 1 leave one unused.
QByteArray fivePoints(int mode)
{
    const QByteArray points =
        packed(glm::vec3(0), glm::vec3(1, 1, 0), glm::vec3(2, 0, 1), glm::vec3(3, 2, 0), glm::vec3(4, 0, 2));
    return gltfOf(points + packed(4u, 2u, 0u, 1u), points.size(),
                  R"({"bufferView": 0, "componentType": 5126, "count": 5, "type": "VEC3"},
                     {"bufferView": 1, "componentType": 5125, "count": 4, "type": "SCALAR"})",
                  QString(R"("attributes": {"POSITION": 0}, "indices": 1, "mode": %1)").arg(mode));
}

TEST(AnyAssimp, GltfVerticesKeepTheirNumbersAndUnusedOnesTheirPlace)
{
    const ModelPtr model = loadBytes("a.gltf", fivePoints(4));
    ASSERT_EQ(model->mesh.positions.size(), 5u);
    for (size_t i = 0; i < 5; ++i)
        EXPECT_EQ(model->mesh.positions[i].x, float(i));
    EXPECT_EQ(facesOf(model->mesh), (Faces{{4, 2, 0}}));
    EXPECT_EQ(model->mesh.parts.at(0).name, "ear");
}

TEST(AnyAssimp, GltfStripsFansAndLinesAreAsTheStandardHasThem)
{
    EXPECT_EQ(facesOf(loadBytes("a.gltf", fivePoints(5))->mesh), (Faces{{4, 2, 0}, {0, 2, 1}}));
    EXPECT_EQ(facesOf(loadBytes("a.gltf", fivePoints(6))->mesh), (Faces{{4, 2, 0}, {4, 0, 1}}));
    EXPECT_THAT(loadBytes("a.gltf", fivePoints(3))->warnings.join(' ').toStdString(), HasSubstr("lines but no faces"));
    EXPECT_THAT(refusalOf("a.gltf", fivePoints(7)), HasSubstr("mode of 7"));
}

TEST(AnyAssimp, DracoGivesIntegerPositionsAndByteColours)
{
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    const std::array<glm::vec<3, uint16_t>, 3> points{{{0, 0, 0}, {1000, 0, 0}, {0, 500, 0}}};
    const glm::vec<3, uint8_t> color(255, 51, 0);
    builder.SetAttributeValuesForFace(builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_UINT16),
                                      draco::FaceIndex(0), &points[0], &points[1], &points[2]);
    builder.SetAttributeValuesForFace(builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8),
                                      draco::FaceIndex(0), &color, &color, &color);
    draco::EncoderBuffer encoded;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &encoded).ok());
    const auto fileOf = [](const QByteArray& stream) {
        return gltfOf(stream, stream.size(),
                      R"({"componentType": 5123, "count": 3, "type": "VEC3"},
                         {"componentType": 5121, "normalized": true, "count": 3, "type": "VEC3"})",
                      R"("attributes": {"POSITION": 0, "COLOR_0": 1}, "extensions": {"KHR_draco_mesh_compression":
                         {"bufferView": 0, "attributes": {"POSITION": 0, "COLOR_0": 1}}})");
    };
    const QByteArray stream(encoded.data(), qsizetype(encoded.size()));
    const ModelPtr model = loadBytes("a.gltf", fileOf(stream));
    EXPECT_EQ(model->bounds.max, glm::vec3(1000, 500, 0));
    EXPECT_EQ(surfaceArea(*model), 250'000);
    EXPECT_TRUE(near(model->mesh.paint.at(2), {1, 0.2f, 0}, 1e-6f));
    EXPECT_THAT(refusalOf("a.gltf", fileOf(stream.first(20))), HasSubstr("a.gltf: its Draco data is damaged"));
}

TEST(AnyAssimp, ColladaUvsAreReadWhateverTheirSetsNumber)
{
    const auto source = [](const QByteArray& id, const QByteArray& numbers, const QByteArray& names) {
        QByteArray params;
        for (const char name : names)
            params += QByteArray(R"(<param type="float" name=")") + name + "\"/>";
        const QByteArray count = QByteArray::number(3 * names.size());
        return "<source id='" + id + "'><float_array id='" + id + "s' count='" + count + "'>" + numbers
               + "</float_array><technique_common><accessor source='#" + id + "s' count='3' stride='"
               + QByteArray::number(names.size()) + "'>" + params + "</accessor></technique_common></source>";
    };
    const ModelPtr model =
        loadBytes("a.dae", "<?xml version='1.0'?><COLLADA version='1.4.1'><library_geometries><geometry id='g'><mesh>"
                               + source("p", "0 0 0 1 0 0 0 1 0", "XYZ") + source("t", "0 0 0.5 0 0 0.25", "ST")
                               + R"(<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
                          <triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/>
                          <input semantic="TEXCOORD" source="#t" offset="0" set="1"/><p>0 1 2</p></triangles>
                          </mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s">
                          <node><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
                          <scene><instance_visual_scene url="#s"/></scene></COLLADA>)");
    EXPECT_THAT(model->mesh.uvs, ElementsAre(glm::vec2(0), glm::vec2(0.5f, 0), glm::vec2(0, 0.25f)));
}

TEST(AnyAssimp, AnFbxThatDeclaresItsAxesAndUnitKeepsItsNumbers)
{
    Mesh mesh = meshOf({{0, 0, 0}, {1, 0, 0}, {0, 2, 3}}, {{0, 1, 2}});
    mesh.up = UpAxis::Z;
    const Scratch scratch;
    exportScene(sceneOf(mesh), scratch.path("a.fbx"));
    const ModelPtr model = loadModel(scratch.path("a.fbx"));
    EXPECT_EQ(model->mesh.up, UpAxis::Z);
    EXPECT_THAT(model->mesh.positions, ElementsAre(glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(0, 2, 3)));
}

}  // namespace
}  // namespace claylight::test
