#pragma once

#include "render/system/FileStamp.h"

#include <QSet>

namespace claylight {

/// While one lives, no AtomicFile in the process replaces an input (see InputFiles.h) unless the user has agreed. A
/// command that writes has one, and so has the window. The static calls go to the latest, from any thread.
class WriteGuard {
public:
    enum class Inputs { Kept, Replaceable };

    /// `advice` ends the message of a refusal.
    explicit WriteGuard(QString advice, Inputs inputs = Inputs::Kept);
    WriteGuard(const WriteGuard&) = delete;
    ~WriteGuard();

    static void protect(const QStringList& paths);
    static QStringList inputs();
    /// Those that are inputs, by whatever names and links.
    static QStringList inputsAmong(const QStringList& paths);
    /// The user has agreed to lose these files as they are now. A later save by another program is protected again.
    static void permit(const QStringList& paths);
    /// Throws Error if one may not be replaced. Call it before slow work, so as not to refuse only at its end.
    static void check(QStringList paths);

private:
    QString m_advice;
    Inputs m_rule;
    WriteGuard* m_earlier;
    mutable QSet<QString> m_inputs;
    mutable FileStamps m_permitted;
};

}  // namespace claylight
