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

    /// Calls `reader` with the section, which is empty at first. An Error that it throws is kept for takeProblems().
    void read(const QString& section, const std::function<void(const JsonReader&)>& reader);
    /// Reads the section from the file as it is now, for a list that another running copy may have added to.
    void readAgain(const QString& section, const std::function<void(const JsonReader&)>& reader);
    void set(const QString& section, const QJsonObject& value);
    /// For a section whose changes emit no signal: `present` is called before each write. An empty result is ignored.
    void track(const QString& section, std::function<QJsonObject()> present);

    /// A function that writes the changes, or null if there are none. It may run on any thread, and throws Error.
    std::function<void()> takeWrite();
    /// Writes the changes at once, with any that an earlier write failed to store. Throws Error.
    void save();

    /// Returns and clears the messages for the artist about what was wrong with the file.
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
