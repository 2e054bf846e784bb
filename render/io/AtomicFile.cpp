#include "render/io/AtomicFile.h"

#include "render/scene/Error.h"

namespace claylight {

AtomicFile::AtomicFile(const QString& path)
    : m_path(path)
    , m_file(path)
{
    if (!m_file.open())
        fail();
}

void AtomicFile::write(QByteArrayView bytes)
{
    if (!m_file.write(bytes))
        fail();
}

void AtomicFile::commit()
{
    if (!m_file.commit())
        fail();
}

void AtomicFile::fail() const
{
    throw Error(m_path, Text::tr("cannot be written: %1").arg(m_file.failure()));
}

void writeFileAtomically(const QString& path, QByteArrayView bytes)
{
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace claylight
