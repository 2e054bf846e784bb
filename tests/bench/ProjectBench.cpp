// Bakes light into each mesh named in the real main window, and prints what 200 mixer edits add to the process, and how
// long the project takes to save and to open. A plain write of as many bytes to the same disk stands beside the save.

#include "app/Identity.h"
#include "app/MainWindow.h"
#include "app/bake/LayerBaker.h"
#include "app/cli/Session.h"
#include "app/project/Recovery.h"
#include "render/gl/OffscreenContext.h"
#include "render/io/AtomicFile.h"
#include "tests/bench/Waiting.h"
#include "tests/support/Projects.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QDir>
#include <QElapsedTimer>
#include <QTemporaryDir>

#include <cstdio>
#include <fstream>

namespace claylight {
namespace {

constexpr int mixerEdits = 200;
constexpr double mostAddedMegabytes = 300;

double residentMegabytes()
{
    std::ifstream status("/proc/self/status");
    std::string word;
    double kibibytes = 0;
    while (status >> word && word != "VmRSS:") {
    }
    status >> kibibytes;
    return kibibytes * 1024 / 1e6;
}

double secondsOf(const std::function<void()>& work)
{
    QElapsedTimer clock;
    clock.start();
    work();
    return double(clock.elapsed()) / 1000;
}

void writePlainly(const QString& path, qint64 bytes)
{
    const QByteArray block(4 << 20, 'x');
    AtomicFile file(path);
    for (; bytes > 0; bytes -= block.size())
        file.write(block);
    file.commit();
}

class ProjectMeter {
public:
    explicit ProjectMeter(const QString& mesh)
    {
        std::printf("%s\n", qPrintable(mesh));
        m_window.show();
        Q_EMIT m_workbench.openRequested({mesh});
        settle();
    }

    void bake()
    {
        LayerPlan plan;
        plan.id = newLayerId();
        plan.settings.mode = BakeMode::Illumination;
        plan.lighting = test::skyAndSun();
        m_workbench.findChild<LayerBaker*>()->add(plan);
        runUntil([this] { return !m_document.project().layers.empty(); });
        const double copied = secondsOf([this] { runUntil([this] { return hasCopyOfBake(); }); });
        std::printf("  from the bake's end until a crash cannot lose it: %.1f s\n", copied);
        settle();
    }

    /// Each edit is an undo step of its own, and its colours reach the viewport before the next.
    void mix()
    {
        const double before = residentMegabytes();
        double most = before;
        for (int edit = 1; edit <= mixerEdits; ++edit) {
            m_document.edit("Mix", [&](Project& project) {
                project.layers[0].mix.groups = {{}, {.strength = 1 + float(edit) / mixerEdits}};
            });
            runUntil([this] { return !m_document.mixer().isMixing(); });
            most = std::max(most, residentMegabytes());
        }
        settle();
        const double added = residentMegabytes() - before;
        std::printf("  %d mixer edits add %.0f MB to %.0f MB, and at most %.0f MB meanwhile   target: %s\n",
                    m_document.undoStack().count(), added, before, most - before,
                    added < mostAddedMegabytes ? "met" : "MISSED");
    }

    void saveAndOpen()
    {
        const QString path = m_folder.filePath("bench.claylight");
        const auto save = [&] { saveProject(path, m_document.project()); };
        const double first = secondsOf(save);
        const double again = secondsOf(save);
        qint64 bytes = 0;
        for (const QFileInfo& file : QDir(path + "-data").entryInfoList(QDir::Files))
            bytes += file.size();
        const double plain = secondsOf([&] { writePlainly(m_folder.filePath("plain"), bytes); });
        const double opened = secondsOf([&] { coloredScene(openFiles({path}).project); });
        std::printf("  saving %.0f MB: %.2f s (a plain write %.2f s), again %.2f s; opening %.2f s\n",
                    double(bytes) / 1e6, first, plain, again, opened);
    }

private:
    bool hasCopyOfBake() const
    {
        const QDir root(Recovery::root());
        return std::ranges::any_of(root.entryList(QDir::Dirs | QDir::NoDotAndDotDot), [&](const QString& folder) {
            QFile copy(root.filePath(folder + "/work.claylight"));
            return copy.open(QIODevice::ReadOnly)
                   && copy.readAll().contains(m_document.project().layers[0].key.toLatin1());
        });
    }

    void settle()
    {
        runUntil([this] { return m_workbench.jobs().running().empty() && m_workbench.viewport().isSettled(); });
    }

    /// The usual folder for temporary files may be in memory.
    QTemporaryDir m_folder{QCoreApplication::applicationDirPath() + "/bench-XXXXXX"};
    MainWindow m_window;
    Workbench& m_workbench = m_window.workbench();
    Document& m_document = m_workbench.document();
};

}  // namespace
}  // namespace claylight

int main(int argc, char** argv)
{
    claylight::setApplicationIdentity();
    QSurfaceFormat::setDefaultFormat(claylight::glFormat());
    const auto session = claylight::startSession(claylight::SessionKind::Window);
    for (int i = 1; i < argc; ++i) {
        claylight::ProjectMeter meter(QString::fromLocal8Bit(argv[i]));
        meter.bake();
        meter.mix();
        meter.saveAndOpen();
    }
}
