#include "app/inspect/ReloadAttempt.h"

#include "render/io/InputFiles.h"

#include <QDeadlineTimer>
#include <QThread>

namespace claylight {
namespace {

bool mayBeHalfOf(const Mesh& whole, const Mesh& mesh)
{
    const bool lacksOnlyFaces = mesh.faceCount() == 0 || mesh.positions.size() == whole.positions.size();
    return mesh.parts.size() < whole.parts.size() || (lacksOnlyFaces && mesh.faceCount() < whole.faceCount());
}

}  // namespace

ReloadAttempt attemptReload(const ProjectFile& file, const LoadOptions& options, ReloadCause cause,
                            const Progress& progress)
{
    const InputLog log;
    ReloadAttempt attempt;
    try {
        attempt.fresh = openAgain(file, options, progress);
    } catch (const Error& error) {
        attempt.failure = error.message();
    }
    attempt.inputs = log.files();
    if (cause == ReloadCause::Saved && attempt.fresh
        && mayBeHalfOf(file.model->mesh, attempt.fresh->file.model->mesh)) {
        for (const QDeadlineTimer patience(4000); !patience.hasExpired() && areCurrent(attempt.inputs);) {
            progress.check();
            QThread::msleep(50);
        }
    }
    return attempt;
}

}  // namespace claylight
