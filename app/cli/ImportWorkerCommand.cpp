#include "app/cli/Arguments.h"
#include "app/cli/Commands.h"
#include "render/io/mesh/ImportProcess.h"

namespace claylight {

void runImportWorker(const QStringList& words)
{
    if (words.size() != 2)
        throw UsageError(Text::tr("Claylight starts this command itself, to read glTF, FBX and the like"));
    serveImport(words[0], words[1]);
}

}  // namespace claylight
