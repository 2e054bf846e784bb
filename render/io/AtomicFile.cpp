#include "render/io/AtomicFile.h"

#include "render/base/Error.h"
#include "render/io/WriteGuard.h"

namespace claylight {

AtomicFile::AtomicFile(const QString& path, Replacing replacing)
    : m_path(path)
    , m_file(path)
{
    if (replacing == Replacing::Guarded)
        WriteGuard::check({path});
    if (!m_file.open())
        fail();
}

void AtomicFile::write(QByteArrayView bytes)
{
    if (!m_file.write(bytes))
        fail();
}

void AtomicFile::sync()
{
    if (!m_file.sync())
        fail();
}

void AtomicFile::commit()
{
    sync();
    if (!m_file.commit())
        fail();
}

void AtomicFile::fail() const
{
    throw Error(m_path, Text::tr("cannot be written: %1").arg(m_file.failure()));
}

void writeFileAtomically(const QString& path, QByteArrayView bytes, Replacing replacing)
{
    AtomicFile file(path, replacing);
    file.write(bytes);
    file.commit();
}

}  // namespace claylight
