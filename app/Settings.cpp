#include "app/Settings.h"

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

namespace claylight {
namespace {

constexpr JsonFormat format{"claylight-settings", 1};

}  // namespace

Settings::Settings()
    : m_all(load())
{
}

QString Settings::path()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation) + "/settings.json";
}

QJsonObject Settings::load()
{
    if (!QFileInfo::exists(path()))
        return {};
    try {
        return readJsonFile(path(), format).raw();
    } catch (const NewerVersion& error) {
        m_untouchable = true;
        m_problems << Text::tr("%1. Until then, changes to the settings are not kept.").arg(error.message());
    } catch (const Error& error) {
        const QString aside = path() + QDateTime::currentDateTime().toString("'.damaged-'yyyyMMdd-HHmmss");
        m_untouchable = !QFile::rename(path(), aside);
        m_problems << (m_untouchable ? error.message()
                                     : Text::tr("%1. The settings start afresh, and the file is kept as %2.")
                                           .arg(error.message(), QFileInfo(aside).fileName()));
    }
    return {};
}

void Settings::read(const QString& section, const std::function<void(const JsonReader&)>& reader)
{
    try {
        reader(JsonReader(m_all, path()).object(section));
    } catch (const Error& error) {
        m_problems << error.message();
    }
}

void Settings::set(const QString& section, const QJsonObject& value)
{
    m_all[section] = value;
    m_changed[section] = value;
}

void Settings::save()
{
    if (m_changed.isEmpty() || m_untouchable)
        return;
    QJsonObject stored = load();
    if (m_untouchable)
        return;
    for (const QString& section : m_changed.keys())
        stored[section] = m_changed[section];
    QDir().mkpath(QFileInfo(path()).absolutePath());
    writeJsonFile(path(), stored, format);
    m_changed = {};
}

}  // namespace claylight
