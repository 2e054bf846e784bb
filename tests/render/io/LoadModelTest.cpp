#include "render/io/mesh/Assembly.h"
#include "tests/support/Meshes.h"

#include <QFileInfo>

namespace claylight::test {
namespace {

const QByteArray triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

TEST(LoadModel, WhatIsNotAMeshIsCalledWhatItIs)
{
    for (const char* name : {"a.obj", "a.ply", "a.stl", "a.glb", "a.fbx"}) {
        EXPECT_THAT(refusalOf(name, ""), HasSubstr(name + std::string(": the file is empty")));
        EXPECT_THAT(refusalOf(name, "\n<!DOCTYPE html>\n<html><body>Sign in</body></html>"),
                    HasSubstr("line 1: this is a web page"));
        EXPECT_THAT(refusalOf(name, "PK\3\4 and more"), HasSubstr("compressed archive"));
        EXPECT_THAT(refusalOf(name, "Dear customer,\nyour order is ready.\n"), HasSubstr(name));
    }
    EXPECT_THAT(errorOf([] { loadModel(Scratch().path("gone.obj")); }), HasSubstr("no such file"));
    EXPECT_THAT(errorOf([] { loadModel(Scratch().path()); }), HasSubstr("is a folder"));
}

TEST(LoadModel, OtherProgramsOwnFilesGetAdviceOnWhatToExport)
{
    for (const char* name : {"a.ZTL", "a.zpr", "a.blend"})
        EXPECT_THAT(refusalOf(name, "data"), HasSubstr("OBJ"));
    EXPECT_THAT(refusalOf("a.zmt", "data"), HasSubstr("PNG"));
}

TEST(LoadModel, AFileWithoutItsSuffixStillGetsOurReader)
{
    EXPECT_TRUE(loadBytes("download", triangle + "#MRGB ff000000ff000000ff000000\n")->mesh.hasColors());
}

TEST(LoadModel, AFileShortenedOrRewrittenWhileItIsReadIsAnError)
{
    const Scratch folder;
    const QString path = folder.write("a.obj", triangle);
    const ByteSource source(path);
    QFile::resize(path, 10);
    EXPECT_THAT(errorOf([&] { readObj(source); }), HasSubstr("another program changed the file"));
    QFile::resize(path, 100);
    EXPECT_THAT(errorOf([&] { source.checkUnchanged(); }), HasSubstr("another program changed the file"));
}

TEST(LoadModel, ACountBeyondTheLimitIsRefusedBeforeAnythingIsRead)
{
    const Scratch folder;
    const QString path = folder.write("a.ply", "ply\nformat binary_little_endian 1.0\nelement vertex 1000000001\n"
                                               "property char x\nproperty char y\nproperty char z\nend_header\n");
    // Sparse, so it takes no room.
    ASSERT_TRUE(QFile::resize(path, 3'100'000'000));
    EXPECT_THAT(errorOf([&] { loadModel(path); }), HasSubstr("limit of a billion"));
}

TEST(LoadModel, StopsWhenCancelled)
{
    const Progress progress;
    progress.cancel();
    EXPECT_THROW(loadModel(Scratch().write("a.obj", triangle), {}, progress), Cancelled);
}

struct RealFile {
    const char* name;
    size_t vertices;
    size_t faces;
    size_t parts;
};

TEST(LoadModel, RealFilesHaveTheirKnownCounts)
{
    if (samplePath("SOURCES.tsv").isEmpty())
        GTEST_SKIP();
    const RealFile files[]{{"obj/zbrush_polygroup_mess.obj", 8130, 8683, 1},
                           {"fbx/zbrush_polygroup_mess_7500_binary.fbx", 8130, 8683, 1},
                           {"cornell/CornellBox-Original.obj", 72, 18, 8},
                           {"obj/wallhole.obj", 92, 13, 1},
                           {"ply/fuze.ply", 502, 1000, 1},
                           {"gltf/draco/Box.gltf", 24, 12, 1}};
    for (const RealFile& file : files) {
        const ModelPtr model = loadModel(samplePath(file.name));
        EXPECT_EQ(model->mesh.positions.size(), file.vertices) << file.name;
        EXPECT_EQ(model->mesh.faceCount(), file.faces) << file.name;
        EXPECT_EQ(model->mesh.parts.size(), file.parts) << file.name;
    }
}

TEST(LoadModel, RealFbxFilesMatchTheirObjTwinsVertexForVertex)
{
    if (samplePath("SOURCES.tsv").isEmpty())
        GTEST_SKIP();
    const ModelPtr fbx = loadModel(samplePath("fbx/zbrush_polygroup_mess_7500_binary.fbx"));
    const ModelPtr obj = loadModel(samplePath("obj/zbrush_polygroup_mess.obj"));
    for (size_t i = 0; i < obj->mesh.positions.size(); ++i)
        ASSERT_TRUE(near(fbx->mesh.positions.at(i), obj->mesh.positions[i], 1e-5f)) << i;
    const ModelPtr mirrored = loadModel(samplePath("fbx/blender_340_mirrored_normals_7400_binary.fbx"));
    const ModelPtr twin = loadModel(samplePath("obj/blender_340_mirrored_normals.obj"));
    EXPECT_TRUE(near(mirrored->bounds.min, twin->bounds.min, 1e-4f));
    EXPECT_NEAR(signedVolume(*mirrored), signedVolume(*twin), 0.01);
    EXPECT_GT(signedVolume(*mirrored), 0);
}

}  // namespace
}  // namespace claylight::test
