#include "tests/support/Meshes.h"
#include "tests/support/Program.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

#if defined(Q_OS_LINUX) && !defined(__SANITIZE_ADDRESS__)
#include <sys/resource.h>
#endif

namespace claylight::test {
namespace {

const QByteArray paintedQuad = "v 0 0 0 1 0 0\nv 2 0 0 1 0 0\nv 2 3 0 1 0 0\nv 0 3 0.1 0.5 0.5 0.5\nf 1 2 3 4\n";

#if defined(Q_OS_LINUX) && !defined(__SANITIZE_ADDRESS__)
/// `prepare` runs in the child, just before the program.
Outcome runPrepared(const QStringList& arguments, const std::function<void()>& prepare)
{
    QProcess process;
    process.setChildProcessModifier(prepare);
    process.start(programPath(), arguments);
    process.waitForFinished(60'000);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            {},
            process.readAllStandardError().toStdString()};
}

void limit(decltype(RLIMIT_CORE) resource, rlim_t value)
{
    const rlimit both{value, value};
    setrlimit(resource, &both);
}
#endif

TEST(InfoCommand, JsonHasTheCountsBoundsWarningsAndHealth)
{
    const Scratch folder;
    const Outcome outcome =
        runProgram({"info", folder.write("a.obj", "mtllib gone.mtl\n" + paintedQuad), "--json", "--check"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const QJsonObject info = QJsonDocument::fromJson(outcome.out.c_str()).object();
    const QJsonObject expected{{"vertices", 4},
                               {"faces", 1},
                               {"triangles", 2},
                               {"parts", 1},
                               {"has_colors", true},
                               {"open_edges", 4},
                               {"non_manifold_edges", 0},
                               {"degenerate_faces", 0},
                               {"flipped_faces", 0},
                               {"bounds", QJsonObject{{"min", QJsonArray{0, 0, 0}}, {"max", QJsonArray{2, 3, 0.1}}}}};
    for (const QString& key : expected.keys())
        EXPECT_TRUE(info[key] == expected[key]) << key.toStdString() << " in " << outcome.out;
    EXPECT_TRUE(info["warnings"][0].toString().contains("gone.mtl"));
    EXPECT_THAT(outcome.err, HasSubstr("gone.mtl"));
}

TEST(InfoCommand, BadInputExitsWithOneAndBadUsageWithTwo)
{
    const Scratch folder;
    const QString path = folder.write("a.obj", paintedQuad + "f 1 2 9\n");
    const Outcome damaged = runProgram({"info", path});
    EXPECT_EQ(damaged.status, 1);
    EXPECT_EQ(damaged.out, "");
    EXPECT_THAT(damaged.err, HasSubstr("a.obj: line 6: index 9"));
    EXPECT_EQ(runProgram({"info", path, "--up", "w"}).status, 2);
    EXPECT_EQ(runProgram({"info"}).status, 2);
}

#if defined(Q_OS_LINUX) && !defined(__SANITIZE_ADDRESS__)
TEST(InfoCommand, RunningOutOfMemoryIsAMessage)
{
    const Scratch folder;
    const QString path = folder.write("a.ply", "ply\nformat binary_little_endian 1.0\nelement vertex 60000000\n"
                                               "property char x\nproperty char y\nproperty char z\nend_header\n");
    ASSERT_TRUE(QFile::resize(path, 180'001'000));
    const Outcome outcome = runPrepared({"info", path}, [] { limit(RLIMIT_DATA, 600 << 20); });
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("a.ply: There is not enough memory"));
}
#endif

TEST(ConvertCommand, JoinsFilesAndTakesTheColorOptions)
{
    const Scratch folder;
    const QString input = folder.write("a.obj", paintedQuad);
    const QString output = folder.path("Out.PLY");
    ASSERT_EQ(runProgram({"convert", input, input, "-o", output, "--input-colors", "linear", "--colors", "float",
                          "--color-exposure", "2"})
                  .status,
              0);
    EXPECT_TRUE(readFile(output).contains("property float red"));
    const ModelPtr back = loadModel(output);
    EXPECT_EQ(facesOf(back->mesh), (Faces{{0, 1, 2, 3}, {4, 5, 6, 7}}));
    EXPECT_EQ(back->mesh.paint[7], glm::vec4(2, 2, 2, 1));
}

TEST(ConvertCommand, ReplacesAnInputOnlyWhenTold)
{
    const Scratch folder;
    const QString path = folder.write("a.obj", paintedQuad);
    EXPECT_NE(runProgram({"convert", path, "-o", path}).status, 0);
    EXPECT_EQ(readFile(path), paintedQuad);
    EXPECT_EQ(runProgram({"convert", path, "-o", path, "--overwrite", "--obj-colors", "mrgb"}).status, 0);
    EXPECT_TRUE(readFile(path).contains("#MRGB ffff0000"));
}

}  // namespace
}  // namespace claylight::test
