#include "app/inspect/InspectTools.h"
#include "app/window/SavePath.h"
#include "render/gl/Turntable.h"
#include "widgets/look/PictureDialog.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QElapsedTimer>
#include <QFileInfo>
#include <QMainWindow>
#include <QMessageBox>

namespace claylight {
namespace {

constexpr float degreesPerSecond = 40;

class TurntableTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(TurntableTool)

public:
    explicit TurntableTool(Workbench& workbench)
        : QObject(&workbench)
        , m_workbench(workbench)
    {
        QAction* spin =
            addToggle(workbench, Place::ViewMotion, {tr("&Spin"), tr("Turn the sculpt on a turntable"), Qt::Key_R});
        workbench.addTool(ToolPlace::View, spin);
        connect(spin, &QAction::toggled, this, [this](bool on) {
            m_clock.start();
            on ? m_timer.start(16) : m_timer.stop();
        });
        connect(&m_timer, &QTimer::timeout, this, &TurntableTool::turn);
        QAction* save =
            workbench.addAction(Place::FileSave, {tr("Export T&urntable…"),
                                                  tr("Save one whole turn as numbered pictures"), tr("Ctrl+Shift+P")});
        connect(workbench.needScene(save), &QAction::triggered, this, [this] {
            auto* dialog =
                new PictureDialog(m_workbench.viewport().shot(), PictureDialog::Kind::Turntable, &m_workbench.window());
            connect(dialog, &PictureDialog::saveRequested, this, &TurntableTool::exportFrames);
            dialog->open();
        });
    }

private:
    void turn()
    {
        const Orbit& orbit = m_workbench.viewport().camera().orbit;
        const float turned = degreesPerSecond * float(std::min<qint64>(m_clock.restart(), 250)) / 1000;
        m_workbench.navigator().lookFrom({std::remainder(orbit.yaw - turned, 360.0f), orbit.pitch});
    }

    /// The file dialog has only asked about the name without a number.
    bool mayReplaceFrames(const Turntable& turntable)
    {
        for (int frame = 0; frame < turntable.frames; ++frame) {
            const QFileInfo file(turntableFramePath(turntable.path, frame));
            if (!file.exists())
                continue;
            QMessageBox box(QMessageBox::Question, tr("Export Turntable"),
                            tr("Replace %1 and the frames after it?").arg(file.fileName()),
                            QMessageBox::Yes | QMessageBox::Cancel, &m_workbench.window());
            box.setTextFormat(Qt::PlainText);
            return box.exec() == QMessageBox::Yes;
        }
        return true;
    }

    void exportFrames(const Shot& shot, int frames)
    {
        const Turntable turntable{askPicturePath(m_workbench, tr("Export Turntable"), shot), frames};
        if (turntable.path.isEmpty() || !mayReplaceFrames(turntable))
            return;
        const auto work = [shown = shot, turntable,
                           project = m_workbench.document().project()](const Progress& progress) {
            Shot exact = shown;
            exact.scene = unshifted(shown.scene, project, progress.slice(0, 0));
            PictureRenderer renderer(progress);
            writeTurntable(renderer, exact, turntable, progress);
        };
        const QString done =
            tr("Saved %1 frames, from %2").arg(QString::number(frames), turntableFramePath(turntable.path, 0));
        m_workbench.jobs()
            .start({.title = tr("Drawing the turntable"), .mustFinish = true}, work,
                   [this, done] { m_workbench.showStatus(done); })
            .detach();
    }

    Workbench& m_workbench;
    QTimer m_timer;
    QElapsedTimer m_clock;
};

}  // namespace

void addTurntableTool(Workbench& workbench)
{
    new TurntableTool(workbench);
}

}  // namespace claylight
