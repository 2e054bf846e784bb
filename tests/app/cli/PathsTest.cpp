#include "tests/support/Paths.h"
#include "render/io/mesh/LoadModel.h"
#include "render/io/stream/Archive.h"
#include "tests/support/Checks.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Program.h"

#include <QDir>

#include <bit>

namespace claylight::test {
namespace {

/// No one code page holds these letters, and Windows' usual limit is 260.
const QString farFolder = QString("Скульптура 粘土 é 🗿 " + QString(40, 'x') + '/').repeated(6);

TEST(AwkwardPaths, AreReadBakedWrittenAndGuarded)
{
    const Scratch folder;
    const QByteArray triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    const QString input = QDir::toNativeSeparators(folder.write(farFolder + "头.obj", triangle));
    for (const char* name : {"像.ply", "像.claylight"}) {
        const QString output = folder.path(farFolder + name);
        const Outcome baked = runProgram({"bake", input, "-o", QDir::toNativeSeparators(output)});
        EXPECT_EQ(baked.status, 0) << baked.err;
        EXPECT_EQ(runProgram({"info", output}).status, 0);
    }
    const Outcome refused = runProgram({"convert", input, "-o", folder.path(farFolder + "./头.obj")});
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.err, HasSubstr("头.obj"));
    EXPECT_EQ(readFile(input), triangle);
}

TEST(AwkwardPaths, HoldMatcapsThatArePacked)
{
    const PrivateLibrary library;
    const QString matcap = library.writeBall(farFolder + "翡翠.png", Qt::green);
    const QString pack = library.scratch.path("包.zip");
    ASSERT_EQ(runProgram({"library", "add", library.folder()}).status, 0);
    const Outcome packed = runProgram({"library", "pack", "翡翠", "-o", pack});
    ASSERT_EQ(packed.status, 0) << packed.err;
    const Archive archive{ByteSource(pack)};
    ASSERT_TRUE(archive.find("翡翠.png"));
    EXPECT_EQ(archive.read(*archive.find("翡翠.png")), readFile(matcap));
}

/// A pipe in text mode would change the first two bytes of this coordinate, and end at the third.
TEST(AwkwardPaths, ReachTheImportProcessWhoseBytesComeBackUnchanged)
{
    const Scratch folder;
    const auto awkward = std::bit_cast<float>(0x411a0a0du);
    const QByteArray face = "0\n3DFACE\n8\n0\n10\n" + QByteArray::number(awkward, 'g', 9)
                            + "\n20\n0\n30\n0\n11\n1\n21\n1\n31\n0\n12\n0\n22\n1\n32\n0\n";
    const ModelPtr model =
        loadModel(folder.write(farFolder + "头.dxf", "0\nSECTION\n2\nENTITIES\n" + face + "0\nENDSEC\n0\nEOF\n"));
    ASSERT_EQ(model->mesh.positions.size(), 3u);
    EXPECT_FLOAT_EQ(model->mesh.positions[0].x, awkward);
}

}  // namespace
}  // namespace claylight::test
