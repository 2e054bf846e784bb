#include "app/cli/Commands.h"
#include "app/cli/CommonOptions.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/MeshOptions.h"
#include "app/cli/Session.h"
#include "render/gl/Picture.h"
#include "render/gl/Turntable.h"
#include "render/io/ImageFile.h"

#include <future>

namespace claylight {
namespace {

void declareOptions(Arguments& arguments)
{
    arguments.addOutput(Text::tr("The picture: .png, .jpg, .tif or .webp"));
    addLookOptions(arguments);
    arguments.addFlag("per-vertex", Text::tr("Look the matcap up at the vertices, and interpolate"));
    arguments.addFlag("materials", Text::tr("Show the materials' colours where there is no paint"));
    arguments.addFlag("flat", Text::tr("Show each face as a facet"));
    arguments.addOption("cavity", "N", Text::tr("Strength of ridges and valleys; 0 is off, default 0.3"));
    arguments.addOption("ssao", "N", Text::tr("Strength of screen-space occlusion; 0 is off, default 0.5"));
    arguments.addOption("show", listNames(showNames), Text::tr("The matcap, the vertex colours, or both (default)"));
    arguments.addOption("background", "COLOR", Text::tr("A colour, or transparent; default a dark gradient"));
    arguments.addFlag("wireframe", Text::tr("Draw the polygons' edges over the matcap"));
    arguments.addOption("size", "WxH", Text::tr("In pixels; default 1280x720"));
    addOrbitOptions(arguments);
    arguments.addFlag("ortho", Text::tr("Without perspective"));
    arguments.addOption("antialias", "N", Text::tr("N x N samples for each pixel; 1 is off, default 3"));
    arguments.addOption("turntable", "FRAMES", Text::tr("One whole turn, as OUT_0001.png, OUT_0002.png and so on"));
    addLoadOptions(arguments);
}

glm::ivec2 readSize(const Arguments& arguments)
{
    const QStringList sides = arguments.text("size", "1280x720").toLower().split('x');
    const glm::ivec2 size(sides.value(0).toInt(), sides.value(1).toInt());
    if (sides.size() != 2 || std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > largestPictureSide)
        arguments.reject("size", Text::tr("WxH, each from 1 to %1").arg(largestPictureSide));
    return size;
}

/// Everything but the scene, the matcaps and the framing.
Shot readShot(const Arguments& arguments, Shot shot)
{
    Look& look = shot.look;
    look = readLook(arguments, look);
    look.perVertex = look.perVertex || arguments.has("per-vertex");
    look.materials = look.materials || arguments.has("materials");
    look.flat = look.flat || arguments.has("flat");
    look.cavity = arguments.number("cavity", look.cavity, 0);
    look.ssao = arguments.number("ssao", look.ssao, 0);
    look.show = arguments.choice("show", showNames, look.show);
    if (arguments.text("background") == "transparent")
        look.background.kind = BackgroundKind::Transparent;
    else if (arguments.has("background"))
        look.background = {BackgroundKind::Solid, arguments.color("background", {})};
    shot.inspection.wireframe = arguments.has("wireframe");
    shot.size = readSize(arguments);
    shot.camera.orbit = readOrbit(arguments, shot.camera.orbit);
    shot.camera.orthographic = shot.camera.orthographic || arguments.has("ortho");
    return shot;
}

/// A project gives the look, and the camera too unless an option names another view.
Shot loadShot(const Arguments& arguments, const QString& output)
{
    const Opened inputs = readInputs(arguments, arguments.positionals(), output);
    Shot shot{coloredScene(inputs.project), inputs.notes.camera.value_or(Camera()), inputs.project.look, {}};
    shot.look.show = usefulShow(shot.look.show, shot.scene);
    shot = readShot(arguments, shot);
    shot.look = loadMatcaps(arguments, shot.look);
    if (arguments.has("turntable"))
        shot.camera = framedForTurn(shot.camera, shot.scene, shot.aspect());
    else if (!inputs.notes.camera || arguments.has("view") || arguments.has("orbit"))
        shot.camera = framed(shot.camera, shot.scene, shot.aspect());
    return shot;
}

}  // namespace

void runRender(const QStringList& words)
{
    Arguments arguments({"render FILE... -o OUT.png [OPTIONS]",
                         Text::tr("Draws what the viewport would, with the whole scene framed. It needs no display."),
                         "claylight render head.obj --matcap red-wax --orbit 30,10 --size 1920x1080 -o head.png"});
    declareOptions(arguments);
    arguments.parse(words);
    const QStringList inputs = arguments.requiredPositionals("FILE")
                               << arguments.text("matcap") << arguments.text("specular");
    // Bad usage is reported before anything slow begins.
    readShot(arguments, {});
    readLoadOptions(arguments);
    const int antialias = std::min(arguments.integer("antialias", defaultAntialias, 1, 64), mostAntialias);
    const int frames = arguments.integer("turntable", 0, 1, mostTurntableFrames);
    const QString output = arguments.output({"png", "jpg", "jpeg", "tif", "tiff", "webp"}, inputs);
    for (int frame = 0; frame < frames; ++frame)
        arguments.guardInputs(turntableFramePath(output, frame), inputs);

    const auto session = startSession(SessionKind::Graphics);
    // Starting OpenGL takes as long as reading a few million triangles, so the two go side by side.
    std::future<Shot> loading = std::async(std::launch::async, [&] { return loadShot(arguments, output); });
    PictureRenderer renderer;
    const Shot shot = loading.get();
    const ProgressBar bar(Text::tr("Drawing"));
    if (frames == 0)
        writeImage(output, renderer.render(shot, antialias, bar.progress()));
    else
        writeTurntable(renderer, shot, {output, frames, antialias}, bar.progress());
}

}  // namespace claylight
