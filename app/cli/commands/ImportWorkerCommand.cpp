#include "app/cli/Arguments.h"
#include "app/cli/Commands.h"
#include "render/io/mesh/ImportProcess.h"

namespace claylight {

void runImportWorker(const QStringList& words)
{
    if (words.size() != 2 && words.size() != 3)
        throw UsageError(Text::tr("Claylight starts this command itself, to read COLLADA, Draco and the like"));
    serveImport(words[0], words[1], words.value(2));
}

}  // namespace claylight
