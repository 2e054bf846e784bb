#include "render/gl/OffscreenContext.h"
#include "render/gl/Program.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QDir>
#include <QProcess>

namespace claylight::test {
namespace {

/// Every constant of any shader, with the least and the most that it is given.
struct ConstantRange {
    const char* name;
    int least;
    int most;
};

constexpr std::array<ConstantRange, 15> constants{{{"antialias", 1, 8},
                                                   {"flatShading", 0, 1},
                                                   {"hasColors", 0, 1},
                                                   {"hasEffects", 0, 1},
                                                   {"hasMarks", 0, 1},
                                                   {"hasSection", 0, 1},
                                                   {"layers", 0, 2},
                                                   {"lookup", -1, 2},
                                                   {"needsDepth", 0, 1},
                                                   {"stroked", 0, 1},
                                                   {"surface", 0, 2},
                                                   {"taps", 1, 2},
                                                   {"transparent", 0, 1},
                                                   {"vertexLookup", -1, 2},
                                                   {"wireTaps", 0, 4}}};

/// What Khronos's reference compiler has against these files as one program; empty if nothing.
std::string complaintsAbout(const QStringList& files, int ConstantRange::*value, const QByteArray& more = {})
{
    QByteArray prelude;
    for (const ConstantRange& constant : constants)
        prelude += QString("const int %1 = %2;\n").arg(constant.name).arg(constant.*value).toLatin1();
    const Scratch scratch;
    QStringList arguments{"-l"};
    for (const QString& file : files)
        arguments << scratch.write(file, shaderText(file, prelude) + more);
    QProcess validator;
    validator.start("glslangValidator", arguments);
    if (!validator.waitForFinished(-1))
        return "glslangValidator is missing; it is in Debian's glslang-tools";
    const std::string said = validator.readAllStandardOutput().toStdString();
    return validator.exitCode() != 0 || said.find("WARNING") != std::string::npos ? "refused: " + said : "";
}

TEST(Shaders, EachIsStandardGlsl)
{
    const QDir folder(":/shaders");
    QStringList unused = folder.entryList({"*.vert", "*.geom"});
    ASSERT_FALSE(unused.isEmpty());
    for (const QString& fragment : folder.entryList({"*.frag"})) {
        const QString stem = fragment.section('.', 0, 0);
        QStringList files{folder.exists(stem + ".vert") ? stem + ".vert" : "screen.vert", fragment};
        if (folder.exists(stem + ".geom"))
            files << stem + ".geom";
        EXPECT_EQ(complaintsAbout(files, &ConstantRange::least), "");
        EXPECT_EQ(complaintsAbout(files, &ConstantRange::most), "");
        unused.removeIf([&](const QString& file) { return files.contains(file); });
    }
    EXPECT_THAT(unused, testing::IsEmpty());
}

TEST(Shaders, TheValidatorRefusesWhatIsNewerThanVersion330)
{
    EXPECT_THAT(complaintsAbout({"screen.vert"}, &ConstantRange::least, "uint bits = packHalf2x16(vec2(1.0));"),
                HasSubstr("packHalf2x16"));
}

TEST(GlDebug, AMisuseEndsTheTest)
{
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const auto misuse = [] {
        const OffscreenContext context;
        gl().glEnable(GL_TRIANGLES);
    };
    EXPECT_DEATH(misuse(), "OpenGL: .*GL_INVALID_ENUM");
}

}  // namespace
}  // namespace claylight::test
