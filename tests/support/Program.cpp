#include "tests/support/Program.h"

#include "tests/support/Paths.h"

#include <QProcess>

namespace claylight::test {

Outcome runProgram(const QStringList& arguments, Display display, const QString& folder)
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    if (display == Display::Absent) {
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(name);
    }
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(programPath(), arguments);
    const bool ended = process.waitForFinished(240'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

}  // namespace claylight::test
