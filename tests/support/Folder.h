#pragma once

#include "tests/support/Checks.h"
#include "tests/support/LibraryFixture.h"
#include "tests/support/Program.h"

#include <QMap>

namespace claylight::test {

/// Each file's bytes, by its path within the folder.
QMap<QString, QByteArray> contentsOfFolder(const QString& path);

/// An OBJ of one textured square, with this `mtllib`.
QByteArray texturedSquare(const QByteArray& library);

/// Runs the program in a folder of work such as an artist has, with a library of its own:
///
/// | scan.obj | scan.mtl, whose colour map is scan.png and whose normal map is bump.png |
/// | new.obj  | new.mtl |
/// | cap.png, sky.exr | A matcap and a sky |
/// | setup.claylight | Names new.obj, cap.png, sky.exr, and old.ply to compare with |
class ArtistsFolder : public testing::Test {
protected:
    ArtistsFolder();

    /// Words between spaces.
    Outcome run(const QString& command) const;
    /// Expects status 1, a message that has `words`, and no change in the folder.
    void expectRefused(const QString& command, const std::string& words) const;
    QByteArray read(const QString& name) const { return readFile(folder.path(name)); }

    PrivateLibrary library;
    Scratch folder;
};

}  // namespace claylight::test
