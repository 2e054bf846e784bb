#pragma once

#include "render/base/Progress.h"

#include <QStringList>

#include <future>

namespace claylight {

/// A line on standard output.
void printResult(const QString& text);
/// Lines on standard error.
void printWarnings(const QStringList& warnings);
void printError(const QString& message);

/// While it lives, shows a bar with the time left on standard error, if that is a terminal.
class ProgressBar {
public:
    explicit ProgressBar(const QString& stage);
    ~ProgressBar();

    const Progress& progress() const { return m_progress; }

private:
    void drawUntil(std::future<void> ended) const;

    Progress m_progress;
    std::promise<void> m_end;
    std::future<void> m_painter;
};

}  // namespace claylight
