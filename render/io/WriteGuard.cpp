#include "render/io/WriteGuard.h"

#include "render/base/Error.h"
#include "render/system/Files.h"

#include <mutex>
#include <utility>

namespace claylight {
namespace {

std::mutex guardMutex;
WriteGuard* latestGuard = nullptr;

}  // namespace

WriteGuard::WriteGuard(QString advice, Inputs inputs)
    : m_advice(std::move(advice))
    , m_rule(inputs)
{
    const std::scoped_lock lock(guardMutex);
    m_earlier = std::exchange(latestGuard, this);
}

WriteGuard::~WriteGuard()
{
    const std::scoped_lock lock(guardMutex);
    WriteGuard** link = &latestGuard;
    while (*link != this)
        link = &(*link)->m_earlier;
    *link = m_earlier;
}

void WriteGuard::protect(const QStringList& paths)
{
    const std::scoped_lock lock(guardMutex);
    if (latestGuard)
        latestGuard->m_inputs.unite({paths.begin(), paths.end()});
}

QStringList WriteGuard::inputs()
{
    const std::scoped_lock lock(guardMutex);
    return latestGuard ? latestGuard->m_inputs.values() : QStringList();
}

QStringList WriteGuard::inputsAmong(const QStringList& paths)
{
    QStringList found = paths;
    found.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    QSet<QString> identities;
    for (const QString& input : found.isEmpty() ? QStringList() : inputs())
        identities << fileIdentity(input);
    found.removeIf([&](const QString& path) { return !identities.contains(fileIdentity(path)); });
    return found;
}

void WriteGuard::permit(const QStringList& paths)
{
    const std::scoped_lock lock(guardMutex);
    for (const QString& path : latestGuard ? paths : QStringList())
        latestGuard->m_permitted[path] = stampOf(path);
}

void WriteGuard::check(QStringList paths)
{
    std::unique_lock lock(guardMutex);
    if (!latestGuard || latestGuard->m_rule == Inputs::Replaceable)
        return;
    const FileStamps permitted = latestGuard->m_permitted;
    const QString advice = latestGuard->m_advice;
    lock.unlock();
    paths.removeIf([&](const QString& path) { return permitted.value(path) == stampOf(path); });
    if (const QStringList refused = inputsAmong(paths); !refused.isEmpty())
        throw Error(refused.first(), Text::tr("is also an input; %1").arg(advice));
}

}  // namespace claylight
