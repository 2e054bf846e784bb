#pragma once

#include <QTemporaryDir>

namespace claylight::test {

/// The built program.
QString programPath();
/// A file in tests/fixtures.
QString fixturePath(const QString& name);
/// A file in the optional folder of real samples beside the project, or empty: then skip the test.
QString samplePath(const QString& name);

QByteArray readFile(const QString& path);

/// A folder that goes when the test ends.
class Scratch {
public:
    QString path(const QString& name = {}) const { return name.isEmpty() ? m_folder.path() : m_folder.filePath(name); }
    /// As another program would, past any guard. Makes any folders on the way. Returns the path.
    QString write(const QString& name, const QByteArray& bytes) const;

private:
    QTemporaryDir m_folder;
};

}  // namespace claylight::test
