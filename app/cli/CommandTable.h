#pragma once

#include "app/cli/Arguments.h"

#include <vector>

namespace claylight {

struct Command {
    const char* name;
    /// Takes the words after its own name, and throws UsageError or Error.
    void (*run)(const QStringList&);
    /// One line for the help. A command with none is not for users, and is not listed.
    QString summary{};
};

using CommandTable = std::vector<Command>;

/// Null if there is none of that name.
const Command* findCommand(const CommandTable& table, const QString& name);

/// The list for a --help. The manual page and the shell's completion are made from it.
QString listCommands(const CommandTable& table);

/// Runs the command that the first word names, as for `matcap` and `library`. The help gains the list of commands.
void runOneOf(const CommandTable& table, CommandHelp help, const QStringList& words);

}  // namespace claylight
