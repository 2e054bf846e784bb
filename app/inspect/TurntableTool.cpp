#include "app/inspect/InspectTools.h"
#include "app/window/SavePath.h"
#include "render/gl/picture/Turntable.h"
#include "widgets/look/PictureDialog.h"
#include "widgets/viewport/Navigator.h"
#include "widgets/viewport/Viewport.h"

#include "render/io/film/Film.h"
#include "widgets/PlainText.h"

#include <QAction>
#include <QElapsedTimer>
#include <QLabel>
#include <QMainWindow>
#include <QSpinBox>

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
        workbench.addTool(ToolPlace::View, spin, Icon::Spin);
        connect(spin, &QAction::toggled, this, [this](bool on) {
            m_clock.start();
            on ? m_timer.start(16) : m_timer.stop();
        });
        connect(&m_timer, &QTimer::timeout, this, &TurntableTool::turn);
        QAction* save = workbench.addAction(
            Place::FileSave, {tr("Export T&urntable…"), tr("Save one whole turn as a GIF, an MP4 or numbered pictures"),
                              tr("Ctrl+Shift+P")});
        connect(workbench.needScene(save), &QAction::triggered, this, &TurntableTool::ask);
    }

private:
    void ask()
    {
        auto* dialog =
            new PictureDialog(m_workbench.viewport().shot(), PictureDialog::Kind::Turntable, &m_workbench.window());
        auto* rate = new QSpinBox;
        rate->setRange(1, highestFilmRate);
        rate->setValue(Turntable().framesPerSecond);
        describeControl(rate, tr("Frames a second"), tr("How fast a GIF or an MP4 plays"));
        dialog->addRow(tr("Per second"), rate);
        if (const QString why = whyFilmCannotBeWritten(FilmFormat::Mp4); !why.isEmpty()) {
            QLabel* hint = hintLabel(asSentence(why));
            hint->setWordWrap(true);
            dialog->addRow({}, hint);
        }
        connect(dialog, &PictureDialog::saveRequested, this,
                [this, rate](const Shot& shot, int frames) { exportFrames(shot, frames, rate->value()); });
        dialog->open();
    }

    void turn()
    {
        const Orbit& orbit = m_workbench.viewport().camera().orbit;
        const float turned = degreesPerSecond * float(std::min<qint64>(m_clock.restart(), 250)) / 1000;
        m_workbench.navigator().lookFrom({std::remainder(orbit.yaw - turned, 360.0f), orbit.pitch, orbit.roll});
    }

    void exportFrames(const Shot& shot, int frames, int rate)
    {
        QStringList films{tr("GIF, one looping film (*.gif)")};
        if (whyFilmCannotBeWritten(FilmFormat::Mp4).isEmpty())
            films << tr("MP4, one film (*.mp4)");
        const Turntable turntable{askPicturePath(m_workbench, tr("Export Turntable"), shot, films), frames,
                                  defaultAntialias, rate};
        const bool isFilm = filmFormatOf(turntable.path).has_value();
        if (turntable.path.isEmpty() || !confirmReplacing(m_workbench, turntableFiles(turntable)))
            return;
        const auto work = [shot, turntable](const Progress& progress) {
            PictureRenderer renderer(progress);
            writeTurntable(renderer, shot, turntable, progress);
        };
        if (const QStringList warnings = filmWarnings(shot.look, turntable.path); !warnings.isEmpty())
            m_workbench.showError(asSentence(warnings.first()));
        const QString done =
            isFilm ? tr("Saved %1").arg(turntable.path)
                   : tr("Saved %1 frames, from %2").arg(QString::number(frames), turntableFramePath(turntable.path, 0));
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
