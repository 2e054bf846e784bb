#pragma once

#include <QByteArrayView>
#include <QFileDevice>

#include <memory>

namespace claylight {

/// A temporary file that takes the place of another in one step, or is removed. A link to that one stays a link.
/// Once a call has returned false, failure() has the cause, and no other may follow.
class Replacement {
public:
    explicit Replacement(const QString& path);
    ~Replacement();

    bool open();
    bool write(QByteArrayView bytes);
    /// Waits until the bytes are on the disk. A network drive may say only now that it is full.
    bool sync();
    bool commit();
    QString failure() const;

private:
    struct State;

    std::unique_ptr<State> m_state;
};

}  // namespace claylight
