#include "tests/support/Checks.h"
#include "tests/support/Paths.h"
#include "tests/support/Program.h"

#include <QDir>
#include <QImage>
#include <QScopeGuard>

namespace claylight::test {
namespace {

/// For the programs that a test starts.
auto withVariable(const char* name, const QByteArray& value)
{
    const QByteArray before = qgetenv(name);
    qputenv(name, value);
    return qScopeGuard([name, before] { before.isNull() ? qunsetenv(name) : qputenv(name, before); });
}

auto withoutEgl()
{
    return withVariable("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json");
}

class NoDisplay : public testing::Test {
protected:
    Outcome render(Display display) const
    {
        return runProgram({"render", "sample:blob:5000", "-o", picture, "--size", "120x90", "--wireframe"}, display);
    }

    Scratch scratch;
    QString picture = scratch.path("out.png");
    QString triangle = scratch.write("red.obj", "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3\n");
};

TEST_F(NoDisplay, RenderDrawsWhatItDoesOnADisplay)
{
    const auto software = withVariable("LIBGL_ALWAYS_SOFTWARE", "1");
    const Outcome outcome = render(Display::Absent);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.err, "");
    const QImage headless(picture);
    EXPECT_GT(qRed(headless.pixel(60, 45)), qRed(headless.pixel(0, 45)) + 30);
    const auto noEgl = withoutEgl();
    ASSERT_EQ(render(Display::Present).status, 0);
    EXPECT_EQ(QImage(picture), headless);
}

TEST_F(NoDisplay, ADisplayThatHasGoneDoesNoHarm)
{
    const auto gone = withVariable("DISPLAY", ":4321");
    EXPECT_EQ(render(Display::Present).status, 0);
}

TEST_F(NoDisplay, WithNoOpenGlAtAllEachCommandThatDrawsSaysWhatToInstall)
{
    const auto noEgl = withoutEgl();
    for (const Outcome& outcome : {render(Display::Absent), runProgram({"thumbnail", triangle, picture}),
                                   runProgram({"bake", triangle, "--method", "raster", "-o", scratch.path("a.ply")})}) {
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, HasSubstr("libegl-mesa0"));
        EXPECT_THAT(outcome.err, HasSubstr("xvfb-run"));
    }
}

using Thumbnail = NoDisplay;

TEST_F(Thumbnail, TheFileManagersCommandGivesASquareWithThePaintOnAClearBackground)
{
    const QString entry = readFile(fixturePath("../../resources/desktop/claylight.thumbnailer"));
    QStringList words = entry.section("\nExec=claylight ", 1).section('\n', 0, 0).split(' ');
    words.replaceInStrings("%s", "64").replaceInStrings("%i", triangle).replaceInStrings("%o", picture);
    ASSERT_EQ(runProgram(words).status, 0);
    const QImage image(picture);
    ASSERT_EQ(image.size(), QSize(64, 64));
    EXPECT_EQ(qAlpha(image.pixel(63, 0)), 0);
    const QColor paint = image.pixelColor(22, 40);
    EXPECT_EQ(paint.alpha(), 255);
    EXPECT_GT(paint.red(), paint.green() + 60);
    ASSERT_EQ(runProgram({"thumbnail", triangle, picture}).status, 0);
    EXPECT_EQ(QImage(picture).size(), QSize(256, 256));
}

TEST_F(Thumbnail, ADamagedVastOrSlowFileFailsByNameAndLeavesNothing)
{
    const QString cut = scratch.write("cut.ply", "ply\nformat ascii 1.0\nelement vertex 900000000\nproperty float x\n");
    const QString vast = scratch.write("vast.obj", "v 0 0 0\n");
    ASSERT_TRUE(QFile::resize(vast, qint64{3} << 30));
    const QStringList before = QDir(scratch.path()).entryList();
    for (const auto& [words, cause] : std::vector<std::pair<QStringList, std::string>>{
             {{cut}, "cut.ply: "},
             {{vast}, "vast.obj: is too large"},
             {{"sample:blob:2e7", "--timeout", "0.05"}, "took more than 0.05 s"}}) {
        const Outcome outcome = runProgram(QStringList{"thumbnail"} + words << picture);
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, HasSubstr(cause));
    }
    EXPECT_EQ(QDir(scratch.path()).entryList(), before);
}

TEST_F(Thumbnail, NeverWritesOverAMesh)
{
    const QString misnamed = scratch.write("mesh.png", readFile(triangle));
    EXPECT_EQ(runProgram({"thumbnail", misnamed, misnamed}).status, 1);
    EXPECT_EQ(runProgram({"thumbnail", misnamed, triangle}).status, 2);
    EXPECT_EQ(runProgram({"thumbnail", triangle}).status, 2);
    EXPECT_EQ(readFile(misnamed), readFile(triangle));
}

}  // namespace
}  // namespace claylight::test
