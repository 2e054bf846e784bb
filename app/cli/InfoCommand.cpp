#include "app/cli/Arguments.h"
#include "app/cli/Commands.h"

namespace claylight {

void runInfo(const QStringList&)
{
    throw UsageError(Text::tr("this command is not built yet"));
}

}  // namespace claylight
