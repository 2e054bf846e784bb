#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QProcess>

namespace claylight::test {
namespace {

/// Whether tools/check-layers accepts a project of this one file.
bool accepts(const QString& file, const QByteArray& line)
{
    const Scratch project;
    project.write(file, line + '\n');
    QProcess check;
    check.start(fixturePath("../../tools/check-layers"), {project.path()});
    EXPECT_TRUE(check.waitForFinished(-1));
    return check.exitCode() == 0;
}

TEST(LayerCheck, KeepsWhatDiffersBetweenSystemsInOneFolder)
{
    for (const char* line : {"#include <unistd.h>", "#include <sys/mman.h>", "#include <windows.h>", "#ifdef Q_OS_WIN",
                             "#if defined(_WIN32)", "std::aligned_alloc(16, 16);", "QFile file(\"/proc/meminfo\");"}) {
        EXPECT_TRUE(accepts("render/system/A.cpp", line)) << line;
        EXPECT_FALSE(accepts("render/io/A.cpp", line)) << line;
        EXPECT_FALSE(accepts("app/A.h", line)) << line;
    }
    EXPECT_TRUE(accepts("render/io/A.cpp", "#include <assimp/scene.h>"));
}

TEST(LayerCheck, LetsNoReaderOrWriterPassTheGuard)
{
    for (const char* line : {"file.open(QIODevice::ReadOnly);", "QSaveFile file(path);", "std::ofstream file(path);"})
        EXPECT_FALSE(accepts("render/io/A.cpp", line)) << line;
    EXPECT_TRUE(accepts("render/io/A.cpp", "openInput(file, path);"));
}

TEST(LayerCheck, LetsAFolderUseOnlyThoseBelowIt)
{
    EXPECT_TRUE(accepts("render/scene/A.cpp", "#include \"render/system/Memory.h\""));
    EXPECT_FALSE(accepts("render/system/A.cpp", "#include \"render/scene/Mesh.h\""));
    EXPECT_TRUE(accepts("render/gl/A.cpp", "#include \"render/trace/Gather.h\""));
    EXPECT_FALSE(accepts("render/bake/sampling/A.cpp", "#include \"render/gl/Gl.h\""));
    EXPECT_FALSE(accepts("render/scene/A.cpp", "#include \"render/geometry/Weld.h\""));
    EXPECT_FALSE(accepts("render/project/A.cpp", "#include \"render/export/Export.h\""));
}

}  // namespace
}  // namespace claylight::test
