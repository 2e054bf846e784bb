#include "render/system/Replacement.h"

#include <QSaveFile>

namespace claylight {

struct Replacement::State {
    QSaveFile file;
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
    return m_state->file.write(bytes.data(), bytes.size()) == bytes.size();
}

bool Replacement::commit()
{
    return m_state->file.commit();
}

QString Replacement::failure() const
{
    return m_state->file.errorString();
}

}  // namespace claylight
