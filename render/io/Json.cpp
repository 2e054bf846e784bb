#include "render/io/Json.h"

#include "render/io/AtomicFile.h"
#include "render/io/InputFiles.h"
#include "render/io/stream/ByteSource.h"

#include <QFile>
#include <QJsonDocument>

#include <array>
#include <charconv>

namespace claylight {
namespace {

constexpr qint64 largestFile = qint64{256} << 20;

/// False for a file that is damaged or not ours, which may be replaced.
bool isFromNewerVersion(const QString& path, const JsonFormat& format)
{
    try {
        readJsonFile(path, format);
    } catch (const Error& error) {
        return dynamic_cast<const NewerVersion*>(&error) != nullptr;
    }
    return false;
}

}  // namespace

JsonReader::JsonReader(QJsonObject object, QString file, QString place)
    : m_object(std::move(object))
    , m_file(std::move(file))
    , m_place(std::move(place))
{
}

bool JsonReader::has(const QString& key) const
{
    const QJsonValue value = m_object.value(key);
    return !value.isUndefined() && !value.isNull();
}

void JsonReader::fail(const QString& key, const QString& cause) const
{
    throw Error(m_file, '"' + m_place + key + "\" " + cause);
}

QJsonValue JsonReader::typed(const QString& key, QJsonValue::Type type, const char* complaint) const
{
    QJsonValue value = m_object.value(key);
    if (has(key) && value.type() != type)
        fail(key, Text::tr(complaint));
    return value;
}

bool JsonReader::flag(const QString& key, bool fallback) const
{
    return typed(key, QJsonValue::Bool, QT_TR_NOOP("must be true or false")).toBool(fallback);
}

float JsonReader::number(const QString& key, float fallback, float min, float max) const
{
    if (!has(key))
        return fallback;
    const auto value = float(typed(key, QJsonValue::Double, QT_TR_NOOP("must be a number")).toDouble());
    if (!std::isfinite(value) || value < min || value > max)
        fail(key, Text::tr("must be between %1 and %2").arg(double(min)).arg(double(max)));
    return value;
}

int JsonReader::integer(const QString& key, int fallback, int min, int max) const
{
    if (!has(key))
        return fallback;
    const double value = typed(key, QJsonValue::Double, QT_TR_NOOP("must be a number")).toDouble();
    if (value != std::floor(value) || value < min || value > max)
        fail(key, Text::tr("must be a whole number between %1 and %2").arg(min).arg(max));
    return int(value);
}

QString JsonReader::text(const QString& key, const QString& fallback) const
{
    return typed(key, QJsonValue::String, QT_TR_NOOP("must be text")).toString(fallback);
}

QStringList JsonReader::texts(const QString& key) const
{
    QStringList found;
    for (const auto& entry : typed(key, QJsonValue::Array, QT_TR_NOOP("must be a list")).toArray()) {
        if (!entry.isString())
            fail(key, Text::tr("must be a list of texts"));
        found << entry.toString();
    }
    return found;
}

glm::dvec3 JsonReader::point(const QString& key, const glm::dvec3& fallback) const
{
    if (!has(key))
        return fallback;
    const QJsonArray list = m_object.value(key).toArray();
    glm::dvec3 result{};
    for (int axis = 0; axis < 3; ++axis) {
        if (list.size() != 3 || !list[axis].isDouble() || !std::isfinite(float(list[axis].toDouble())))
            fail(key, Text::tr("must be a list of three numbers"));
        result[axis] = list[axis].toDouble();
    }
    return result;
}

glm::vec3 JsonReader::vector(const QString& key, const glm::vec3& fallback) const
{
    return point(key, fallback);
}

glm::vec3 JsonReader::color(const QString& key, const glm::vec3& fallback) const
{
    const glm::vec3 value = vector(key, fallback);
    if (value.r < 0 || value.g < 0 || value.b < 0)
        fail(key, Text::tr("must not be negative"));
    return value;
}

JsonReader JsonReader::object(const QString& key) const
{
    return {typed(key, QJsonValue::Object, QT_TR_NOOP("must be an object")).toObject(), m_file, m_place + key + '.'};
}

std::vector<JsonReader> JsonReader::objects(const QString& key) const
{
    std::vector<JsonReader> found;
    for (const auto& entry : typed(key, QJsonValue::Array, QT_TR_NOOP("must be a list")).toArray()) {
        if (!entry.isObject())
            fail(key, Text::tr("must be a list of objects"));
        found.emplace_back(entry.toObject(), m_file, m_place + key + QString("[%1].").arg(found.size()));
    }
    return found;
}

QJsonValue toJson(float number)
{
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    return QByteArray(digits.data(), end - digits.data()).toDouble();
}

QJsonArray toJson(const glm::vec3& vector)
{
    return {toJson(vector.x), toJson(vector.y), toJson(vector.z)};
}

QJsonArray toJson(const glm::dvec3& point)
{
    return {point.x, point.y, point.z};
}

JsonReader parseJson(const QByteArray& bytes, const JsonFormat& format, const QString& file)
{
    const ByteSource utf8 = ByteSource(bytes, file).asUtf8();
    const QByteArray text = utf8.bytes(0, utf8.size());
    if (text.trimmed().isEmpty())
        throw Error(file, Text::tr("the file is empty"));
    QJsonParseError error{};
    const QJsonDocument document = QJsonDocument::fromJson(text, &error);
    if (error.error != QJsonParseError::NoError) {
        const qsizetype line = text.left(error.offset).count('\n') + 1;
        throw Error(file, Text::tr("line %1: not valid JSON (%2)").arg(line).arg(error.errorString()));
    }
    JsonReader reader(document.object(), file);
    if (reader.raw().value("format").toString() != QLatin1String(format.name))
        reader.fail("format", Text::tr("must be \"%1\"").arg(format.name));
    if (!reader.has("version"))
        reader.fail("version", Text::tr("is missing"));
    if (reader.integer("version", 1, 1, std::numeric_limits<int>::max()) > format.version)
        throw NewerVersion(file, Text::tr("a newer version of Claylight wrote this; update Claylight to use it"));
    return reader;
}

JsonReader readJsonFile(const QString& path, const JsonFormat& format)
{
    QFile file;
    openInput(file, path);
    if (file.size() > largestFile)
        throw Error(path, Text::tr("too large to be a %1 file").arg(format.name));
    return parseJson(file.readAll(), format, path);
}

QByteArray serializeJson(QJsonObject object, const JsonFormat& format)
{
    object["format"] = format.name;
    object["version"] = format.version;
    return QJsonDocument(object).toJson();
}

void writeJsonFile(const QString& path, const QJsonObject& object, const JsonFormat& format)
{
    if (isFromNewerVersion(path, format))
        throw NewerVersion(path, Text::tr("a newer version of Claylight wrote this, so it is left as it is"));
    writeFileAtomically(path, serializeJson(object, format), Replacing::Anything);
}

}  // namespace claylight
