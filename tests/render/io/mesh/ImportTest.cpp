#include "render/io/image/ImageFile.h"
#include "render/io/mesh/ImportProcess.h"
#include "render/io/mesh/fbx/FbxRecord.h"
#include "tests/support/Meshes.h"

#include <meshoptimizer.h>

#include <thread>

namespace claylight::test {
namespace {

using testing::ElementsAre;

const QByteArray trianglePoints = packed(glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(0, 1, 0));
const QByteArray floatPoints = R"({"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"})";

/// A glTF file of one primitive. Each of `views` is a buffer and a view of its own.
struct Gltf {
    QByteArrayList views{trianglePoints};
    QByteArrayList accessors{floatPoints};
    QByteArray primitive = R"("attributes": {"POSITION": 0})";
    QByteArray nodes = R"({"mesh": 0})";
    QByteArray more;
    /// Goes into the first view.
    QByteArray viewExtras;

    QByteArray text() const
    {
        QByteArrayList buffers;
        QByteArrayList ranges;
        for (const QByteArray& view : views) {
            const QByteArray length = R"("byteLength": )" + QByteArray::number(view.size());
            ranges << '{' + (ranges.isEmpty() ? viewExtras : "") + R"("buffer": )" + QByteArray::number(buffers.size())
                          + ',' + length + '}';
            buffers << R"({"uri": "data:application/octet-stream;base64,)" + view.toBase64() + "\"," + length + '}';
        }
        return '{' + more + R"("asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [)" + nodes
               + R"(], "meshes": [{"primitives": [{)" + primitive + R"(}]}], "accessors": [)" + accessors.join(',')
               + R"(], "bufferViews": [)" + ranges.join(',') + R"(], "buffers": [)" + buffers.join(',') + "]}";
    }
    ModelPtr load() const { return loadBytes("a.gltf", text()); }
};

TEST(Gltf, OnlyTheFirstColorSetIsPaintAndItIsLinearAndOpaque)
{
    Gltf file;
    file.views << packed(glm::vec<3, uint16_t>(32768, 0, 65535)).repeated(3);
    file.accessors << R"({"bufferView": 1, "componentType": 5123, "normalized": true, "count": 3, "type": "VEC3"})";
    file.primitive = R"("attributes": {"POSITION": 0, "COLOR_0": 1, "COLOR_1": 0})";
    const glm::vec4 color = file.load()->mesh.paint.at(1);
    EXPECT_TRUE(near(color, {0.5, 0, 1}, 1e-4f));
    EXPECT_EQ(color.a, 1);
}

TEST(Gltf, QuantizedPositionsAreDecoded)
{
    Gltf file;
    using Short4 = glm::vec<4, int16_t>;
    file.views = {packed(Short4(0), Short4(100, 0, 0, 9), Short4(0, -32767, 0, 9))};
    file.viewExtras = R"("byteStride": 8,)";
    file.more = R"("extensionsRequired": ["KHR_mesh_quantization"],)";
    file.accessors = {R"({"bufferView": 0, "componentType": 5122, "count": 3, "type": "VEC3"})"};
    EXPECT_THAT(file.load()->mesh.positions, ElementsAre(glm::vec3(0), glm::vec3(100, 0, 0), glm::vec3(0, -32767, 0)));
    file.accessors[0].replace("}", R"(, "normalized": true})");
    EXPECT_EQ(file.load()->mesh.positions[2], glm::vec3(0, -1, 0));
}

TEST(Gltf, MeshoptCompressionIsDecoded)
{
    QByteArray stream(qsizetype(meshopt_encodeVertexBufferBound(3, 12)), 0);
    stream.resize(qsizetype(meshopt_encodeVertexBuffer(reinterpret_cast<uint8_t*>(stream.data()), size_t(stream.size()),
                                                       trianglePoints.data(), 3, 12)));
    Gltf file;
    file.views = {stream};
    file.more = R"("extensionsRequired": ["EXT_meshopt_compression"],)";
    file.viewExtras =
        R"("extensions": {"EXT_meshopt_compression": {"buffer": 0, "byteStride": 12, "count": 3, "mode": "ATTRIBUTES", "byteLength": )"
        + QByteArray::number(stream.size()) + "}},";
    EXPECT_THAT(file.load()->mesh.positions, ElementsAre(glm::vec3(0), glm::vec3(1, 0, 0), glm::vec3(0, 1, 0)));
    file.views[0][0] = 0;
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("EXT_meshopt_compression data is damaged"));
}

TEST(Gltf, PrimitivesThatShareTheirVerticesStillDo)
{
    Gltf file;
    file.primitive += "}, {" + file.primitive;
    const ModelPtr model = file.load();
    EXPECT_EQ(model->mesh.positions.size(), 3u);
    EXPECT_EQ(facesOf(model->mesh), (Faces{{0, 1, 2}, {0, 1, 2}}));
}

