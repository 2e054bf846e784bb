#include "app/cli/CardChoice.h"

#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Session.h"
#include "render/base/Text.h"
#include "render/gl/OffscreenContext.h"
#include "render/system/Folders.h"
#include "render/system/GraphicsCard.h"
#include "render/system/Process.h"

#include <QProcess>

namespace claylight {

void runWindowProbe(const QStringList&)
{
    forbidCoreFiles();
    useGlFormatForWindows();
    const auto session = startSession(SessionKind::Window);
    const OffscreenContext trial;
}

bool windowCanDraw()
{
    const auto session = startSession(SessionKind::Console);
    QProcess probe;
    probe.start(ownProgram(), {"window-probe"});
    // A card that was asleep takes a few seconds to wake.
    return probe.waitForFinished(20'000) && probe.exitStatus() == QProcess::NormalExit && probe.exitCode() == 0;
}

CardChoice chooseCard()
{
    if (!(preferFastCard() || nvidiaIsAskedFor()) || !displayIsNamed() || windowCanDraw())
        return CardChoice::AsWanted;
    preferUsualCard();
    // If neither card can draw, the display is at fault, and opening it will report that.
    if (!windowCanDraw())
        return CardChoice::AsWanted;
    printWarnings({Text::tr("the faster graphics card gives no OpenGL, so the other one is used")});
    return CardChoice::FellBack;
}

}  // namespace claylight
