// 3MF, VRML and OFF, and COLLADA's unit.

#include "tests/support/Files.h"
#include "tests/support/Meshes.h"

namespace claylight::test {
namespace {

using testing::ElementsAre;

/// `first` and `second` are further attributes of its two triangles.
QByteArray squareObject(const QByteArray& attributes, const QByteArray& first = {}, const QByteArray& second = {})
{
    return "<object id='9' " + attributes
           + "><mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/>"
             "<vertex x='1' y='1' z='0'/><vertex x='0' y='1' z='0'/></vertices><triangles><triangle v1='0' v2='1' "
             "v3='2' "
           + first + "/><triangle v1='0' v2='2' v3='3' " + second + "/></triangles></mesh></object>";
}

QByteArray modelOf(const QByteArray& resources, const QByteArray& build = "<item objectid='9'/>")
{
    return "<?xml version='1.0'?><model unit='inch' xmlns='core' xmlns:m='material' xmlns:p='production'><resources>"
           + resources + "</resources><build>" + build + "</build></model>";
}

QByteArray packageOf(const QByteArray& model, std::vector<Zipped> more = {})
{
    more.push_back(
        {"_rels/.rels", "<Relationships><Relationship Target='/3D/top.model' Type='x/3dmodel'/></Relationships>"});
    more.push_back({"3D/top.model", model});
    return zipOf(more);
}

TEST(ThreeMf, AColourGroupPaintsTheVertices)
{
    const QByteArray group =
        "<m:colorgroup id='1'><m:color color='#FF0000'/><m:color color='#00ff00'/><m:color color='#0000FFFF'/>"
        "<m:color color='#FFFF00'/></m:colorgroup>";
    const ModelPtr model = loadBytes(
        "a.3mf",
        packageOf(modelOf(
            group + squareObject("pid='1' pindex='0'", "p1='0' p2='1' p3='2'", "pid='1' p1='0' p2='2' p3='3'"))));
    EXPECT_EQ(lettersOf(model->mesh.paint), "RGBY");
    EXPECT_EQ(model->mesh.up, UpAxis::Z);
    EXPECT_EQ(model->unitInCentimetres, 2.54);
}

TEST(ThreeMf, BaseMaterialsAreSrgbAndColourTheirFaces)
{
    const QByteArray bases = "<basematerials id='1'><base name='grey' displaycolor='#808080'/><base name='blue' "
                             "displaycolor='#0000FF'/></basematerials>";
    const ModelPtr model =
        loadBytes("a.3mf", packageOf(modelOf(bases + squareObject("pid='1' pindex='0'", "", "p1='1'"))));
    EXPECT_EQ(model->mesh.positions.size(), 4u);
    EXPECT_TRUE(near(model->mesh.faceColors.at(0), glm::vec3(midGrey), 1e-4f));
    EXPECT_EQ(model->mesh.faceColors.at(1), pureBlue);
    EXPECT_TRUE(near(model->mesh.materials.at(0).color, glm::vec3(midGrey), 1e-4f));
}

TEST(ThreeMf, ATextureIsSampled)
{
    const QByteArray texture =
        "<m:texture2d id='1' path='/3D/Textures/Skin.png'/><m:texture2dgroup id='2' texid='1'>"
        "<m:tex2coord u='0.25' v='0.75'/><m:tex2coord u='0.75' v='0.75'/><m:tex2coord u='0.25' v='0.25'/>"
        "<m:tex2coord u='0.75' v='0.25'/></m:texture2dgroup>";
    const QByteArray model =
        modelOf(texture + squareObject("", "pid='2' p1='0' p2='1' p3='2'", "pid='2' p1='0' p2='2' p3='3'"));
    EXPECT_EQ(lettersOf(loadBytes("a.3mf", packageOf(model, {{"3D/Textures/skin.png", quadrantsPng()}}))->mesh.paint),
              "RGBY");
    EXPECT_THAT(warningsOf(*loadBytes("a.3mf", packageOf(model))), HasSubstr("Skin.png' is missing"));
}

TEST(ThreeMf, ASlicersPartsComeFromOtherFilesAndItsPaintingIsNamed)
{
    const QByteArray top =
        modelOf("<object id='2' name='bust'><components><component p:path='/3D/Objects/o.model' objectid='9' "
                "transform='0 1 0 -1 0 0 0 0 1 0 0 5'/></components></object>",
                "<item objectid='2' transform='2 0 0 0 2 0 0 0 2 10 0 0'/>");
    const ModelPtr model =
        loadBytes("a.3mf", packageOf(top, {{"3D/Objects/o.model", modelOf(squareObject("", "paint_color='8'"), "")}}));
    EXPECT_EQ(model->mesh.positions.at(1), glm::vec3(10, 2, 10));
    EXPECT_EQ(model->mesh.parts.at(0).name, "bust");
    EXPECT_THAT(warningsOf(*model), HasSubstr("painted on it in a slicer"));
    EXPECT_THAT(refusalOf("a.3mf", packageOf(top)), HasSubstr("'/3D/Objects/o.model' is missing"));
}

TEST(ThreeMf, WhatOnlyASlicersSettingsSayIsNamed)
{
    const QByteArray settings = R"(<part subtype="negative_part"><metadata key="extruder" value="2"/></part>)";
    const ModelPtr model = loadBytes(
        "a.3mf", packageOf(modelOf(squareObject("", ""), ""), {{"Metadata/model_settings.config", settings}}));
    EXPECT_THAT(warningsOf(*model), HasSubstr("negative volumes"));
    EXPECT_THAT(warningsOf(*model), HasSubstr("filaments"));
}

TEST(ThreeMf, DamageIsNamed)
{
    const QByteArray whole = modelOf(squareObject(""));
    EXPECT_THAT(refusalOf("a.3mf", packageOf(QByteArray(whole).replace("v3='3'", "v3='4'"))),
                HasSubstr("a.3mf: '3D/top.model', line 1: index 4 is out of range"));
    EXPECT_THAT(refusalOf("a.3mf", packageOf(whole.chopped(20))), HasSubstr("cut short"));
    EXPECT_THAT(refusalOf("a.3mf", packageOf(whole).chopped(30)), HasSubstr("not a whole ZIP"));
    EXPECT_THAT(refusalOf("a.3mf", packageOf(modelOf(
                                       "<object id='9'><components><component objectid='9'/></components></object>"))),
                HasSubstr("a component of itself"));
}

QByteArray vrmlSquare(const QByteArray& fields)
{
    return "Shape { geometry IndexedFaceSet { coord DEF Points Coordinate { point [0 0 0, 1 0 0, 1 1 0, 0 1 0] } # a "
           "comment\n"
           "coordIndex [0, 1, 2, -1, 0 2 3] "
           + fields + " } }\n";
}

ModelPtr loadVrml(const QByteArray& nodes)
{
    return loadBytes("a.wrl", "#VRML V2.0 utf8\n" + nodes);
}

TEST(Vrml, ColoursAreForVerticesOrFacesWithOrWithoutIndices)
{
    const auto colorsOf = [](const QByteArray& fields) {
        const ModelPtr model = loadVrml(vrmlSquare("color Color { color [1 0 0, 0 1 0, 0 0 1, 1 1 0] } " + fields));
        return lettersOf(model->mesh.paint) + '|' + lettersOf(model->mesh.faceColors);
    };
    EXPECT_EQ(colorsOf(""), "RGBY|");
    EXPECT_EQ(colorsOf("colorIndex [3 2 1 -1 3 1 0 -1]"), "YBGR|");
    EXPECT_EQ(colorsOf("colorPerVertex FALSE"), "|RG");
    EXPECT_EQ(colorsOf("colorPerVertex FALSE colorIndex [2 3]"), "|BY");
}

TEST(Vrml, TransformsNestAndUseRepeatsANode)
{
    const ModelPtr model =
        loadVrml("PROTO Unused [ field SFFloat x 0 ] { Group { } }\nDEF tile " + vrmlSquare("ccw FALSE")
                 + "Transform { translation 0 0 5 rotation 0 0 1 1.5707963 center 1 0 0 scale 2 2 2 children USE tile }"
                   "Switch { choice [ USE tile ] } Shape { geometry Sphere { } } ROUTE a.b TO c.d");
    EXPECT_EQ(facesOf(model->mesh), (Faces{{0, 2, 1}, {0, 3, 2}, {4, 6, 5}, {4, 7, 6}}));
    EXPECT_TRUE(near(model->mesh.positions.at(4), {1, -2, 5}, 1e-6f));
    EXPECT_EQ(model->mesh.parts.at(1).name, "tile");
    EXPECT_THAT(warningsOf(*model), HasSubstr("its Sphere nodes"));
}

TEST(Vrml, ShapesOnTheSamePointsShareThemAndATextureIsSampled)
{
    const Scratch scratch;
    scratch.write("skin.png", quadrantsPng());
    const ModelPtr model = loadModel(scratch.write(
        "a.wrl",
        "#VRML V2.0 utf8\n" + vrmlSquare("")
            + "Shape { appearance Appearance { texture ImageTexture { url \"skin.png\" } } geometry IndexedFaceSet { "
              "coord USE Points coordIndex [1 2 3] texCoord TextureCoordinate { point [.25 .25 .75 .75] } "
              "texCoordIndex [0 1 1] } }"));
    EXPECT_EQ(lettersOf(model->mesh.paint), "WBGG");
}

TEST(Vrml, AMaterialsColourIsSrgbAsThePaintIs)
{
    const QByteArray material = "Shape { appearance Appearance { material Material { diffuseColor 1 0.50196 0 } }";
    EXPECT_TRUE(near(loadVrml(vrmlSquare("").replace("Shape {", material))->mesh.materials.at(0).color, {1, midGrey, 0},
                     1e-4f));
}

TEST(Vrml, DamageAndTheOldVersionAreNamed)
{
    EXPECT_THAT(refusalOf("a.wrl", "#VRML V1.0 ascii\n"), HasSubstr("VRML 1 is too old"));
    EXPECT_THAT(refusalOf("a.wrl", "#VRML V2.0 utf8\n" + vrmlSquare("").left(70)),
                HasSubstr("line 2: the file is cut short"));
    EXPECT_THAT(refusalOf("a.wrl", "#VRML V2.0 utf8\n" + vrmlSquare("coordIndex [0 1 4]")), HasSubstr("out of range"));
}

TEST(Off, ColoursAreOnVerticesOrFacesAsBytesOrFractions)
{
    const ModelPtr faces =
        loadBytes("a.off", "OFF4 2 0\n# comment\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2 255 0 0\n3 0 2 3 255 255 0 255\n");
    EXPECT_EQ(lettersOf(faces->mesh.faceColors), "RY");
    const ModelPtr vertices =
        loadBytes("a.off", "CNOFF\n3 1 0\n0 0 0 0 0 1 1.0 0 0\n1 0 0 0 0 1 0 1 0\n1 1 0 0 0 1 0 0 1\n3 0 1 2");
    EXPECT_EQ(lettersOf(vertices->mesh.paint), "RGB");
    const ModelPtr meshLabs = loadBytes("a.off", "NCOFF\n3 1 0\n0 0 0 255 0 0 255 0 0 1\n1 0 0 0 255 0 255 0 0 1\n"
                                                 "1 1 0 0 0 255 255 0 0 1\n3 0 1 2 9 9 9");
    EXPECT_EQ(lettersOf(meshLabs->mesh.paint), "RGB");
    EXPECT_THAT(warningsOf(*meshLabs), HasSubstr("not its face colours"));
}

TEST(Collada, KeepsItsNumbersAndStatesItsUnitAndAxis)
{
    const ModelPtr model =
        loadBytes("a.dae", R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset><unit meter="0.01"/>
        <up_axis>Z_UP</up_axis></asset><library_geometries><geometry id="g"><mesh><source id="p"><float_array id="n" count="9">
        0 0 0 50 0 0 0 0 70</float_array><technique_common><accessor source="#n" count="3" stride="3"><param name="X"/>
        <param name="Y"/><param name="Z"/></accessor></technique_common></source><vertices id="v">
        <input semantic="POSITION" source="#p"/></vertices><triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/>
        <p>0 1 2</p></triangles></mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s"><node>
        <instance_geometry url="#g"/></node></visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/>
        </scene></COLLADA>)");
    EXPECT_THAT(model->mesh.positions, ElementsAre(glm::vec3(0), glm::vec3(50, 0, 0), glm::vec3(0, 0, 70)));
    EXPECT_EQ(model->mesh.up, UpAxis::Z);
    EXPECT_NEAR(model->unitInCentimetres, 1, 1e-6);
}

}  // namespace
}  // namespace claylight::test
