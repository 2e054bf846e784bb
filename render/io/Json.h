#pragma once

#include "render/base/Error.h"
#include "render/base/Math.h"
#include "render/base/Names.h"

#include <QJsonArray>
#include <QJsonObject>

namespace claylight {

/// One of our stored formats. Its files are objects that carry "format": name and "version".
struct JsonFormat {
    const char* name;
    int version;
};

/// The file is sound, but a later Claylight wrote it. It must not be replaced or set aside.
class NewerVersion : public Error {
public:
    using Error::Error;
};

/// Typed access to an object. A missing key gives the fallback; a value of the wrong type or out of range throws an
/// Error that names the file and the key.
class JsonReader {
public:
    JsonReader(QJsonObject object, QString file, QString place = {});

    bool has(const QString& key) const;
    bool flag(const QString& key, bool fallback) const;
    float number(const QString& key, float fallback, float min = -infinity, float max = infinity) const;
    int integer(const QString& key, int fallback, int min, int max) const;
    QString text(const QString& key, const QString& fallback = {}) const;
    QStringList texts(const QString& key) const;
    glm::dvec3 point(const QString& key, const glm::dvec3& fallback) const;
    glm::vec3 vector(const QString& key, const glm::vec3& fallback) const;
    /// Linear, and not negative.
    glm::vec3 color(const QString& key, const glm::vec3& fallback) const;
    /// Empty if missing.
    JsonReader object(const QString& key) const;
    std::vector<JsonReader> objects(const QString& key) const;

    template <typename Enum, size_t Count>
    Enum choice(const QString& key, const Names<Enum, Count>& names, Enum fallback) const
    {
        if (!has(key))
            return fallback;
        if (const std::optional<Enum> value = valueNamed(names, text(key)))
            return *value;
        fail(key, Text::tr("must be one of %1").arg(listNames(names)));
    }

    const QJsonObject& raw() const { return m_object; }
    [[noreturn]] void fail(const QString& key, const QString& cause) const;

private:
    QJsonValue typed(const QString& key, QJsonValue::Type type, const char* complaint) const;

    QJsonObject m_object;
    QString m_file;
    QString m_place;
};

/// Uses the fewest digits that round-trip the float.
QJsonValue toJson(float number);
QJsonArray toJson(const glm::vec3& vector);
QJsonArray toJson(const glm::dvec3& point);

/// Takes UTF-8, or any Unicode encoding with a byte-order mark. `file` is for messages. Throws Error or NewerVersion.
JsonReader parseJson(const QByteArray& bytes, const JsonFormat& format, const QString& file);
JsonReader readJsonFile(const QString& path, const JsonFormat& format);

/// Adds the format's name and version.
QByteArray serializeJson(QJsonObject object, const JsonFormat& format);
/// Atomic. Throws NewerVersion rather than replace a file that a later Claylight wrote.
void writeJsonFile(const QString& path, const QJsonObject& object, const JsonFormat& format);

}  // namespace claylight