TEST(Gltf, SparseAccessorsAreApplied)
{
    Gltf file;
    file.views << packed(2u) << packed(glm::vec3(0, 7, 0));
    file.accessors[0].replace(
        "}",
        R"(, "sparse": {"count": 1, "indices": {"bufferView": 1, "componentType": 5125}, "values": {"bufferView": 2}}})");
    EXPECT_EQ(file.load()->mesh.positions[2], glm::vec3(0, 7, 0));
}

TEST(Gltf, AnUnknownRequiredExtensionIsRefusedByNameUnlessItIsAboutMaterials)
{
    Gltf file;
    file.more = R"("extensionsRequired": ["KHR_gaussian_splatting"],)";
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("KHR_gaussian_splatting"));
    file.more = R"("extensionsRequired": ["KHR_materials_unlit", "KHR_texture_basisu"],)";
    EXPECT_EQ(file.load()->mesh.faceCount(), 1u);
}

TEST(Gltf, InstancesArePlacedAndMirroredOnesStillFaceOutward)
{
    Gltf file;
    file.nodes = R"({"children": [1, 2], "translation": [0, 0, 5]}, {"mesh": 0, "name": "left"},
                    {"mesh": 0, "name": "right", "scale": [-2, 1, 1]})";
    const ModelPtr model = file.load();
    ASSERT_EQ(model->mesh.parts.size(), 2u);
    EXPECT_EQ(model->mesh.parts[1].name, "right");
    EXPECT_EQ(model->mesh.positions[4], glm::vec3(-2, 0, 5));
    EXPECT_TRUE(near(model->normals[4], {0, 0, 1}, 1e-5f));
}

TEST(Gltf, AnEmbeddedTextureIsSampledThroughItsTransformAndTintedByItsMaterial)
{
    const Scratch folder;
    Image image(2, 2, {0, 0, 1, 1});
    image.at(0, 0) = {1, 0, 0, 1};
    image.at(1, 1) = {0, 1, 0, 1};
    writeImage(folder.path("skin.png"), image);
    Gltf file;
    file.views << packed(glm::vec2(0, 0), glm::vec2(1, 1), glm::vec2(0, 1)) << readFile(folder.path("skin.png"));
    file.accessors << R"({"bufferView": 1, "componentType": 5126, "count": 3, "type": "VEC2"})";
    file.primitive = R"("attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0)";
    file.more = R"("images": [{"bufferView": 2, "mimeType": "image/png"}], "textures": [{"source": 0}],
        "extensionsUsed": ["KHR_texture_transform"],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.5, 0.5, 1], "baseColorTexture": {"index": 0,
        "extensions": {"KHR_texture_transform": {"offset": [0.25, 0.25], "scale": [0.5, 0.5]}}}}}],)";
    const ModelPtr model = file.load();
    EXPECT_THAT(model->mesh.paint, ElementsAre(glm::vec4(1, 0, 0, 1), glm::vec4(0, 1, 0, 1), glm::vec4(0, 0, 1, 1)));
    EXPECT_EQ(model->mesh.materials.at(0).color, glm::vec3(0.5));
}

TEST(Gltf, DamageIsNamed)
{
    Gltf file;
    EXPECT_THAT(refusalOf("a.gltf", file.text().left(50)), HasSubstr("its JSON is damaged or cut short"));
    file.accessors[0].replace("5126", R"(7, "normalized": true)");
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("type or stride is not valid"));
    file.accessors = {floatPoints};
    file.accessors[0].replace("\"count\": 3", "\"count\": 4000000000");
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("count of 4000000000"));
    file.accessors = {floatPoints, R"({"bufferView": 1, "componentType": 5125, "count": 3, "type": "SCALAR"})"};
    file.views << packed(0u, 1u, 3u);
    file.primitive += R"(, "indices": 1)";
    EXPECT_THAT(refusalOf("a.gltf", file.text()), HasSubstr("a.gltf: index 3 is out of range"));
}

/// The unit cube as an FBX file, under a node with the given scale.
QString writeFbxCube(const Scratch& folder, const char* creator, int upAxis, const glm::dvec3& scale, double offset = 0)
{
    const Mesh cube = unitCube();
    FbxRecord geometry("Geometry", int64_t{2}, QByteArray("cube\0\1Geometry", 14), "Mesh");
    geometry.addArray<double>("Vertices", 24, 8, eachRecord([&](size_t i, Bytes& out) {
                                  out.binary(glm::dvec3(cube.positions[i]) + offset);
                              }));
    geometry.addArray<int32_t>("PolygonVertexIndex", 24, 24, eachRecord([&](size_t i, Bytes& out) {
                                   out.binary(i % 4 == 3 ? ~cube.corners[i] : cube.corners[i]);
                               }));
    FbxRecord model("Model", int64_t{1}, QByteArray("cube\0\1Model", 11), "Mesh");
    model.add("Version", 232)
        .add(FbxRecord("Properties70").add("P", "Lcl Scaling", "Lcl Scaling", "", "A", scale.x, scale.y, scale.z));
    FbxRecord file("");
    file.add(FbxRecord("FBXHeaderExtension").add("FBXVersion", fbxVersion)).add("Creator", creator);
    file.add(
        FbxRecord("GlobalSettings").add(FbxRecord("Properties70").add("P", "UpAxis", "int", "Integer", "", upAxis)));
    file.add(FbxRecord("Objects").add(geometry).add(model));
    file.add(FbxRecord("Connections").add("C", "OO", int64_t{1}, int64_t{0}).add("C", "OO", int64_t{2}, int64_t{1}));
    file.writeAsFile(folder.path("cube.fbx"), {});
    return folder.path("cube.fbx");
}

