#include "app/Settings.h"

#include "render/system/Folders.h"

#include <QDateTime>
#include <QDir>
#include <QLockFile>

#include <mutex>

namespace claylight {
namespace {

constexpr JsonFormat format{"claylight-settings", 1};

}  // namespace

/// The sections that have been set since the last write.
struct Settings::Unwritten {
    void write()
    {
        const std::scoped_lock oneAtATime(writing);
        const QJsonObject taken = [this] {
            const std::scoped_lock lock(mutex);
            return sections;
        }();
        if (taken.isEmpty())
            return;
        QDir().mkpath(QFileInfo(path()).absolutePath());
        QLockFile otherCopies(path() + ".lock");
        otherCopies.tryLock(2000);
        QJsonObject stored = QFileInfo::exists(path()) ? readJsonFile(path(), format).raw() : QJsonObject();
        for (const QString& section : taken.keys())
            stored[section] = taken[section];
        writeJsonFile(path(), stored, format);
        const std::scoped_lock lock(mutex);
        for (const QString& section : taken.keys()) {
            if (sections.value(section) == taken[section])
                sections.remove(section);
        }
    }

    bool has(const QString& section)
    {
        const std::scoped_lock lock(mutex);
        return sections.contains(section);
    }

    std::mutex writing;
    std::mutex mutex;
    QJsonObject sections;
};

Settings::Settings()
    : m_all(load())
    , m_unwritten(std::make_shared<Unwritten>())
{
}

QString Settings::path()
{
    return userFolder(UserFolder::Settings) + "/settings.json";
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

void Settings::readAgain(const QString& section, const std::function<void(const JsonReader&)>& reader)
{
    if (!m_untouchable && !m_unwritten->has(section)) {
        if (const QJsonValue stored = load().value(section); stored.isObject())
            m_all[section] = stored;
    }
    read(section, reader);
}

void Settings::set(const QString& section, const QJsonObject& value)
{
    m_all[section] = value;
    m_changed = true;
    const std::scoped_lock lock(m_unwritten->mutex);
    m_unwritten->sections[section] = value;
}

void Settings::track(const QString& section, std::function<QJsonObject()> present)
{
    m_tracked[section] = std::move(present);
}

std::function<void()> Settings::takeWrite()
{
    for (const auto& [section, present] : m_tracked) {
        if (const QJsonObject value = present(); !value.isEmpty() && value != m_all.value(section).toObject())
            set(section, value);
    }
    if (!std::exchange(m_changed, false) || m_untouchable)
        return nullptr;
    return [unwritten = m_unwritten] { unwritten->write(); };
}

void Settings::save()
{
    takeWrite();
    // Loading sets aside a file that has been damaged since the start, and notices a newer version's.
    if (!m_untouchable)
        load();
    if (!m_untouchable)
        m_unwritten->write();
}

}  // namespace claylight
