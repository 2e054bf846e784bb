#include "tests/support/LibraryFixture.h"
#include "tests/support/Program.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <future>

namespace claylight::test {
namespace {

class LibraryCommand : public LibraryFixture {
protected:
    static Outcome run(const QStringList& words) { return runProgram(QStringList{"library"} + words); }
    static QJsonArray list(const QStringList& options)
    {
        return QJsonDocument::fromJson(run(QStringList{"list", "--json"} + options).out.c_str()).array();
    }
};

TEST_F(LibraryCommand, AddsTagsAndFindsWithoutChangingTheFolder)
{
    const QString path = writeBall("sub/Глина 1.png", Qt::red);
    ASSERT_EQ(run({"add", folder()}).status, 0);
    ASSERT_EQ(run({"tag", "глина 1", "Тёплый", "draft"}).status, 0);
    ASSERT_EQ(run({"untag", path, "DRAFT"}).status, 0);
    ASSERT_EQ(run({"favorite", "Глина 1.png"}).status, 0);
    const QJsonArray found = list({"--search", "ТЁПЛ"});
    ASSERT_EQ(found.size(), 1);
    EXPECT_EQ(found[0]["name"].toString(), "Глина 1");
    EXPECT_EQ(found[0]["path"].toString(), path);
    EXPECT_EQ(found[0]["layers"].toInt(), 1);
    EXPECT_EQ(found[0]["tags"].toArray(), QJsonArray{"Тёплый"});
    EXPECT_TRUE(found[0]["favorite"].toBool());
    EXPECT_THAT(run({"list", "--favorites"}).out, testing::StartsWith("* Глина 1"));
    EXPECT_EQ(QDir(folder() + "/sub").entryList(QDir::Files | QDir::Hidden).size(), 1);

    ASSERT_EQ(run({"forget", folder()}).status, 0);
    EXPECT_EQ(list({"--source", "folder"}).size(), 0);
}

TEST_F(LibraryCommand, OneBadFileFailsTheCommandButNotTheOthers)
{
    const Outcome outcome = run({"add", scratch.write("bad.png", "<html>"), writeBall("good.png", Qt::red)});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("bad.png"));
    EXPECT_EQ(list({"--source", "library"}).size(), 1);
}

TEST_F(LibraryCommand, ProcessesThatTagAtOnceLoseNothing)
{
    std::vector<std::future<Outcome>> running;
    for (const char* tag : {"t0", "t1", "t2", "t3", "t4", "t5"})
        running.push_back(std::async(std::launch::async, run, QStringList{"tag", "clay", tag}));
    for (std::future<Outcome>& outcome : running)
        EXPECT_EQ(outcome.get().status, 0);
    EXPECT_THAT(notesOf("clay").tags, testing::IsSupersetOf({"t0", "t1", "t2", "t3", "t4", "t5"}));
}

TEST_F(LibraryCommand, TellsBadUsageFromBadInput)
{
    for (const QStringList& words : std::vector<QStringList>{{}, {"dance"}, {"tag", "clay"}, {"add"}, {"list", "x"}})
        EXPECT_EQ(run(words).status, 2) << words.join(' ').toStdString();
    EXPECT_EQ(run({"tag", "nothing", "x"}).status, 1);
    EXPECT_EQ(run({"add", scratch.path("missing")}).status, 1);
    EXPECT_EQ(run({"forget", folder()}).status, 1);
}

}  // namespace
}  // namespace claylight::test
