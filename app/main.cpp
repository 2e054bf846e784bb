#include "app/Identity.h"
#include "app/cli/Commands.h"

int main(int argc, char** argv)
{
    claylight::setApplicationIdentity();
    QStringList words;
    for (int i = 1; i < argc; ++i)
        words << QString::fromLocal8Bit(argv[i]);
    return claylight::runCommandLine(words);
}
