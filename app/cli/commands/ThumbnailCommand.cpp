#include "app/cli/Arguments.h"
#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Session.h"
#include "render/gl/picture/Picture.h"
#include "render/io/AtomicFile.h"
#include "render/io/TemporaryFolder.h"
#include "render/io/image/ImageFile.h"
#include "render/io/stream/ByteSource.h"
#include "render/project/Looks.h"
#include "render/project/file/OpenProject.h"
#include "render/system/Memory.h"

#include <QFileInfo>
#include <QScopeGuard>

#include <future>

namespace claylight {
namespace {

/// A file manager asks for many thumbnails at once, unprompted, so they must not fill the memory.
void refuseVastFile(const QString& path)
{
    constexpr size_t largest = size_t{2} << 30;
    const size_t limit = std::min(largest, installedMemory().value_or(8 * largest) / 8);
    if (size_t(QFileInfo(path).size()) > limit)
        throw Error(
            path,
            Text::tr("is too large for a thumbnail, at over %1 MB; 'claylight render' has no limit").arg(limit >> 20));
}

/// Some file managers hand over an empty file that they have just made, with no suffix or a random one. A second mesh,
/// as a wildcard gives, must not be mistaken for such a file.
bool mayHoldThumbnail(const QString& path)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "png")
        return true;
    if (isProjectPath(path) || (meshSuffixes() + imageSuffixes()).contains(suffix))
        return false;
    return QFileInfo(path).size() == 0 || (suffix.isEmpty() && ByteSource(path).bytes(0, 4) == "\x89PNG");
}

Shot thumbnailShot(const QString& path, int side)
{
    const Project project = openFiles({path}, {.load = {}, .occluders = Occluders::Skipped}).project;
    Shot shot{coloredScene(project), {}, loadLook(project.look).look, {}, {side, side}};
    shot.look.show = usefulShow(shot.look.show, shot.scene);
    shot.look.background.kind = BackgroundKind::Transparent;
    // From a little to one side and above, so that a box or a relief shows its depth.
    shot.camera.orbit = {25, 12};
    shot.camera = framed(shot.camera, shot.scene, 1);
    return shot;
}

/// No driver and not every reader can be interrupted, so a timeout ends the process. The work must therefore write no
/// file.
template <typename Work>
QImage withinTime(const QString& path, float seconds, const Work& work)
{
    std::promise<void> done;
    const std::future<void> watchdog = std::async(std::launch::async, [&, ended = done.get_future()] {
        if (ended.wait_for(std::chrono::duration<float>(seconds)) == std::future_status::ready)
            return;
        printError(Error(path, Text::tr("took more than %1 s to draw; --timeout allows more").arg(seconds)).message());
        removeTemporaryFolders();
        std::_Exit(1);
    });
    const auto release = qScopeGuard([&] { done.set_value(); });
    return work();
}

}  // namespace

void runThumbnail(const QStringList& words)
{
    Arguments arguments({"thumbnail FILE OUT.png [OPTIONS]",
                         Text::tr("Draws a square picture on a clear background, for a file manager. It needs no "
                                  "display, and gives up on a file that takes too long."),
                         "claylight thumbnail head.obj head.png --size 128"});
    arguments.addOption("size", "N", Text::tr("Pixels a side; default 256"));
    arguments.addOption("timeout", "SECONDS", Text::tr("When to give up; default 8"));
    arguments.parse(words);
    const QStringList files = arguments.positionals();
    if (files.size() != 2 || !mayHoldThumbnail(files[1]))
        throw UsageError(Text::tr("give one FILE, and then a name that ends in .png, or that of a new or empty file"));
    const int side = arguments.integer("size", 1, 4096).value_or(256);
    const float seconds = arguments.number("timeout", 0, 86400).value_or(8);
    const WriteGuard guard(Text::tr("choose another name"));
    refuseVastFile(files[0]);

    const auto session = startSession(SessionKind::Graphics);
    const QImage picture = withinTime(files[0], seconds, [&] {
        std::future<Shot> loading = std::async(std::launch::async, thumbnailShot, files[0], side);
        PictureRenderer renderer;
        return renderer.render(loading.get(), side > 512 ? 2 : defaultAntialias);
    });
    writeFileAtomically(files[1], encodePng(picture));
}

}  // namespace claylight
