#pragma once

#include "render/system/Replacement.h"

namespace claylight {

/// Writes a file that appears whole or not at all: until commit(), any earlier file stays as it was.
/// Every failure throws an Error that names the file and the cause.
class AtomicFile {
public:
    explicit AtomicFile(const QString& path);

    void write(QByteArrayView bytes);
    void commit();

private:
    [[noreturn]] void fail() const;

    QString m_path;
    Replacement m_file;
};

void writeFileAtomically(const QString& path, QByteArrayView bytes);

}  // namespace claylight
