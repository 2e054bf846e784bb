#pragma once

#include "render/system/Replacement.h"

namespace claylight {

enum class Replacing {
    /// Replaces only what the WriteGuard allows.
    Guarded,
    /// The caller has a rule of its own for this file, such as for settings, which are read and then written back.
    Anything,
};

/// Writes a file that appears whole or not at all: until commit(), any earlier file stays as it was.
/// Every failure throws an Error that names the file and the cause.
class AtomicFile {
public:
    explicit AtomicFile(const QString& path, Replacing replacing = Replacing::Guarded);

    void write(QByteArrayView bytes);
    /// The step of commit() that fails on a full disk. If files belong together, sync all before committing any.
    void sync();
    void commit();

private:
    [[noreturn]] void fail() const;

    QString m_path;
    Replacement m_file;
};

void writeFileAtomically(const QString& path, QByteArrayView bytes, Replacing replacing = Replacing::Guarded);

}  // namespace claylight
