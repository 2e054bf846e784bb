#include "app/cli/Console.h"

#include "render/base/Text.h"
#include "render/system/Process.h"

namespace claylight {
namespace {

/// Takes the bar off the terminal's current line.
QString clearLine()
{
    return standardErrorIsTerminal() ? "\r\x1b[K" : "";
}

}  // namespace

void printResult(const QString& text)
{
    writeText(Stream::Output, text + '\n');
}

void printWarnings(const QStringList& warnings)
{
    for (const QString& warning : warnings)
        writeText(Stream::Errors, clearLine() + Text::tr("claylight: warning: %1\n").arg(warning));
}

void printError(const QString& message)
{
    writeText(Stream::Errors, clearLine() + "claylight: " + message + '\n');
}

ProgressBar::ProgressBar(const QString& stage)
{
    m_progress.setStage(stage);
    if (standardErrorIsTerminal())
        m_painter = std::async(std::launch::async, &ProgressBar::drawUntil, this, m_end.get_future());
}

ProgressBar::~ProgressBar()
{
    m_end.set_value();
}

void ProgressBar::drawUntil(std::future<void> ended) const
{
    constexpr int width = 30;
    while (ended.wait_for(std::chrono::milliseconds(200)) != std::future_status::ready) {
        const double done = m_progress.fraction();
        const std::optional<double> left = m_progress.secondsLeft();
        writeText(Stream::Errors,
                  clearLine()
                      + QString("[%1] %2% %3 %4")
                            .arg(QString(int(done * width), '#').leftJustified(width), QString::number(int(done * 100)),
                                 m_progress.stage(), left ? Text::tr("(%1 left)").arg(describeDuration(*left)) : ""));
    }
    writeText(Stream::Errors, clearLine());
}

}  // namespace claylight
