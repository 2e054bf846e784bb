// Times the whole command `claylight library list --json` on a folder of distinct 512 px PNG matcaps: cold, with no
// index or thumbnails, and then warm. Before that, how soon the window shows the folder. Usage: LibraryBench [COUNT]

#include "app/Identity.h"
#include "app/MainWindow.h"
#include "app/cli/Session.h"
#include "render/base/Parallel.h"
#include "tests/bench/Waiting.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Program.h"
#include "widgets/library/LibraryBrowser.h"
#include "widgets/library/LibraryGrid.h"
#include "widgets/library/ThumbnailLoader.h"

#include <QCoreApplication>
#include <QDir>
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

void timeWindow(const QString& folder)
{
    using namespace claylight;
    MainWindow window;
    window.show();
    auto& browser = *window.findChild<LibraryBrowser*>();
    const LibraryModel& model = browser.model();
    const LibraryGrid& grid = browser.grid();
    int shown = 0;
    const auto isScreenFull = [&] {
        for (shown = 0; shown < model.rowCount() && grid.visualRect(model.index(shown)).top() < grid.height();
             ++shown) {
            if (!grid.thumbnails().picture(model.item(shown)))
                return false;
        }
        return shown > 0;
    };
    runUntil([&] { return isScreenFull() && model.snapshot().unread == 0; });
    QElapsedTimer clock;
    clock.start();
    Q_EMIT browser.pathsGiven({folder});
    runUntil([&] { return !model.query().folder.isEmpty() && isScreenFull(); });
    std::printf("the window: all %d on screen after %.2f s", shown, double(clock.elapsed()) / 1000);
    runUntil([&] { return model.snapshot().unread == 0; });
    std::printf(", and the rest indexed after %.1f s\n", double(clock.elapsed()) / 1000);
}

}  // namespace

int main(int argc, char** argv)
{
    claylight::setApplicationIdentity();
    const auto session = claylight::startSession(claylight::SessionKind::Window);
    const int count = argc > 1 ? QByteArray(argv[1]).toInt() : 2000;
    const Scratch scratch;
    qputenv("XDG_DATA_HOME", scratch.path("data").toUtf8());
    qputenv("XDG_CONFIG_HOME", scratch.path("config").toUtf8());
    qputenv("XDG_CACHE_HOME", scratch.path("cache").toUtf8());
    claylight::parallelBlocks(size_t(count), 1, [&](size_t place, size_t) {
        const int i = int(place);
        const QColor color = QColor::fromHsv(i * 37 % 360, 60 + i * 11 % 191, 90 + i * 7 % 163);
        scratch.write(QString("matcaps/%1/%2.png").arg(i % 20).arg(i), ballPng(color, 512, i));
    });
    timeWindow(scratch.path("matcaps"));
    QDir(scratch.path("cache")).removeRecursively();

    const double cold = secondsToList(count);
    std::array<double, 5> warm{};
    for (double& seconds : warm)
        seconds = secondsToList(count);
    std::ranges::sort(warm);
    std::printf("library list, %d matcaps: cold %.2f s, warm %.3f s (median of %zu)\n", count, cold,
                warm[warm.size() / 2], warm.size());
}
