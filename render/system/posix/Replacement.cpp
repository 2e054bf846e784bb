#include "render/system/Replacement.h"

#include "render/system/Files.h"

#include <QSaveFile>

#include <cerrno>

#include <unistd.h>

namespace claylight {

struct Replacement::State {
    QSaveFile file;
    QString failure;
};

Replacement::Replacement(const QString& path)
    : m_state(std::make_unique<State>())
{
    m_state->file.setFileName(path);
}

Replacement::~Replacement() = default;

bool Replacement::open()
{
    return m_state->file.open(QIODevice::WriteOnly | QIODevice::Unbuffered);
}

bool Replacement::write(QByteArrayView bytes)
{
    return writeAll(m_state->file, bytes);
}

bool Replacement::sync()
{
    // QSaveFile syncs too, but ignores a failure. Some file systems have no such call.
    if (fsync(m_state->file.handle()) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS)
        return true;
    m_state->failure = qt_error_string(errno);
    return false;
}

bool Replacement::commit()
{
    return m_state->file.commit();
}

QString Replacement::failure() const
{
    return m_state->failure.isEmpty() ? m_state->file.errorString() : m_state->failure;
}

}  // namespace claylight
