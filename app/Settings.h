#pragma once

#include "render/io/Json.h"

#include <functional>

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
    /// Kept until save().
    void set(const QString& section, const QJsonObject& value);
    /// Throws Error.
    void save();

    /// What was wrong with the file, for the artist; asking clears them.
    QStringList takeProblems() { return std::exchange(m_problems, {}); }

private:
    QJsonObject load();

    QStringList m_problems;
    bool m_untouchable = false;
    QJsonObject m_all;
    QJsonObject m_changed;
};

}  // namespace claylight
