#include "render/gl/OffscreenContext.h"
#include "render/gl/Program.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>

namespace claylight::test {
namespace {

QStringList filesOf(const Variant& variant)
{
    QStringList files{variant.vertexFile, variant.geometryFile, variant.fragmentFile};
    files.removeAll("");
    return files;
}

/// Every combination of its switches and choices. A count only bounds a loop, and is given its least and its most.
std::vector<Variant> variantsOf(const Variant& program)
{
    std::vector<Variant> all{program};
    for (size_t i = 0; i < program.constants.size(); ++i) {
        for (Variant variant : std::exchange(all, {})) {
            Constant& constant = variant.constants[i];
            const int step = constant.valueNames.empty() ? constant.most - constant.least : 1;
            for (constant.value = constant.least; constant.value <= constant.most; constant.value += step)
                all.push_back(variant);
        }
    }
    return all;
}

/// What Khronos's reference compiler has against these files; empty if nothing.
std::string complaintsOf(const QStringList& arguments, const Scratch& folder)
{
    QProcess validator;
    validator.setWorkingDirectory(folder.path(""));
    validator.start("glslangValidator", arguments);
    if (!validator.waitForFinished(-1))
        return "glslangValidator is missing; it is in Debian's glslang-tools";
    const QStringList said =
        QString(validator.readAllStandardOutput()).split('\n').filter(QRegularExpression("ERROR|WARNING"));
    return validator.exitCode() != 0 || !said.isEmpty() ? "refused: " + said.mid(0, 5).join('\n').toStdString() : "";
}

TEST(Shaders, EveryVariantIsStandardGlsl)
{
    QStringList unused = QDir(":/shaders").entryList({"*.vert", "*.geom", "*.frag"});
    ASSERT_FALSE(unused.isEmpty());
    for (const Variant& program : everyProgram()) {
        const Scratch scratch;
        const std::vector<Variant> variants = variantsOf(program);
        QStringList written;
        const qsizetype stages = filesOf(program).size();
        for (const Variant& variant : variants) {
            for (const QString& file : filesOf(variant))
                scratch.write(written.emplace_back(QString::number(written.size()) + file),
                              shaderText(file, variant.prelude()));
        }
        for (qsizetype first = 0; first < written.size(); first += 1000)
            EXPECT_EQ(complaintsOf(written.mid(first, 1000), scratch), "") << program.fragmentFile;
        // No constant changes what passes between the stages, so two are enough to link.
        EXPECT_EQ(complaintsOf(QStringList("-l") + written.first(stages), scratch), "") << program.fragmentFile;
        EXPECT_EQ(complaintsOf(QStringList("-l") + written.last(stages), scratch), "") << program.fragmentFile;
        unused.removeIf([&](const QString& file) { return filesOf(program).contains(file); });
    }
    EXPECT_THAT(unused, testing::IsEmpty());
}

TEST(Shaders, TheValidatorRefusesWhatIsNewerThanVersion330)
{
    const Scratch scratch;
    const QString file =
        scratch.write("new.vert", shaderText("screen.vert", {}) + "uint bits = packHalf2x16(vec2(1.0));");
    EXPECT_THAT(complaintsOf({file}, scratch), HasSubstr("packHalf2x16"));
}

TEST(Shaders, OnlyOneFileReadsWhichWayAFaceLooks)
{
    for (const QFileInfo& file : QDir(":/shaders").entryInfoList())
        EXPECT_EQ(readFile(file.filePath()).contains("gl_FrontFacing"), file.fileName() == "facing.glsl")
            << qPrintable(file.fileName());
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
