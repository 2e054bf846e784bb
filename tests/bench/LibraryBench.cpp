// Times the whole command `claylight library list --json` on a folder of distinct 512 px PNG matcaps: cold, with no
// index or thumbnails, and then warm. Usage: LibraryBench [COUNT]

#include "render/scene/Parallel.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Program.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QJsonArray>
#include <QJsonDocument>

#include <cstdio>

using namespace claylight::test;

namespace {

double secondsToList(int expected)
{
    QElapsedTimer clock;
    clock.start();
    const Outcome outcome = runProgram({"library", "list", "--json", "--source", "folder"});
    const double seconds = double(clock.nsecsElapsed()) * 1e-9;
    if (QJsonDocument::fromJson(outcome.out.c_str()).array().size() != expected) {
        std::fprintf(stderr, "The list is incomplete. %s\n", outcome.err.c_str());
        std::exit(1);
    }
    return seconds;
}

}  // namespace

int main(int argc, char** argv)
{
    const QCoreApplication application(argc, argv);
    const int count = QCoreApplication::arguments().value(1, "2000").toInt();
    const Scratch scratch;
    qputenv("XDG_DATA_HOME", scratch.path("data").toUtf8());
    qputenv("XDG_CACHE_HOME", scratch.path("cache").toUtf8());
    claylight::parallelBlocks(size_t(count), 1, [&](size_t place, size_t) {
        const int i = int(place);
        const QColor color = QColor::fromHsv(i * 37 % 360, 60 + i * 11 % 191, 90 + i * 7 % 163);
        scratch.write(QString("matcaps/%1/%2.png").arg(i % 20).arg(i), ballPng(color, 512, i));
    });
    runProgram({"library", "add", scratch.path("matcaps")});

    const double cold = secondsToList(count);
    std::array<double, 5> warm{};
    for (double& seconds : warm)
        seconds = secondsToList(count);
    std::ranges::sort(warm);
    std::printf("library list, %d matcaps: cold %.2f s, warm %.3f s (median of %zu)\n", count, cold,
                warm[warm.size() / 2], warm.size());
}
