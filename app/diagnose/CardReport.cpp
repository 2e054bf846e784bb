#include "app/diagnose/CardReport.h"

#include "render/base/Text.h"
#include "render/system/Folders.h"
#include "widgets/PlainText.h"

#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QGuiApplication>
#include <QLabel>
#include <QPlainTextEdit>
#include <QProcess>
#include <QPushButton>
#include <QVBoxLayout>

namespace claylight {
namespace {

QString verdictOn(const QProcess& run)
{
    if (run.error() == QProcess::FailedToStart)
        return Text::tr("The checks could not be started.");
    if (run.exitStatus() == QProcess::CrashExit)
        return Text::tr(
            "The driver crashed during the checks. Update it; if that does not help, send this report with a bug.");
    return run.exitCode() == 0 ? Text::tr("This computer draws correctly.")
                               : Text::tr("Something is drawn wrongly. Update the driver; if that does not help, send "
                                          "this report with a bug.");
}

}  // namespace

void showCardReport(QWidget& parent)
{
    auto* dialog = new QDialog(&parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(Text::tr("Check Graphics Card"));
    QLabel* verdict = plainLabel(Text::tr("Checking…"));
    verdict->setAccessibleName(Text::tr("Verdict"));
    verdict->setWordWrap(true);
    auto* report = new QPlainTextEdit;
    describeControl(report, Text::tr("Report"), Text::tr("It has no names or paths"));
    report->setReadOnly(true);
    report->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* copy = buttons->addButton(Text::tr("&Copy"), QDialogButtonBox::ActionRole);
    describeControl(copy, Text::tr("Copy"), Text::tr("Copy the report, to paste into a bug"));
    QObject::connect(copy, &QPushButton::clicked, report,
                     [=] { QGuiApplication::clipboard()->setText(verdict->text() + '\n' + report->toPlainText()); });
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(verdict);
    column->addWidget(report);
    column->addWidget(buttons);

    auto* run = new QProcess(dialog);
    // What drivers print to standard error may hold the user's paths.
    run->setStandardErrorFile(QProcess::nullDevice());
    QObject::connect(run, &QProcess::readyReadStandardOutput, report, [=] {
        while (run->canReadLine())
            report->appendPlainText(QString::fromUtf8(run->readLine()).trimmed());
    });
    const auto conclude = [=] { verdict->setText(verdictOn(*run)); };
    QObject::connect(run, &QProcess::finished, verdict, conclude);
    QObject::connect(run, &QProcess::errorOccurred, verdict, conclude);
    QObject::connect(dialog, &QDialog::finished, run, [run] {
        run->kill();
        run->waitForFinished();
    });
    run->start(ownProgram(), {"diagnose"});
    dialog->resize(760, 520);
    dialog->show();
}

}  // namespace claylight
