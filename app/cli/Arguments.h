#pragma once

#include "render/base/Error.h"
#include "render/base/Math.h"
#include "render/base/Names.h"
#include "render/io/WriteGuard.h"

#include <QCommandLineParser>

namespace claylight {

/// The command was typed wrongly: exit status 2.
class UsageError : public Error {
public:
    using Error::Error;
};

/// The help has been printed and there is nothing more to do: exit status 0.
class HelpShown : public std::exception { };

enum class Overwrite { Refused, Allowed };

struct CommandHelp {
    /// What follows "claylight " in the usage line, such as "render FILE... -o OUT.png [OPTIONS]".
    QString usage;
    QString summary;
    /// A whole command line.
    QString example;
};

/// A subcommand's options: declare them, parse(), then read them typed. Every misuse throws UsageError.
/// Names are given without dashes. Where an option is repeated, the last one counts.
class Arguments {
public:
    explicit Arguments(CommandHelp help);

    void addFlag(const QString& name, const QString& description);
    void addOption(const QString& name, const QString& valueName, const QString& description);
    /// Adds -o, --output and --overwrite. From parse() on, a WriteGuard protects the positionals and every file read.
    void addOutput(const QString& description);
    /// `words` follow the subcommand's name. Prints the help and throws HelpShown for --help.
    void parse(const QStringList& words);

    QStringList positionals() const { return m_parser.positionalArguments(); }
    /// Requires at least one positional argument, which the usage line calls `what`.
    QStringList requiredPositionals(const QString& what) const;
    bool has(const QString& name) const { return m_parser.isSet(name); }
    QString text(const QString& name, const QString& fallback = {}) const;
    QStringList texts(const QString& name) const { return m_parser.values(name); }
    /// The names of the options that were given.
    QStringList given() const { return m_parser.optionNames(); }

    // These are unset where the option was not given.
    std::optional<bool> flag(const QString& name) const { return has(name) ? std::optional(true) : std::nullopt; }
    std::optional<QString> value(const QString& name) const
    {
        return has(name) ? std::optional(text(name)) : std::nullopt;
    }
    std::optional<float> number(const QString& name, float min = -infinity, float max = infinity) const;
    /// A number above zero.
    std::optional<float> length(const QString& name) const;
    std::optional<int> integer(const QString& name, int min, int max) const;
    std::optional<glm::vec3> color(const QString& name) const;
    std::optional<glm::dvec3> point(const QString& name) const;
    template <typename Enum, size_t Count>
    std::optional<Enum> choice(const QString& name, const Names<Enum, Count>& names) const
    {
        const std::optional<Enum> chosen = valueNamed(names, text(name));
        if (has(name) && !chosen)
            reject(name, listNames(names));
        return chosen;
    }

    /// Exactly `count` numbers between commas.
    std::vector<double> numbers(const QString& name, size_t count) const;

    /// The required -o, which must end in one of `suffixes` (lower case, no dot). Throws Error if its folder is
    /// missing.
    QString output(const QStringList& suffixes) const;

    Overwrite overwrite() const { return has("overwrite") ? Overwrite::Allowed : Overwrite::Refused; }

    /// Throws "--name takes `expected`, not 'value'".
    [[noreturn]] void reject(const QString& name, const QString& expected) const;

private:
    void describe(const QString& synopsis, const QString& description);

    CommandHelp m_help;
    QString m_optionsHelp;
    QCommandLineParser m_parser;
    bool m_writes = false;
    std::optional<WriteGuard> m_guard;
};

/// The limit for a coordinate, a radius or a colour. Its square still fits a float, with room to spare.
inline constexpr double largestMagnitude = 1e12;

/// Finite numbers between commas, whatever the locale; empty if any is malformed.
std::vector<double> parseNumbers(const QString& text);
/// #rrggbb (sRGB), r,g,b (linear) or one linear number.
std::optional<glm::vec3> parseColor(const QString& text);

}  // namespace claylight
