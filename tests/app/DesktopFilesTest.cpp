#include "tests/support/Checks.h"
#include "tests/support/Paths.h"
#include "tests/support/Program.h"

#include <QFileInfo>
#include <QProcess>
#include <QRegularExpression>

namespace claylight::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

/// What bash would offer after these words, the last of which is being typed.
QStringList completions(const QStringList& words)
{
    const QString script = R"(source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                              _claylight "$1" "${@: -1}" "${@: -2:1}"; printf '%s\n' "${COMPREPLY[@]}")";
    QProcess bash;
    bash.start("bash", QStringList{"-c", script, fixturePath("../../resources/desktop/completion.bash"), programPath()}
                           + words);
    bash.waitForFinished(-1);
    EXPECT_EQ(bash.readAllStandardError(), "");
    return QString(bash.readAllStandardOutput()).split('\n', Qt::SkipEmptyParts);
}

TEST(Completion, OffersCommandsOptionsChoicesAndMatcaps)
{
    EXPECT_THAT(completions({""}), testing::IsSupersetOf({"info", "render", "convert", "bake", "matcap", "library"}));
    EXPECT_THAT(completions({"matcap", ""}), testing::IsSupersetOf({"bake", "split"}));
    EXPECT_THAT(completions({"matcap", "bake", "room.obj", "--rough"}), ElementsAre("--roughness"));
    EXPECT_THAT(completions({"bake", "head.obj", "--quality", ""}), ElementsAre("draft", "good", "best"));
    EXPECT_THAT(completions({"library", "list", "--sort", "h"}), ElementsAre("hue"));
    EXPECT_THAT(completions({"render", "--matcap", "cla"}), Contains("clay"));
    EXPECT_THAT(completions({"library", "tag", "cla"}), Contains("clay"));
    EXPECT_THAT(completions({"render", "-o", ""}), IsEmpty()) << "so that bash completes a file name";
}

TEST(ManualPage, HasEveryOptionOfEveryCommand)
{
    const QString page = QString(readFile(QFileInfo(programPath()).path() + "/resources/claylight.1")).remove('\\');
    for (const QString command : {"info", "render", "convert", "bake", "matcap bake", "matcap split", "library list"}) {
        const QString section = page.section(".SS claylight " + command + '\n', 1).section("\n.SS ", 0, 0);
        const auto help = QString::fromStdString(runProgram(command.split(' ') << "--help").out);
        ASSERT_TRUE(help.contains("--help"));
        for (const QRegularExpressionMatch& option : QRegularExpression("\n  (--[-a-z]+)").globalMatch(help))
            EXPECT_THAT(section.toStdString(), HasSubstr(".TP\nfB" + option.captured(1).toStdString()));
    }
}

}  // namespace
}  // namespace claylight::test
