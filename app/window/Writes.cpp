#include "app/window/Writes.h"

#include "app/Workbench.h"

#include <QEventLoop>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>
#include <QTimer>

namespace claylight {
namespace {

QStringList writesOf(const Jobs& jobs)
{
    QStringList titles;
    for (const std::shared_ptr<JobState>& job : jobs.running()) {
        if (job->options.mustFinish)
            titles << job->options.title;
    }
    return titles;
}

}  // namespace

bool awaitWrites(Workbench& workbench, Impatience impatience)
{
    const Jobs& jobs = workbench.jobs();
    if (writesOf(jobs).isEmpty())
        return true;
    QMessageBox box(QMessageBox::Information, Text::tr("Still Writing"),
                    Text::tr("Waiting for this to finish:\n\n%1").arg(writesOf(jobs).join('\n')), QMessageBox::Cancel,
                    &workbench.window());
    box.setTextFormat(Qt::PlainText);
    const QPushButton* quit = impatience == Impatience::CancelOrQuit
                                  ? box.addButton(Text::tr("Quit Without It"), QMessageBox::DestructiveRole)
                                  : nullptr;
    QEventLoop moment;
    bool failed = false;
    QObject::connect(&jobs, &Jobs::failed, &box, [&] { failed = true; });
    // Queued, so that the job's result has been delivered, and a job that follows it has begun.
    const auto check = [&] {
        if (writesOf(jobs).isEmpty()) {
            moment.quit();
            box.accept();
        }
    };
    QObject::connect(&jobs, &Jobs::runningChanged, &box, check, Qt::QueuedConnection);
    // A very short write shows no box.
    QTimer::singleShot(300, &moment, &QEventLoop::quit);
    moment.exec(QEventLoop::ExcludeUserInputEvents);
    if (!writesOf(jobs).isEmpty())
        box.exec();
    return (quit && box.clickedButton() == quit) || (writesOf(jobs).isEmpty() && !failed && !box.clickedButton());
}

}  // namespace claylight
