#include "render/io/AtomicFile.h"

#include "render/scene/Error.h"

namespace claylight {

AtomicFile::AtomicFile(const QString& path)
    : m_file(path)
{
    if (!m_file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        fail();
}

void AtomicFile::write(QByteArrayView bytes)
{
    if (m_file.write(bytes.data(), bytes.size()) != bytes.size())
        fail();
}

void AtomicFile::commit()
{
    if (!m_file.commit())
        fail();
}

void AtomicFile::fail() const
{
    throw Error(m_file.fileName(), Text::tr("cannot be written: %1").arg(m_file.errorString()));
}

void writeFileAtomically(const QString& path, QByteArrayView bytes)
{
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

}  // namespace claylight
