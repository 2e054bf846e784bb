#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QDateTime>
#include <QProcess>

namespace claylight::test {
namespace {

using testing::EndsWith;

/// A small project that has passed once, in a mirror of its own, with the tools that .ci/run uses.
class WarmChecks : public testing::Test {
protected:
    void SetUp() override
    {
        write("CMakeLists.txt",
              "cmake_minimum_required(VERSION 3.25)\nproject(A CXX)\n"
              "set(CMAKE_EXPORT_COMPILE_COMMANDS ON)\nfile(GLOB all app/*.cpp)\nadd_executable(a ${all})\n");
        write(".clang-tidy", "Checks: '-*,modernize-use-nullptr'\nWarningsAsErrors: '*'\nHeaderFilterRegex: '.*'\n");
        write("app/one.h", "int one();\n");
        write("app/one.cpp", "int one() { return 1; }\n");
        write("app/main.cpp", "#include \"one.h\"\nint main() { return one() - 1; }\n");
        ASSERT_THAT(check(), EndsWith("2 of 2 files checked, 0 with findings\npassed"));
    }

    /// Dated long ago, so that only its content can tell that it has changed.
    void write(const QString& name, const QByteArray& bytes) const
    {
        QFile file(scratch.write("clone/" + name, bytes));
        ASSERT_TRUE(file.open(QIODevice::Append));
        file.setFileTime(QDateTime::fromSecsSinceEpoch(1'000'000), QFile::FileModificationTime);
    }

    std::string run(const QString& script) const
    {
        QProcess process;
        process.setWorkingDirectory(scratch.path("clone"));
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.start("env", {"CLAYLIGHT_CHECKS_CACHE=" + scratch.path("cache"), fixturePath("../../tools/in-mirror"),
                              "bash", "-ec", script, fixturePath("../../tools/tidy")});
        process.waitForFinished(-1);
        return process.readAll().toStdString() + (process.exitCode() == 0 ? "passed" : "failed");
    }

    std::string check() const { return run("cmake -G Ninja -B build; ninja -C build; build/a; \"$0\" build"); }

    Scratch scratch;
};

TEST_F(WarmChecks, DoOnlyWhatHasChanged)
{
    EXPECT_THAT(check(), EndsWith("no work to do.\nclang-tidy: 0 of 2 files checked, 0 with findings\npassed"));
    write("app/one.cpp", "int one() { return 2 - 1; }\n");
    EXPECT_THAT(check(), EndsWith("1 of 2 files checked, 0 with findings\npassed"));
}

TEST_F(WarmChecks, FindABrokenHeaderAndKeepNoFinding)
{
    write("app/one.h", "int one(;;\n");
    EXPECT_THAT(check(), testing::AllOf(HasSubstr("one.h:1"), EndsWith("failed")));
    write("app/one.h", "int one();\ninline int* none() { return 0; }\n");
    for (int again = 0; again < 2; ++again)
        EXPECT_THAT(check(), testing::AllOf(HasSubstr("modernize-use-nullptr"), EndsWith("failed")));
}

TEST_F(WarmChecks, NoticeADeletedFile)
{
    ASSERT_TRUE(QFile::remove(scratch.path("clone/app/one.cpp")));
    EXPECT_THAT(check(), testing::AllOf(HasSubstr("undefined"), EndsWith("failed")));
    ASSERT_TRUE(QFile::remove(scratch.path("clone/app/one.h")));
    EXPECT_THAT(run("\"$0\" build"), testing::AllOf(HasSubstr("'one.h' file not found"), EndsWith("failed")));
}

TEST_F(WarmChecks, FollowAChangedConfiguration)
{
    write(".clang-tidy", "Checks: '-*,modernize-use-trailing-return-type'\nWarningsAsErrors: '*'\n");
    EXPECT_THAT(check(), EndsWith("2 of 2 files checked, 2 with findings\nfailed"));
}

TEST_F(WarmChecks, BuildAfreshAfterALibraryIsUpgraded)
{
    scratch.write("cache/packages", "libglm-dev 0.0\n");
    EXPECT_THAT(check(), EndsWith("2 of 2 files checked, 0 with findings\npassed"));
}

TEST_F(WarmChecks, SeeTheSamplesThatAreBesideTheClone)
{
    scratch.write("shared/a", "here ");
    EXPECT_EQ(run("cat ../shared/a"), "here passed");
}

}  // namespace
}  // namespace claylight::test