TEST(Fbx, CornersAreWeldedIntoTheFilesVerticesAndQuads)
{
    const ModelPtr model = loadModel(writeFbxCube(Scratch(), "ZBrush", 2, {1, 1, 1}));
    EXPECT_EQ(model->mesh.positions, unitCube().positions);
    EXPECT_EQ(facesOf(model->mesh), facesOf(unitCube()));
    EXPECT_EQ(model->mesh.up, UpAxis::Z);
    EXPECT_EQ(model->unitInCentimetres, 1);
}

TEST(Fbx, BlendersHundredfoldScaleIsUndoneAndAMirroredNodeFacesOutward)
{
    const ModelPtr model = loadModel(writeFbxCube(Scratch(), "Blender (stable FBX IO)", 1, {-100, 100, 100}));
    EXPECT_TRUE(near(model->bounds.min, {-1, 0, 0}, 1e-6f));
    EXPECT_NEAR(signedVolume(*model), 1, 1e-5);
}

TEST(Fbx, FarCoordinatesKeepTheirDetail)
{
    const ModelPtr model = loadModel(writeFbxCube(Scratch(), "", 1, {1, 1, 1}, 1000000.001));
    EXPECT_NEAR(model->mesh.origin.x + model->mesh.positions.at(1).x, 1000001.001, 1e-6);
}

TEST(Fbx, ACutOrOldFileIsNamedAsSuch)
{
    const QByteArray whole = readFile(writeFbxCube(Scratch(), "", 1, {1, 1, 1}));
    EXPECT_THAT(refusalOf("a.fbx", whole.left(700)), HasSubstr("a.fbx: byte 700: the file is cut short"));
    EXPECT_THAT(refusalOf("a.fbx", QByteArray(whole).replace(23, 4, packed(6100))),
                HasSubstr("FBX 6.1 is too old. Export it again"));
}

TEST(Import, OtherFormatsComeThroughAssimp)
{
    const ModelPtr model = loadBytes("a.off", "OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n");
    EXPECT_EQ(facesOf(model->mesh), (Faces{{0, 1, 2, 3}}));
}

TEST(Import, AnOffFileThatEndsAmongItsFacesIsRefused)
{
    EXPECT_THAT(refusalOf("a.off", "OFF\n3 2 0\n0 0 0\n1 0 0\n1 1 0\n3 0 1 2\n"), HasSubstr("cut short"));
}

#ifdef Q_OS_UNIX
/// A stand-in for the child process.
ImportWorker fakeWorker(const Scratch& folder, const QByteArray& script)
{
    const QString path = folder.write("worker", "#!/bin/sh\n" + script + '\n');
    QFile::setPermissions(path, QFile::ReadOwner | QFile::ExeOwner);
    return {path};
}

TEST(Import, ACrashOrNonsenseFromTheChildIsAnOrdinaryError)
{
    for (const char* script : {"ulimit -c 0; kill -SEGV $$", "echo nonsense", "printf ENOD"}) {
        const Scratch folder;
        EXPECT_THAT(errorOf([&] { importInChildProcess("a.fbx", {}, {}, fakeWorker(folder, script)); }),
                    HasSubstr("a.fbx: the importer crashed"));
    }
}

TEST(Import, AChildThatHangsIsEndedByTimeOrByCancel)
{
    const Scratch folder;
    ImportWorker worker = fakeWorker(folder, "touch \"$0.started\"; exec sleep 600");
    worker.patience = std::chrono::hours(1);
    const Progress progress;
    const std::jthread canceller([&](const std::stop_token& over) {
        while (!QFile::exists(worker.program + ".started") && !over.stop_requested())
            std::this_thread::yield();
        progress.cancel();
    });
    EXPECT_THROW(importInChildProcess("a.fbx", {}, progress, worker), Cancelled);
    worker.patience = std::chrono::milliseconds(50);
    EXPECT_THAT(errorOf([&] { importInChildProcess("a.fbx", {}, {}, worker); }), HasSubstr("stopped answering"));
}
#endif

}  // namespace
}  // namespace claylight::test
