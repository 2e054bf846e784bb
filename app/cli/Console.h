#pragma once

#include "render/scene/Progress.h"

#include <QStringList>

#include <condition_variable>
#include <thread>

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

    const Progress& progress() const { return m_progress; }

private:
    void drawUntil(const std::stop_token& stop) const;

    Progress m_progress;
    std::jthread m_painter;
};

}  // namespace claylight
