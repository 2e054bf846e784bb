#include "render/io/image/ImageFile.h"
#include "render/matcap/MatcapFile.h"
#include "tests/support/Checks.h"
#include "tests/support/Files.h"
#include "tests/support/Looks.h"
#include "tests/support/Paths.h"
#include "tests/support/Program.h"

#include <QFileInfo>
#include <QImage>
#include <QScopeGuard>

namespace claylight::test {
namespace {

/// A cube with a colour of its own on each side: +X red, -X cyan, +Y green, -Y magenta, +Z blue, -Z yellow.
constexpr const char* cube =
    "ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\nproperty float z\n"
    "element face 6\nproperty list uchar int vertex_indices\nproperty uchar red\nproperty uchar green\nproperty uchar "
    "blue\nend_header\n"
    "0 0 0\n1 0 0\n0 1 0\n1 1 0\n0 0 1\n1 0 1\n0 1 1\n1 1 1\n"
    "4 1 3 7 5 255 0 0\n4 0 4 6 2 0 255 255\n4 2 6 7 3 0 255 0\n4 0 1 5 4 255 0 255\n4 4 5 7 6 0 0 255\n4 0 2 3 1 255 "
    "255 0\n";

class RenderCommand : public testing::Test {
protected:
    Outcome render(const QStringList& options)
    {
        return runProgram(QStringList{"render", mesh, "-o", output, "--size", "96x64"} + options, Display::Present);
    }

    QRgb middle(const QStringList& options)
    {
        const Outcome outcome = render(options);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return QImage(output).pixel(48, 32) & 0xffffff;
    }

    Scratch scratch;
    QString mesh = scratch.write("cube.ply", cube);
    QString output = scratch.path("out.png");
};

}  // namespace

TEST_F(RenderCommand, TwoLayerMatcapWithHalfDiffuseTintGivesTheKnownColour)
{
    const QString matcap = scratch.path("layers.exr");
    saveMatcapFile(matcap, *plainLook({0.2f, 0, 0}, glm::vec3(0, 0, 0.3f)).matcap);
    EXPECT_EQ(middle({"--matcap", matcap, "--diffuse-tint", "0.5", "--show", "matcap"}), qRgb(89, 0, 149) & 0xffffff);
}

TEST_F(RenderCommand, ViewsAndOrbitsShowTheSidesThatTheyName)
{
    EXPECT_EQ(middle({"--show", "colors"}), 0x0000ffu);
    EXPECT_EQ(middle({"--show", "colors", "--view", "left"}), 0x00ffffu);
    EXPECT_EQ(middle({"--show", "colors", "--view", "top", "--ortho"}), 0x00ff00u);
    EXPECT_EQ(middle({"--show", "colors", "--orbit", "80,-5"}), 0xff0000u);
    EXPECT_EQ(middle({"--show", "colors", "--up", "z"}), 0xff00ffu);
}

TEST_F(RenderCommand, FramesTheWholeSceneOnTheChosenBackground)
{
    const Outcome outcome = render({"--background", "#336699", "--orbit", "30,20"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const QImage picture(output);
    ASSERT_EQ(picture.size(), QSize(96, 64));
    for (int x = 0; x < 96; ++x) {
        EXPECT_EQ(picture.pixel(x, 0), 0xff336699);
        EXPECT_EQ(picture.pixel(x, 63), 0xff336699);
    }
    ASSERT_EQ(render({"--background", "transparent"}).status, 0);
    EXPECT_EQ(qAlpha(QImage(output).pixel(0, 0)), 0);
    EXPECT_EQ(qAlpha(QImage(output).pixel(48, 32)), 255);
}

TEST_F(RenderCommand, TurntableWritesOneWholeTurnAsNumberedFrames)
{
    ASSERT_EQ(render({"--turntable", "4", "--show", "colors"}).status, 0);
    const std::array<QRgb, 4> sides{0xff0000ff, 0xff00ffff, 0xffffff00, 0xffff0000};
    for (size_t frame = 0; frame < sides.size(); ++frame)
        EXPECT_EQ(QImage(scratch.path(QString("out_000%1.png").arg(frame + 1))).pixel(48, 32), sides[frame]);
    EXPECT_FALSE(QFileInfo::exists(scratch.path("out_0005.png")));
}

TEST_F(RenderCommand, BadUsageIsStatusTwoAndBadInputIsStatusOne)
{
    for (const QStringList& options : {QStringList{"--size", "0x4"},
                                       {"--lookup", "cube"},
                                       {"--diffuse-tint", "red"},
                                       {"--cavity", "-1"},
                                       {"--what"}})
        EXPECT_EQ(render(options).status, 2) << options.first().toStdString();
    EXPECT_EQ(runProgram({"render", mesh}).status, 2);
    EXPECT_EQ(runProgram({"rendre"}).status, 2);

    scratch.write("out.png", "earlier");
    const Outcome missing = render({scratch.path("absent.obj")});
    EXPECT_EQ(missing.status, 1);
    EXPECT_THAT(missing.err, HasSubstr("absent.obj"));
    EXPECT_EQ(readFile(output), "earlier");
    scratch.write("out.png", plainPng(pureRed));
    EXPECT_THAT(render({"--matcap", output}).err, HasSubstr("--overwrite"));
}

TEST_F(RenderCommand, WithoutADisplayItDrawsAndTheWindowNamesXvfbRun)
{
    EXPECT_EQ(runProgram({"render", mesh, "-o", output}).status, 0);
    const Outcome window = runProgram({mesh});
    EXPECT_EQ(window.status, 1);
    EXPECT_THAT(window.err, HasSubstr("xvfb-run"));
    EXPECT_THAT(runProgram({"--version"}).out, HasSubstr("claylight 1."));
    EXPECT_THAT(runProgram({"render", "--help"}).out, HasSubstr("Example:"));
}

TEST_F(RenderCommand, OpenGlThatIsTooOldGetsAPlainMessage)
{
    qputenv("MESA_GL_VERSION_OVERRIDE", "2.1");
    const auto restore = qScopeGuard([] { qunsetenv("MESA_GL_VERSION_OVERRIDE"); });
    const Outcome outcome = render({});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("needs OpenGL 3.3"));
}

}  // namespace claylight::test
