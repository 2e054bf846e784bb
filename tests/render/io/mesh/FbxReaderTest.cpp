#include "render/export/ExportScene.h"
#include "tests/support/Files.h"
#include "tests/support/Meshes.h"

namespace claylight::test {
namespace {

using testing::ElementsAre;

/// A text FBX of two triangles, in which geometry 10 belongs to model 20. ' stands for ".
struct Fbx {
    QByteArray settings;
    QByteArray geometry;
    QByteArray model;
    QByteArray objects;
    QByteArray connections = "C: 'OO',20,0\n";

    QByteArray text() const
    {
        return QByteArray("; FBX 7.4.0 project file\nFBXHeaderExtension: { FBXVersion: 7400 }\nGlobalSettings: { "
                          "Properties70: {"
                          + settings
                          + "} }\nObjects: {\nGeometry: 10, 'Geometry::g', 'Mesh' {\nVertices: *12 { a: 1,0,0, 0,1,0, "
                            "0,0,1,\n1,2,3 }\n"
                            "PolygonVertexIndex: *6 { a: 0,1,-3,0,2,-4 }\n"
                          + geometry + "}\nModel: 20, 'Model::ear', 'Mesh' { Properties70: {" + model + "} }\n"
                          + objects + "}\nConnections: {\nC: 'OO',10,20\n" + connections + "}\n")
            .replace('\'', '"');
    }
    ModelPtr load(const LoadOptions& options = {}) const { return loadBytes("a.fbx", text(), options); }
    /// Where the last vertex, at (1, 2, 3) in the geometry, ends up.
    glm::vec3 tip() const { return load()->mesh.positions.at(3); }
};

QByteArray property(const QByteArray& name, const QByteArray& values)
{
    return "P: '" + name + "', '', '', '', " + values + '\n';
}

QByteArray arrayOf(const QByteArray& name, const QByteArray& values)
{
    return name + ": *" + QByteArray::number(values.count(',') + 1) + " { a: " + values + " }\n";
}

QByteArray layer(const QByteArray& kind, const QByteArray& name, const QByteArray& mapping, const QByteArray& arrays)
{
    return "LayerElement" + kind + ": 0 { Name: '" + name + "'\nMappingInformationType: '" + mapping
           + "'\nReferenceInformationType: '" + (arrays.contains("Index") ? "IndexToDirect" : "Direct") + "'\n" + arrays
           + "}\n";
}

const QByteArray redAndBlue = arrayOf("Colors", "1,0,0,1,0,0,1,1");

TEST(FbxPlacement, EachOrderOfRotationsIsFollowed)
{
    // Quarter turns about x, y and z take (x, y, z) to (x, -z, y), (z, y, -x) and (-y, x, z).
    const auto turn = [](char axis, const glm::vec3& p) {
        return axis == 'x'   ? glm::vec3(p.x, -p.z, p.y)
               : axis == 'y' ? glm::vec3(p.z, p.y, -p.x)
                             : glm::vec3(-p.y, p.x, p.z);
    };
    for (int order = 0; const std::string axes : {"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"}) {
        Fbx file;
        file.model = property("Lcl Rotation", "90,90,90") + property("RotationOrder", QByteArray::number(order++));
        EXPECT_TRUE(near(file.tip(), turn(axes[2], turn(axes[1], turn(axes[0], {1, 2, 3}))), 1e-6f)) << axes;
    }
}

TEST(FbxPlacement, PivotsAndRotationsBeforeAndAfterCountWhileTheyAreActive)
{
    Fbx file;
    file.model = property("Lcl Scaling", "2,2,2") + property("ScalingPivot", "1,0,0")
                 + property("RotationPivot", "0,4,0") + property("PreRotation", "0,0,90")
                 + property("PostRotation", "90,0,0") + property("Lcl Translation", "0,0,10");
    // Scaled to (1, 4, 6); from the pivot (1, 0, 6), turned back about x to (1, 6, 0), and about z to (-6, 1, 0).
    EXPECT_TRUE(near(file.tip(), {-6, 5, 10}, 1e-6f));
    file.model += property("RotationActive", "0");
    EXPECT_TRUE(near(file.tip(), {1, 4, 16}, 1e-6f));
}

TEST(FbxPlacement, AChildInheritsScaleInThreeWaysAndNeverTheGeometricTransform)
{
    const auto tipWith = [](const QByteArray& inheritance) {
        Fbx file;
        file.objects = "Model: 21, 'Model::head', 'Null' { Properties70: {" + property("Lcl Scaling", "10,1,1")
                       + property("GeometricTranslation", "0,0,50") + "} }\n";
        file.connections = "C: 'OO',21,0\nC: 'OO',20,21\n";
        file.model = property("Lcl Rotation", "0,0,90") + property("Lcl Translation", "1,0,0")
                     + property("GeometricScaling", "1,1,2") + property("InheritType", inheritance);
        return file.tip();
    };
    EXPECT_TRUE(near(tipWith("0"), {8, 10, 6}, 1e-5f));
    EXPECT_TRUE(near(tipWith("1"), {-10, 1, 6}, 1e-5f));
    EXPECT_TRUE(near(tipWith("2"), {8, 1, 6}, 1e-5f));
}

TEST(FbxPlacement, TheFrontAndTheSideAreHonouredAndALeftHandedFileStillFacesOutward)
{
    const auto with = [](const QByteArray& front, const QByteArray& side) {
        Fbx file;
        file.settings = property("UpAxis", "1") + property("FrontAxis", "2") + property("FrontAxisSign", front)
                        + property("CoordAxis", "0") + property("CoordAxisSign", side);
        return file.load();
    };
    EXPECT_EQ(with("1", "1")->mesh.positions[3], glm::vec3(1, 2, 3));
    EXPECT_EQ(with("-1", "-1")->mesh.positions[3], glm::vec3(-1, 2, -3));
    EXPECT_EQ(with("-1", "1")->mesh.positions[3], glm::vec3(1, 2, -3));
    EXPECT_EQ(facesOf(with("-1", "1")->mesh)[0], (std::vector<uint32_t>{0, 2, 1}));
}

TEST(FbxDeformers, AShapeKeyGoesThroughItsInBetween)
{
    const auto tipAt = [](const QByteArray& percent) {
        const auto shape = [](const QByteArray& id, const QByteArray& offset) {
            return "Geometry: " + id + ", 'Geometry::s', 'Shape' {" + arrayOf("Indexes", "3")
                   + arrayOf("Vertices", offset) + "}\n";
        };
        Fbx file;
        file.objects = "Deformer: 30, 'Deformer::', 'BlendShape' {}\nDeformer: 31, 'SubDeformer::', "
                       "'BlendShapeChannel' { DeformPercent: "
                       + percent + '\n' + arrayOf("FullWeights", "50,100") + "}\n" + shape("32", "4,0,0")
                       + shape("33", "0,8,0");
        file.connections += "C: 'OO',30,10\nC: 'OO',31,30\nC: 'OO',32,31\nC: 'OO',33,31\n";
        return file.tip();
    };
    EXPECT_EQ(tipAt("0"), glm::vec3(1, 2, 3));
    EXPECT_EQ(tipAt("25"), glm::vec3(3, 2, 3));
    EXPECT_EQ(tipAt("75"), glm::vec3(3, 6, 3));
    EXPECT_EQ(tipAt("100"), glm::vec3(1, 10, 3));
}

TEST(FbxDeformers, ASkinBlendsLinearlyOrByDualQuaternions)
{
    const auto skinned = [](const QByteArray& type) {
        const auto cluster = [](const QByteArray& id) {
            return "Deformer: " + id + ", 'SubDeformer::', 'Cluster' {" + arrayOf("Indexes", "0")
                   + arrayOf("Weights", "0.25") + arrayOf("Transform", "1,0,0,0,0,1,0,0,0,0,1,0,0,0,-5,1") + "}\n";
        };
        const auto bone = [](const QByteArray& id, const QByteArray& turn) {
            return "Model: " + id + ", 'Model::bone', 'LimbNode' { Properties70: {"
                   + property("Lcl Translation", "0,0,7") + property("Lcl Rotation", turn) + "} }\n";
        };
        Fbx file;
        file.model = property("Lcl Translation", "100,0,0");
        file.objects = "Deformer: 30, 'Deformer::', 'Skin' { SkinningType: '" + type + "' }\n" + cluster("31")
                       + cluster("32") + bone("41", "0,0,0") + bone("42", "0,0,90");
        file.connections +=
            "C: 'OO',30,10\nC: 'OO',31,30\nC: 'OO',32,30\nC: 'OO',41,31\nC: 'OO',42,32\nC: 'OO',41,0\nC: 'OO',42,0\n";
        const ModelPtr model = file.load();
        EXPECT_TRUE(near(glm::vec3(model->mesh.origin) + model->mesh.positions[3], {101, 2, 3}, 1e-5f))
            << "no bone moves it";
        return glm::vec3(model->mesh.origin) + model->mesh.positions[0];
    };
    EXPECT_TRUE(near(skinned("Linear"), {0.5, 0.5, 2}, 1e-5f));
    EXPECT_TRUE(near(skinned("DualQuaternion"), {std::sqrt(0.5f), std::sqrt(0.5f), 2}, 1e-5f));
}

TEST(FbxColors, AreReadInEveryMapping)
{
    const auto colorsOf = [](const QByteArray& mapping, const QByteArray& arrays) {
        Fbx file;
        file.geometry = layer("Color", "paint", mapping, arrays);
        const ModelPtr model = file.load();
        return lettersOf(model->mesh.paint) + '|' + lettersOf(model->mesh.faceColors);
    };
    EXPECT_EQ(colorsOf("ByVertice", redAndBlue + arrayOf("ColorIndex", "0,1,0,1")), "RBRB|");
    EXPECT_EQ(colorsOf("ByVertice", arrayOf("Colors", "1,0,0,1,0,1,0,1,0,0,1,1,1,1,0,1")), "RGBY|");
    EXPECT_EQ(colorsOf("ByPolygonVertex", redAndBlue + arrayOf("ColorIndex", "0,1,1,0,1,0")), "RBBR|");
    EXPECT_EQ(colorsOf("ByPolygonVertex", redAndBlue + arrayOf("ColorIndex", "0,1,1,1,1,0")), "RBBRB|");
    EXPECT_EQ(colorsOf("ByPolygon", redAndBlue), "|RB");
    EXPECT_EQ(colorsOf("AllSame", redAndBlue + arrayOf("ColorIndex", "1")), "BBBB|");
}

TEST(FbxColors, ASetIsChosenByItsName)
{
    Fbx file;
    file.geometry =
        layer("Color", "skin", "AllSame", redAndBlue) + layer("Color", "dirt", "AllSame", arrayOf("Colors", "0,1,0,1"));
    EXPECT_THAT(warningsOf(*file.load()), HasSubstr("'skin' is shown, and not: dirt"));
    const ModelPtr model = file.load({.up = {}, .colorSet = "dirt"});
    EXPECT_EQ(lettersOf(model->mesh.paint), "GGGG");
    EXPECT_EQ(warningsOf(*model), "");
}

TEST(FbxTextures, AreFoundInEachProgramsSlotWithTheirOwnUvsAndOffset)
{
    for (const char* slot :
         {"DiffuseColor", "Maya|baseColor", "Maya|TEX_color_map", "3dsMax|Parameters|base_color_map",
          "3dsMax|main|base_color_map", "3dsMax|maps|texmap_diffuse", "3dsMax|CoronaMtlPb|texmapDiffuse"}) {
        Fbx file;
        file.geometry = layer("UV", "first", "AllSame", arrayOf("UV", "0.125,0.125"))
                        + layer("UV", "second", "ByVertice", arrayOf("UV", "0.25,0.25,0.75,0.25,0.75,0.75,0.25,0.75"));
        file.objects = "Material: 30, 'Material::skin', '' {}\nTexture: 31, 'Texture::t', '' { RelativeFilename: "
                       "'C:\\gone.png'\nProperties70: {"
                       + property("UVSet", "'second'") + property("Translation", "0.5,0,0")
                       + "} }\nVideo: 32, 'Video::v', 'Clip' { Content: , '" + quadrantsPng().toBase64() + "' }\n";
        file.connections += QByteArray("C: 'OO',30,20\nC: 'OO',32,31\nC: 'OP',31,30, '") + slot + "'\n";
        const ModelPtr model = file.load();
        EXPECT_EQ(lettersOf(model->mesh.paint), "YBRG") << slot;
        EXPECT_THAT(model->mesh.uvs, ElementsAre(glm::vec2(0.125)));
    }
}

Fbx texturedIn(const QByteArray& slot, const QByteArray& ofMaterial = {})
{
    Fbx file;
    file.geometry = layer("UV", "", "AllSame", arrayOf("UV", "0.375,0.375"));
    file.objects = "Material: 30, 'Material::skin', '' { Properties70: {" + ofMaterial
                   + "} }\nTexture: 31, 'Texture::t', '' { Properties70: {" + property("Scaling", "0.5,1,1")
                   + "} }\nVideo: 32, 'Video::v', 'Clip' { Content: , '" + quadrantsPng().toBase64() + "' }\n";
    file.connections += "C: 'OO',30,20\nC: 'OO',32,31\nC: 'OP',31,30, '" + slot + "'\n";
    return file;
}

TEST(FbxTextures, BlendersScalingIsTheInverseOfOtherPrograms)
{
    const Fbx file = texturedIn("DiffuseColor");
    EXPECT_EQ(lettersOf(file.load()->mesh.paint), "BBBB");
    EXPECT_EQ(lettersOf(loadBytes("a.fbx", file.text() + "Creator: \"Blender (stable FBX IO)\"\n")->mesh.paint),
              "YYYY");
}

TEST(FbxTextures, OneThatIsSwitchedOffIsNotShownAndOneInAnUnknownSlotIsNamed)
{
    EXPECT_TRUE(texturedIn("Maya|TEX_color_map", property("Maya|use_color_map", "0")).load()->mesh.paint.empty());
    EXPECT_THAT(warningsOf(*texturedIn("Acme|skinTone").load()), HasSubstr("slot 'Acme|skinTone' is not applied"));
    EXPECT_EQ(warningsOf(*texturedIn("NormalMap").load()), "");
}

TEST(FbxFaces, OfLevelsOfDetailOnlyTheFinestIsRead)
{
    Fbx file;
    file.objects = "Model: 21, 'Model::levels', 'LodGroup' {}\nModel: 22, 'Model::coarse', 'Mesh' {}\n";
    file.connections = "C: 'OO',21,0\nC: 'OO',20,21\nC: 'OO',22,21\nC: 'OO',10,22\n";
    const ModelPtr model = file.load();
    ASSERT_EQ(model->mesh.parts.size(), 1u);
    EXPECT_EQ(model->mesh.parts[0].name, "ear");
    EXPECT_THAT(warningsOf(*model), HasSubstr("coarser levels of detail"));
}

TEST(FbxFaces, KeepTheirOrderAndTheirVerticesAcrossMaterials)
{
    const Scratch scratch;
    const QString obj = scratch.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 2 0 0\n"
                                               "usemtl a\nf 1 2 3\nusemtl b\nf 4 5 6\nusemtl a\nf 4 7 5\n");
    exportScene(loadScene(obj), scratch.path("a.fbx"));
    const ModelPtr model = loadModel(scratch.path("a.fbx"));
    EXPECT_EQ(facesOf(model->mesh), (Faces{{0, 1, 2}, {3, 4, 5}, {3, 6, 4}}));
    EXPECT_EQ(model->mesh.materials.at(model->mesh.runOfFace(2).material).name, "a");
}

TEST(FbxFaces, WhatIsNotAppliedIsNamed)
{
    Fbx file;
    file.geometry = "Smoothness: 2\n" + layer("Color", "", "ByPolygonVertex", redAndBlue);
    file.objects = "Geometry: 11, 'Geometry::', 'NurbsSurface' {}\nAnimationCurve: 12, 'AnimCurve::', '' {}\n";
    file.connections += "C: 'OO',11,20\n";
    file.model = property("Visibility", "0");
    for (const char* words : {"'ear' is shown without the subdivision", "no value for some corners", "NURBS",
                              "animation", "'ear' is hidden"})
        EXPECT_THAT(warningsOf(*file.load()), HasSubstr(words));
}

TEST(FbxFaces, DamageInATextFileIsNamedByItsLine)
{
    const QByteArray whole = Fbx().text();
    EXPECT_THAT(refusalOf("a.fbx", QByteArray(whole).replace("-4", "-9")), HasSubstr("line 8: a face has an index"));
    EXPECT_THAT(refusalOf("a.fbx", QByteArray(whole).replace("*12", "*15")), HasSubstr("line 6: an array is damaged"));
    EXPECT_THAT(refusalOf("a.fbx", whole.chopped(3)), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf("a.fbx", QByteArray(whole).replace("7400", "6100")), HasSubstr("FBX 6.1 is too old"));
}

TEST(FbxFaces, RealPosedFilesHaveThePointsOfTheirObjTwins)
{
    if (samplePath("SOURCES.tsv").isEmpty())
        GTEST_SKIP();
    // Maya leaves weights under 0.001 out of an FBX.
    for (const auto& [name, version, tolerance] :
         {std::tuple("blender_331_static_blend_shape", 7400, 1e-5f), std::tuple("casegen_rotation_order", 7500, 1e-4f),
          std::tuple("maya_advanced_skinned_pivot", 7700, 3e-3f)}) {
        const ModelPtr fbx = loadModel(samplePath(QString("fbx/%1_%2_binary.fbx").arg(name).arg(version)));
        const ModelPtr obj = loadModel(samplePath(QString("obj/%1.obj").arg(name)));
        ASSERT_EQ(fbx->mesh.positions.size(), obj->mesh.positions.size());
        for (const glm::vec3& point : obj->mesh.positions) {
            ASSERT_TRUE(std::ranges::any_of(fbx->mesh.positions, [&, limit = tolerance](const glm::vec3& own) {
                return glm::distance(own, point) < limit;
            })) << name;
        }
    }
}

}  // namespace
}  // namespace claylight::test
