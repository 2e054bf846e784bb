#pragma once

#include "render/system/FileStamp.h"

#include <QSet>

namespace claylight {

/// While one lives, no AtomicFile in the process replaces an input (see InputFiles.h) unless the user has agreed. A
/// command that writes has one, and so has the window. Static calls go to the newest guard, from any thread.
class WriteGuard {
public:
    enum class Inputs { Kept, Replaceable };

    /// `advice` ends the message of a refusal.
    explicit WriteGuard(QString advice, Inputs inputs = Inputs::Kept);
    WriteGuard(const WriteGuard&) = delete;
    ~WriteGuard();

    static void protect(const QStringList& paths);
    static QStringList inputs();
    /// Returns the paths that lead to an input, under any name or through links.
    static QStringList inputsAmong(const QStringList& paths);
    /// The user has agreed to lose these files as they are now. A later save by another program is protected again.
    static void permit(const QStringList& paths);
    /// Throws Error if any of the files may not be replaced. Call it before slow work, to refuse early.
    static void check(QStringList paths);

private:
    QString m_advice;
    Inputs m_rule;
    WriteGuard* m_earlier;
    mutable QSet<QString> m_inputs;
    mutable FileStamps m_permitted;
};

}  // namespace claylight
