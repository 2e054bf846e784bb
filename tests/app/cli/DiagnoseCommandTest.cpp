#include "tests/support/Program.h"
#include "tests/support/Window.h"

#include <QAction>
#include <QClipboard>
#include <QDir>
#include <QGuiApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QPushButton>

namespace claylight::test {
namespace {

using testing::Not;

TEST(DiagnoseCommand, JsonNamesTheRendererAndEachCheck)
{
    const Outcome outcome = runProgram({"diagnose", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    const QJsonObject report = QJsonDocument::fromJson(outcome.out.c_str()).object();
    EXPECT_FALSE(report["renderer"].toString().isEmpty());
    EXPECT_GT(report["frame"]["ms"].toDouble(), 0);
    std::vector<std::string> passed;
    for (const auto& entry : report["checks"].toArray()) {
        const QJsonObject check = entry.toObject();
        if (check["passed"].toBool())
            passed.push_back(check["name"].toString().toStdString());
    }
    EXPECT_THAT(passed, testing::IsSupersetOf({"lookup", "srgb", "picking", "raster_gather"}));
}

TEST(DiagnoseCommand, OpenGlThatIsTooOldIsAFailedCheck)
{
    qputenv("MESA_GL_VERSION_OVERRIDE", "2.1");
    const Outcome outcome = runProgram({"diagnose"});
    qunsetenv("MESA_GL_VERSION_OVERRIDE");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, testing::AllOf(HasSubstr("System"), HasSubstr("FAILED: Claylight needs OpenGL 3.3")));
}

TEST(DiagnoseCommand, AFileIsBadUsage)
{
    EXPECT_EQ(runProgram({"diagnose", "head.obj"}).status, 2);
}

using DiagnoseWindow = WindowTest;

TEST_F(DiagnoseWindow, TheReportCanBeCopiedAndHasNoPaths)
{
    action("Check Graphics Card").trigger();
    const auto& verdict = control<QLabel>("Verdict");
    ASSERT_TRUE(eventually([&] { return !verdict.text().startsWith("Checking"); }));
    EXPECT_EQ(verdict.text().toStdString(), "This computer draws correctly.");
    control<QPushButton>("Copy").click();
    const std::string report = QGuiApplication::clipboard()->text().toStdString();
    EXPECT_THAT(report, HasSubstr("all 15 checks passed"));
    for (const QString& path : {QDir::homePath(), QCoreApplication::applicationDirPath()})
        EXPECT_THAT(report, Not(HasSubstr(path.toStdString())));
}

}  // namespace
}  // namespace claylight::test
