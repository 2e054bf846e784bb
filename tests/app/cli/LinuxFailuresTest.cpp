#include "render/io/mesh/LoadModel.h"
#include "tests/support/Files.h"
#include "tests/support/Folder.h"
#include "tests/support/Window.h"

#include <QDateTime>
#include <QDir>
#include <QProcess>

#include <csignal>

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <linux/securebits.h>
#include <sys/inotify.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace claylight::test {
namespace {

constexpr int stillRoot = 77;

/// Root may write anywhere, unless the program starts without root's privileges.
void giveUpRoot()
{
    if (geteuid() == 0 && prctl(PR_SET_SECUREBITS, SECBIT_NOROOT) != 0)
        _exit(stillRoot);
}

/// As a network drive takes every write, and says only at the end that it is full.
void failEverySync()
{
    std::array<sock_filter, 5> rules{
        {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
         BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_fsync, 2, 0), BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_fdatasync, 1, 0),
         BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW), BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSPC)}};
    const sock_fprog filter{rules.size(), rules.data()};
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter);
}

class LinuxFailures : public ArtistsFolder {
protected:
    void start(const QString& command, const QString& program = programPath())
    {
        process.setWorkingDirectory(folder.path());
        environment.insert("TMPDIR", temporary.path());
        environment.insert("LC_ALL", "C.UTF-8");
        process.setProcessEnvironment(environment);
        process.start(program, command.split(' '));
    }
    Outcome finish()
    {
        const bool ended = process.waitForFinished(60'000) && process.exitStatus() == QProcess::NormalExit;
        return {ended ? process.exitCode() : -1, {}, process.readAllStandardError().toStdString()};
    }
    /// `prepare` runs in the child, just before the program.
    Outcome runPrepared(const QString& command, const std::function<void()>& prepare)
    {
        process.setChildProcessModifier(prepare);
        start(command);
        return finish();
    }
    void expectEachWriteToFail(const std::function<void()>& prepare, const std::string& cause)
    {
        for (const QString& suffix : QStringList{"ply", "obj", "glb", "fbx", "3mf", "claylight"}) {
            folder.write("out." + suffix, "earlier");
            const auto before = contentsOfFolder(folder.path());
            const Outcome outcome = runPrepared("bake sample:blob:2000 --overwrite -o out." + suffix, prepare);
            EXPECT_EQ(outcome.status, 1) << suffix.toStdString();
            EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("out." + suffix.toStdString()),
                                                    HasSubstr("cannot be written: " + cause)));
            EXPECT_TRUE(contentsOfFolder(folder.path()) == before) << suffix.toStdString();
            EXPECT_TRUE(QDir(temporary.path()).isEmpty());
        }
    }

    Scratch temporary;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    QProcess process;
};

TEST_F(LinuxFailures, AWritePastTheSizeLimitNamesItsCauseAndChangesNothing)
{
    const auto limit = [] {
        const rlimit both{4000, 4000};
        setrlimit(RLIMIT_FSIZE, &both);
    };
    expectEachWriteToFail(limit, "File too large");
    for (const QString& film : QStringList{"a.mp4", "a.gif"}) {
        folder.write(film, "earlier");
        const Outcome outcome = runPrepared("render sample:knot --size 300x300 --turntable 14 -o " + film, limit);
        EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr(film.toStdString()), HasSubstr("File too large")));
        EXPECT_EQ(read(film), "earlier");
    }
}

TEST_F(LinuxFailures, SoDoesOneThatFailsOnlyAsItReachesTheDisk)
{
    expectEachWriteToFail(failEverySync, "No space left");
}

TEST_F(LinuxFailures, AReadOnlyFolderLeavesTheEarlierFileWhole)
{
    folder.write("out.ply", "earlier");
    QFile::setPermissions(folder.path(), QFile::ReadOwner | QFile::ExeOwner);
    const Outcome outcome = runPrepared("convert sample:knot -o out.ply", giveUpRoot);
    QFile::setPermissions(folder.path(), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    if (outcome.status == stillRoot)
        GTEST_SKIP() << "root's privileges cannot be given up here";
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("out.ply: cannot be written"));
    EXPECT_EQ(read("out.ply"), "earlier");
}

TEST_F(LinuxFailures, AStaleLockThatMayNotBeWrittenDoesNotHoldUpASave)
{
    QFile lock(folder.write("a.claylight.lock", "4000000\nclaylight\nanother-machine\n"));
    ASSERT_TRUE(lock.open(QIODevice::Append));
    lock.setFileTime(QDateTime::currentDateTime().addDays(-1), QFile::FileModificationTime);
    lock.setPermissions(QFile::ReadOwner);
    const Outcome outcome = runPrepared("convert new.obj -o a.claylight", giveUpRoot);
    if (outcome.status == stillRoot)
        GTEST_SKIP() << "root's privileges cannot be given up here";
    EXPECT_EQ(outcome.status, 0);
    EXPECT_FALSE(lock.exists());
}

TEST_F(LinuxFailures, AFilmThatIsToldToEndOrIsKilledLeavesTheEarlierOne)
{
    folder.write("a.mp4", "earlier");
    const auto before = contentsOfFolder(folder.path());
    for (const int number : {SIGTERM, SIGKILL}) {
        start("render new.obj --turntable 3000 --size 64x64 -o a.mp4");
        ASSERT_TRUE(eventually([&] { return !contentsOfFolder(temporary.path()).isEmpty(); }));
        kill(pid_t(process.processId()), number);
        EXPECT_EQ(finish().status, -1);
        EXPECT_TRUE(contentsOfFolder(folder.path()) == before);
        EXPECT_EQ(QDir(temporary.path()).isEmpty(), number == SIGTERM);
    }
}

