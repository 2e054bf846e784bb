#include "app/cli/Console.h"

#include "render/scene/Text.h"
#include "render/system/Process.h"

#include <cstdio>

namespace claylight {
namespace {

/// Takes the bar off the terminal's current line.
QString clearLine()
{
    return standardErrorIsTerminal() ? "\r\x1b[K" : "";
}

void print(std::FILE* stream, const QString& text)
{
    const QByteArray bytes = text.toUtf8();
    std::fwrite(bytes.data(), 1, size_t(bytes.size()), stream);
    std::fflush(stream);
}

}  // namespace

void printResult(const QString& text)
{
    print(stdout, text + '\n');
}

void printWarnings(const QStringList& warnings)
{
    for (const QString& warning : warnings)
        print(stderr, clearLine() + Text::tr("claylight: warning: %1\n").arg(warning));
}

void printError(const QString& message)
{
    print(stderr, clearLine() + "claylight: " + message + '\n');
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
        print(stderr,
              clearLine()
                  + QString("[%1] %2% %3 %4")
                        .arg(QString(int(done * width), '#').leftJustified(width), QString::number(int(done * 100)),
                             m_progress.stage(), left ? Text::tr("(%1 left)").arg(describeDuration(*left)) : ""));
    }
    print(stderr, clearLine());
}

}  // namespace claylight
