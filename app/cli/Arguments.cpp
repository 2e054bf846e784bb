#include "app/cli/Arguments.h"

#include "app/cli/Console.h"
#include "render/image/Color.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace claylight {

Arguments::Arguments(CommandHelp help)
    : m_help(std::move(help))
{
    m_parser.addOption(QCommandLineOption(QStringList{"h", "help"}));
}

void Arguments::describe(const QString& synopsis, const QString& description)
{
    constexpr qsizetype indent = 30;
    constexpr qsizetype width = 100;
    QString line = "  " + synopsis;
    bool full = line.size() >= indent;
    for (const QString& word : description.split(' ')) {
        if (full || line.size() + word.size() >= width) {
            m_optionsHelp += std::exchange(line, {}) + '\n';
            full = false;
        }
        line = line.leftJustified(indent) + ' ' + word;
    }
    m_optionsHelp += line + '\n';
}

void Arguments::addFlag(const QString& name, const QString& description)
{
    m_parser.addOption(QCommandLineOption(name));
    describe("--" + name, description);
}

void Arguments::addOption(const QString& name, const QString& valueName, const QString& description)
{
    m_parser.addOption(QCommandLineOption(name, description, valueName));
    describe("--" + name + ' ' + valueName, description);
}

void Arguments::addOutput(const QString& description)
{
    m_parser.addOption(QCommandLineOption(QStringList{"o", "output"}, description, "OUT"));
    describe("-o, --output OUT", description);
    addFlag("overwrite", Text::tr("Allow the output to replace a project, or a file that is read"));
    m_writes = true;
}

void Arguments::parse(const QStringList& words)
{
    const bool parsed = m_parser.parse(QStringList{"claylight"} + words);
    if (has("help")) {
        describe("-h, --help", Text::tr("Show this help"));
        printResult(Text::tr("Usage: claylight %1\n\n%2\n\nOptions:\n%3\nExample:\n  %4")
                        .arg(m_help.usage, m_help.summary, m_optionsHelp, m_help.example));
        throw HelpShown();
    }
    if (!parsed)
        throw UsageError(m_parser.errorText());
    if (!m_writes)
        return;
    m_guard.emplace(Text::tr("choose another name, or pass --overwrite to replace it"),
                    has("overwrite") ? WriteGuard::Inputs::Replaceable : WriteGuard::Inputs::Kept);
    WriteGuard::protect(positionals());
}

QStringList Arguments::requiredPositionals(const QString& what) const
{
    if (positionals().isEmpty())
        throw UsageError(Text::tr("%1 is missing. Usage: claylight %2").arg(what, m_help.usage));
    return positionals();
}

QString Arguments::text(const QString& name, const QString& fallback) const
{
    return has(name) ? m_parser.value(name) : fallback;
}

void Arguments::reject(const QString& name, const QString& expected) const
{
    throw UsageError(Text::tr("--%1 takes %2, not '%3'").arg(name, expected, text(name)));
}

std::optional<float> Arguments::number(const QString& name, float min, float max) const
{
    if (!has(name))
        return std::nullopt;
    const auto value = float(numbers(name, 1).front());
    if (value < min || value > max) {
        reject(name, std::isinf(max) ? Text::tr("a number of at least %1").arg(double(min))
                                     : Text::tr("a number from %1 to %2").arg(double(min)).arg(double(max)));
    }
    return value;
}

std::optional<float> Arguments::length(const QString& name) const
{
    const std::optional<float> value = number(name);
    if (value && *value <= 0)
        reject(name, Text::tr("a length above zero"));
    return value;
}

std::optional<int> Arguments::integer(const QString& name, int min, int max) const
{
    if (!has(name))
        return std::nullopt;
    bool valid = false;
    const int value = text(name).toInt(&valid);
    if (!valid || value < min || value > max)
        reject(name, Text::tr("a whole number from %1 to %2").arg(min).arg(max));
    return value;
}

std::optional<glm::vec3> Arguments::color(const QString& name) const
{
    if (!has(name))
        return std::nullopt;
    if (const std::optional<glm::vec3> value = parseColor(text(name)))
        return *value;
    reject(name, Text::tr("a colour: #rrggbb, r,g,b or one number, from 0 to %1").arg(largestMagnitude));
}

std::optional<glm::dvec3> Arguments::point(const QString& name) const
{
    if (!has(name))
        return std::nullopt;
    const std::vector<double> values = numbers(name, 3);
    if (std::ranges::any_of(values, [](double value) { return std::abs(value) > largestMagnitude; }))
        reject(name, Text::tr("a point within %1 of the origin").arg(largestMagnitude));
    return glm::dvec3(values[0], values[1], values[2]);
}

std::vector<double> Arguments::numbers(const QString& name, size_t count) const
{
    std::vector<double> values = parseNumbers(text(name));
    if (values.size() != count)
        reject(name, count == 1 ? Text::tr("a number") : Text::tr("%1 numbers between commas").arg(count));
    return values;
}

QString Arguments::output(const QStringList& suffixes) const
{
    if (!has("output"))
        throw UsageError(Text::tr("-o OUT is missing. Usage: claylight %1").arg(m_help.usage));
    QString path = text("output");
    const QFileInfo file(path);
    if (!suffixes.contains(file.suffix().toLower()))
        reject("output", Text::tr("a name that ends in .%1").arg(suffixes.join(", .")));
    if (!file.absoluteDir().exists())
        throw Error(path, Text::tr("cannot be written: its folder does not exist"));
    return path;
}

std::vector<double> parseNumbers(const QString& text)
{
    std::vector<double> values;
    for (const QString& field : text.split(',')) {
        bool valid = false;
        values.push_back(field.toDouble(&valid));
        if (!valid || !std::isfinite(float(values.back())))
            return {};
    }
    return values;
}

std::optional<glm::vec3> parseColor(const QString& text)
{
    if (text.startsWith('#')) {
        if (!QRegularExpression("^#[0-9a-fA-F]{6}$").match(text).hasMatch())
            return std::nullopt;
        const uint code = text.mid(1).toUInt(nullptr, 16);
        return glm::vec3(linearFromSrgb8(uint8_t(code >> 16)), linearFromSrgb8(uint8_t(code >> 8)),
                         linearFromSrgb8(uint8_t(code)));
    }
    const std::vector<double> values = parseNumbers(text);
    if ((values.size() != 1 && values.size() != 3) || std::ranges::min(values) < 0
        || std::ranges::max(values) > largestMagnitude)
        return std::nullopt;
    return values.size() == 1 ? glm::vec3(float(values[0])) : glm::vec3(values[0], values[1], values[2]);
}

}  // namespace claylight