TEST_F(LinuxFailures, FfmpegIsFoundBesideTheProgramAndAskedToTagTheFrames)
{
    const Scratch beside;
    ASSERT_TRUE(QFile::copy(programPath(), beside.path("claylight")));
    const QString ffmpeg = beside.write("ffmpeg", R"(#!/bin/sh
        /bin/cat >/dev/null; echo "$@" >"$0.words"; printf '\0\0\0\10moov' >film.mp4)");
    QFile::setPermissions(ffmpeg, QFile::ReadOwner | QFile::ExeOwner);
    environment.insert("PATH", temporary.path());
    start("render new.obj --turntable 2 --size 8x8 -o a.mp4", beside.path("claylight"));
    const Outcome outcome = finish();
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, testing::Not(HasSubstr("QCoreApplication")));
    EXPECT_THAT(readFile(ffmpeg + ".words").toStdString(), HasSubstr("setparams=colorspace=bt709"));
}

TEST_F(LinuxFailures, AProjectThatIsSavedThroughALinkOpensWhereItIs)
{
    ASSERT_EQ(run("bake new.obj -o real.claylight").status, 0);
    QDir(folder.path()).mkpath("a/b");
    ASSERT_TRUE(QFile::link("../../real.claylight", folder.path("a/b/link.claylight")));
    ASSERT_EQ(run("bake a/b/link.claylight --mode curvature --overwrite -o a/b/link.claylight").status, 0);
    EXPECT_EQ(QDir(folder.path("a/b")).entryList(QDir::AllEntries | QDir::NoDotAndDotDot),
              QStringList{"link.claylight"});
    for (const char* name : {"real.claylight", "a/b/link.claylight"}) {
        const Outcome outcome = run(QString("info ") + name);
        EXPECT_THAT(outcome.out, HasSubstr("Curvature")) << name;
        EXPECT_EQ(outcome.err, "");
    }
}

TEST_F(LinuxFailures, SoDoOneInALinkedFolderAndAnObjWithItsMaterials)
{
    QDir(folder.path()).mkpath("deep/down");
    ASSERT_TRUE(QFile::link("deep/down", folder.path("short")));
    ASSERT_EQ(run("convert new.obj -o short/a.claylight").status, 0);
    for (const char* name : {"short/a.claylight", "deep/down/a.claylight"})
        EXPECT_EQ(run(QString("info ") + name).err, "") << name;

    ASSERT_EQ(run("convert scan.obj -o deep/head.obj").status, 0);
    ASSERT_TRUE(QFile::link("deep/head.obj", folder.path("current.obj")));
    ASSERT_EQ(run("convert new.obj -o current.obj").status, 0);
    for (const char* name : {"current.obj", "deep/head.obj"})
        EXPECT_EQ(loadModel(folder.path(name))->mesh.materials.at(0).color, glm::vec3(0, 1, 0)) << name;
}

TEST_F(LinuxFailures, AProjectThatAnEarlierVersionSavedThroughALinkStillOpensThere)
{
    ASSERT_EQ(run("bake new.obj -o link.claylight").status, 0);
    QDir(folder.path()).mkdir("elsewhere");
    ASSERT_TRUE(QFile::rename(folder.path("link.claylight"), folder.path("elsewhere/real.claylight")));
    ASSERT_TRUE(QFile::link("elsewhere/real.claylight", folder.path("link.claylight")));
    const Outcome outcome = run("info link.claylight");
    EXPECT_THAT(outcome.out, HasSubstr("Occlusion"));
    EXPECT_EQ(outcome.err, "");
}

TEST_F(LinuxFailures, OurOwnMtlIsFoundWhateverItsNameHolds)
{
    for (const QString& name : QStringList{"6\"bust.obj", "a\\b.obj"}) {
        ASSERT_EQ(run("convert new.obj -o " + name).status, 0);
        EXPECT_EQ(warningsOf(*loadModel(folder.path(name))), "");
    }
}

TEST_F(LinuxFailures, AFolderIsListedOnceHoweverManyTexturesAreMissing)
{
    QByteArray materials = "newmtl skin\n";
    for (int i = 0; i < 60; ++i)
        materials += "map_Bump missing" + QByteArray::number(i) + ".png\n";
    folder.write("scan.mtl", materials);
    const int watch = inotify_init1(IN_NONBLOCK);
    // With the closings, since equal events in a row are counted as one.
    ASSERT_GE(inotify_add_watch(watch, qPrintable(folder.path()), IN_OPEN | IN_CLOSE_NOWRITE), 0);
    loadModel(folder.path("scan.obj"));
    int listings = 0;
    alignas(inotify_event) std::array<char, 65536> events{};
    const ssize_t size = ::read(watch, events.data(), events.size());
    for (ssize_t at = 0; at < size;) {
        const auto& event = *reinterpret_cast<const inotify_event*>(events.data() + at);
        listings += event.mask == (IN_OPEN | IN_ISDIR);
        at += ssize_t(sizeof(event) + event.len);
    }
    close(watch);
    EXPECT_EQ(listings, 1);
}

}  // namespace
}  // namespace claylight::test
