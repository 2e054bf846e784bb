#include "app/Identity.h"
#include "app/cli/Commands.h"
#include "render/system/Process.h"

int main(int argc, char** argv)
{
    claylight::surviveFileSizeLimit();
    claylight::setApplicationIdentity();
    return claylight::runCommandLine(claylight::commandLineWords(argc, argv));
}
