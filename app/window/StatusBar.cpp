#include "app/Workbench.h"
#include "app/window/Features.h"
#include "widgets/PlainText.h"
#include "widgets/controls/FractionBar.h"
#include "widgets/controls/Icons.h"
#include "widgets/viewport/Viewport.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QMainWindow>
#include <QStatusBar>
#include <QTimer>
#include <QToolButton>

namespace claylight {
namespace {

/// Shows the newest job that has a title, with its progress and a cancel button. A very short job never shows.
class JobBar : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(JobBar)

public:
    explicit JobBar(Jobs& jobs)
        : m_jobs(jobs)
    {
        QToolButton* cancel = iconButton(Icon::Close, tr("Cancel"), tr("Stop this and leave everything as it was"));
        m_label->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        m_bar->setTextVisible(false);
        m_bar->setFixedSize(160, 8);
        m_bar->setAccessibleName(tr("Progress"));
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins({});
        row->addWidget(m_label);
        row->addWidget(m_bar);
        row->addWidget(cancel);
        connect(cancel, &QToolButton::clicked, this, [this] {
            if (const JobState* job = shownJob())
                job->progress.cancel();
            refresh();
        });
        connect(&m_timer, &QTimer::timeout, this, &JobBar::refresh);
        connect(&jobs, &Jobs::runningChanged, this, [this] {
            if (!shownJob())
                refresh();
            else if (!m_timer.isActive())
                m_timer.start(200);
        });
        connect(&jobs, &QObject::destroyed, &m_timer, &QTimer::stop);
    }

private:
    const JobState* shownJob() const
    {
        const JobState* newest = nullptr;
        for (const std::shared_ptr<JobState>& job : m_jobs.running()) {
            if (!job->options.title.isEmpty() && !job->progress.cancelled())
                newest = job.get();
        }
        return newest;
    }

    void refresh()
    {
        const JobState* job = shownJob();
        setVisible(job != nullptr);
        if (!job) {
            m_timer.stop();
            return;
        }
        const QString title = fontMetrics().elidedText(job->options.title, Qt::ElideMiddle, 320);
        const std::optional<double> left = job->progress.secondsLeft();
        m_label->setText(left ? tr("%1, %2 left").arg(title, describeDuration(*left)) : title);
        m_bar->setFraction(job->progress.fraction());
    }

    Jobs& m_jobs;
    QLabel* m_label = plainLabel();
    FractionBar* m_bar = new FractionBar;
    QTimer m_timer;
};

/// Explains why the picture is slow to follow. A very short wait never shows.
QLabel* waitingLabel(const Viewport& viewport)
{
    QLabel* label = plainLabel();
    label->setText(Text::tr("Preparing the view…"));
    label->hide();
    auto* delay = new QTimer(label);
    delay->setSingleShot(true);
    QObject::connect(delay, &QTimer::timeout, label, &QWidget::show);
    QObject::connect(&viewport, &Viewport::waitingChanged, label, [label, delay](bool waiting) {
        label->hide();
        waiting ? delay->start(200) : delay->stop();
    });
    return label;
}

QString describeCounts(const Scene& scene)
{
    qulonglong vertices = 0;
    qulonglong faces = 0;
    const qulonglong triangles = triangleCountOf(scene);
    for (const SceneItem& item : scene.items) {
        vertices += item.model->mesh.positions.size();
        faces += item.model->mesh.faceCount();
    }
    if (faces == 0)
        return scene.empty() ? QString() : Text::tr("%1 points").arg(groupedNumber(vertices));
    if (faces == triangles)
        return Text::tr("%1 vertices  ·  %2 triangles").arg(groupedNumber(vertices), groupedNumber(faces));
    return Text::tr("%1 vertices  ·  %2 faces  ·  %3 triangles")
        .arg(groupedNumber(vertices), groupedNumber(faces), groupedNumber(triangles));
}

}  // namespace

void addStatusBar(Workbench& workbench)
{
    Document& document = workbench.document();
    QStatusBar* bar = workbench.window().statusBar();
    auto* jobs = new JobBar(workbench.jobs());
    QToolButton* warnings = iconButton(Icon::More, Text::tr("Warnings"), Text::tr("Read what was amiss in the files"));
    warnings->setToolButtonStyle(Qt::ToolButtonTextOnly);
    warnings->setObjectName("warning");
    QLabel* counts = hintLabel();
    counts->setContentsMargins(8, 0, 8, 0);
    bar->setSizeGripEnabled(false);
    // The bar is always tall enough for a job, so that the viewport never has to resize for one.
    bar->setFixedHeight(std::max(jobs->sizeHint().height(), warnings->sizeHint().height()) + 5);
    for (QWidget* widget : std::initializer_list<QWidget*>{waitingLabel(workbench.viewport()), jobs, warnings, counts})
        bar->addPermanentWidget(widget);
    jobs->hide();
    warnings->hide();

    QObject::connect(warnings, &QToolButton::clicked, &workbench,
                     [&] { workbench.showError(document.warnings().mid(0, 12).join("\n\n")); });
    const auto follow = [&document, counts, warnings] {
        const qsizetype count = document.warnings().size();
        counts->setText(describeCounts(document.scene()));
        warnings->setText(count == 1 ? Text::tr("1 warning") : Text::tr("%1 warnings").arg(count));
        warnings->setVisible(count > 0);
    };
    QObject::connect(&document, &Document::sceneChanged, bar, follow);
    QObject::connect(&document, &Document::sourceChanged, bar, follow);
}

}  // namespace claylight
