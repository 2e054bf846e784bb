#include "app/cli/CommandTable.h"

#include <algorithm>

namespace claylight {

const Command* findCommand(const CommandTable& table, const QString& name)
{
    const auto found = std::ranges::find_if(
        table, [&](const Command& command) { return name.compare(command.name, Qt::CaseInsensitive) == 0; });
    return found == table.end() ? nullptr : &*found;
}

QString listCommands(const CommandTable& table)
{
    constexpr int nameWidth = 12;
    QString list = Text::tr("Commands:");
    for (const Command& command : table) {
        if (!command.summary.isEmpty())
            list += "\n  " + QString(command.name).leftJustified(nameWidth) + command.summary;
    }
    return list + '\n' + Text::tr("Each has its own --help.");
}

void runOneOf(const CommandTable& table, CommandHelp help, const QStringList& words)
{
    if (const Command* command = findCommand(table, words.value(0)))
        return command->run(words.mid(1));
    help.summary += "\n\n" + listCommands(table);
    Arguments(help).parse(words);
    QStringList names;
    for (const Command& command : table)
        names << command.name;
    throw UsageError(Text::tr("the command must be one of %1").arg(names.join('|')));
}

}  // namespace claylight
