#include "render/system/Replacement.h"

#include "render/system/Files.h"
#include "render/system/windows/Win32.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QDir>
#include <QRandomGenerator>

// Windows cannot rename a file that is open, nor over one, and virus scanners, indexers and sync clients open each new
// file for a moment. QSaveFile would try once, and then delete what has been written.
namespace claylight {

struct Replacement::State {
    QString target;
    QFile file;
    bool isOnDisk = false;
    QString failure;

    bool fail(const char* cause)
    {
        failure = QCoreApplication::translate("Text", cause);
        return false;
    }
};

Replacement::Replacement(const QString& path)
    : m_state(std::make_unique<State>())
{
    const QString real = QFileInfo(path).isSymbolicLink() ? realPath(path) : QString();
    m_state->target = real.isEmpty() ? QFileInfo(path).absoluteFilePath() : real;
}

Replacement::~Replacement()
{
    if (m_state->isOnDisk)
        m_state->file.remove();
}

bool Replacement::open()
{
    const QFileInfo target(m_state->target);
    if (target.isDir())
        return m_state->fail("it is a folder");
    if (target.exists() && !target.isWritable())
        return m_state->fail("it is read-only");
    // After a colon, the bytes would go into a hidden stream of another file.
    if (storableName(target.fileName()) != target.fileName())
        return m_state->fail("Windows does not allow that name");
    m_state->file.setFileName(target.dir().filePath(QString(".%1.part").arg(QRandomGenerator::global()->generate64())));
    m_state->isOnDisk = m_state->file.open(QIODevice::WriteOnly | QIODevice::NewOnly | QIODevice::Unbuffered);
    return m_state->isOnDisk;
}

bool Replacement::write(QByteArrayView bytes)
{
    return writeAll(m_state->file, bytes);
}

bool Replacement::sync()
{
    const DWORD error = FlushFileBuffers(handleOf(m_state->file)) ? ERROR_SUCCESS : GetLastError();
    // Some drives have no such call.
    if (error == ERROR_SUCCESS || error == ERROR_INVALID_FUNCTION || error == ERROR_NOT_SUPPORTED)
        return true;
    m_state->failure = qt_error_string(int(error));
    return false;
}

bool Replacement::commit()
{
    m_state->file.close();
    const QString from = longPath(m_state->file.fileName());
    const QString to = longPath(m_state->target);
    for (const QDeadlineTimer patience(5000); !patience.hasExpired(); Sleep(20)) {
        if (MoveFileExW(wide(from), wide(to), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH)) {
            m_state->isOnDisk = false;
            return true;
        }
        if (const DWORD error = GetLastError(); error != ERROR_ACCESS_DENIED && !isLockError(error)) {
            m_state->failure = qt_error_string(int(error));
            return false;
        }
    }
    return m_state->fail("another program has it open, or you may not replace it");
}

QString Replacement::failure() const
{
    return m_state->failure.isEmpty() ? m_state->file.errorString() : m_state->failure;
}

}  // namespace claylight
