#pragma once

#include "render/matcap/library/Library.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QColor>

namespace claylight::test {

/// A PNG of a ball of that colour on black, with a highlight whose place `seed` chooses.
QByteArray ballPng(const QColor& color, int size = 64, int seed = 0);

/// Gives a test, and the programs that it starts, a library of their own.
class PrivateLibrary {
public:
    PrivateLibrary();
    ~PrivateLibrary();

    /// Writes below folder(), and returns the path.
    QString writeBall(const QString& name, const QColor& color, int size = 64, int seed = 0) const;
    QString folder() const { return scratch.path("matcaps"); }
    /// As a new process would find it, with every file decoded.
    static Library openLibrary();
    /// The names of the items that are not built in.
    static QStringList fileNames(const std::vector<LibraryItem>& items);
    static Notes notesOf(const QString& name) { return openLibrary().itemNamed(name).notes; }

    Scratch scratch;

private:
    QByteArray m_dataHome = qgetenv("XDG_DATA_HOME");
    QByteArray m_cacheHome = qgetenv("XDG_CACHE_HOME");
};

class LibraryFixture : public testing::Test, protected PrivateLibrary { };

}  // namespace claylight::test
