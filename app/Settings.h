#pragma once

#include "render/io/Json.h"

#include <functional>
#include <map>
#include <memory>

namespace claylight {

/// What the window remembers between runs: settings.json in the standard configuration folder, a section for each
/// feature. Only sections that were set are written, so two running copies keep each other's. A damaged file is set
/// aside, and one from a newer version is left alone.
class Settings {
public:
    Settings();

    static QString path();

    /// Calls `reader` with the section, which is empty at first. If it throws Error, that joins the problems.
    void read(const QString& section, const std::function<void(const JsonReader&)>& reader);
    /// The same from the file as it is now, for a list that another running copy may have added to.
    void readAgain(const QString& section, const std::function<void(const JsonReader&)>& reader);
    void set(const QString& section, const QJsonObject& value);
    /// For a section whose changes no signal tells of: it is asked for before each write. Empty leaves it as it is.
    void track(const QString& section, std::function<QJsonObject()> present);

    /// The work of writing what has changed, for any thread; null if nothing has. It throws Error.
    std::function<void()> takeWrite();
    /// Writes it at once, and whatever an earlier write has not. Throws Error.
    void save();

    /// What was wrong with the file, for the artist; asking clears them.
    QStringList takeProblems() { return std::exchange(m_problems, {}); }

private:
    struct Unwritten;

    QJsonObject load();

    QStringList m_problems;
    bool m_untouchable = false;
    QJsonObject m_all;
    bool m_changed = false;
    std::shared_ptr<Unwritten> m_unwritten;
    std::map<QString, std::function<QJsonObject()>> m_tracked;
};

}  // namespace claylight
