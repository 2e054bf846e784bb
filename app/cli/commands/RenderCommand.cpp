#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/CommonOptions.h"
#include "app/cli/options/MeshOptions.h"
#include "render/gl/picture/Picture.h"
#include "render/gl/picture/Turntable.h"
#include "render/io/image/ImageFile.h"

#include "app/cli/options/PartOptions.h"
#include "render/gl/picture/Sheet.h"
#include "render/io/film/Film.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/Looks.h"

#include <future>

namespace claylight {
namespace {

void declareOptions(Arguments& arguments)
{
    arguments.addOutput(Text::tr("The picture: .png, .jpg, .tif or .webp; a turntable also .gif or .mp4"));
    addLookOptions(arguments);
    addPartOptions(arguments);
    arguments.addFlag("per-vertex", Text::tr("Look the matcap up at the vertices, and interpolate"));
    arguments.addFlag("materials", Text::tr("Show the materials' colours where there is no paint"));
    arguments.addFlag("flat", Text::tr("Show each face as a facet"));
    arguments.addOption("cavity", "N", Text::tr("Strength of ridges and valleys; 0 is off, default 0.3"));
    arguments.addOption("ssao", "N", Text::tr("Strength of screen-space occlusion; 0 is off, default 0.5"));
    arguments.addOption("show", listNames(showNames), Text::tr("The matcap, the vertex colours, or both (default)"));
    arguments.addOption("background", "COLOR", Text::tr("A colour, or transparent; default a dark gradient"));
    arguments.addOption("shadow", "N", Text::tr("A soft contact shadow on the ground, from 0 (default) to 1"));
    arguments.addFlag("wireframe", Text::tr("Draw the polygons' edges over the matcap"));
    arguments.addOption("size", "WxH", Text::tr("In pixels; default 1280x720"));
    addOrbitOptions(arguments);
    arguments.addFlag("ortho", Text::tr("Without perspective"));
    arguments.addOption("focal-length", "MM",
                        Text::tr("The lens, on a full frame of the picture's height; default 44.8"));
    arguments.addOption("saved-view", "NAME", Text::tr("Look through one of a project's saved views"));
    arguments.addOption("antialias", "N", Text::tr("N x N samples for each pixel; 1 is off, default 3, at most 8"));
    arguments.addOption("turntable", "FRAMES",
                        Text::tr("One whole turn: a film, or OUT_0001.png, OUT_0002.png and so on"));
    arguments.addOption("fps", "N", Text::tr("Frames a second in a film; default 25"));
    arguments.addFlag("sheet", Text::tr("Front, three-quarter, side and back in one picture, at one scale"));
    arguments.addFlag("sheet-views", Text::tr("A sheet of a project's saved views"));
    arguments.addOption("sheet-matcap", "MATCAP", Text::tr("A sheet of one view in each of these. Repeatable"));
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

int readAntialias(const Arguments& arguments)
{
    const int asked = arguments.integer("antialias", defaultAntialias, 1, 64);
    if (asked > mostAntialias)
        printWarnings({Text::tr("--antialias %1 is drawn as %2, which is the most").arg(asked).arg(mostAntialias)});
    return std::min(asked, mostAntialias);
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
    look.shadow = arguments.number("shadow", look.shadow, 0, 1);
    look.show = arguments.choice("show", showNames, look.show);
    if (arguments.text("background") == "transparent")
        look.background.kind = BackgroundKind::Transparent;
    else if (arguments.has("background"))
        look.background = {BackgroundKind::Solid, arguments.color("background", {})};
    shot.inspection.wireframe = arguments.has("wireframe");
    shot.size = readSize(arguments);
    shot.camera.orbit = readOrbit(arguments, shot.camera.orbit);
    shot.camera.orthographic = shot.camera.orthographic || arguments.has("ortho");
    shot.camera =
        withFocalLength(shot.camera, arguments.number("focal-length", shot.camera.focalLength,
                                                      Camera::shortestFocalLength, Camera::longestFocalLength));
    return shot;
}

bool wantsSheet(const Arguments& arguments)
{
    return arguments.has("sheet") || arguments.has("sheet-views") || arguments.has("sheet-matcap");
}

void checkCombination(const Arguments& arguments)
{
    const bool isFilm = filmFormatOf(arguments.text("output")).has_value();
    if (isFilm && !arguments.has("turntable"))
        throw UsageError(Text::tr("a .gif or an .mp4 is a film, and needs --turntable FRAMES"));
    if (wantsSheet(arguments) && arguments.has("turntable"))
        throw UsageError(Text::tr("a sheet is one picture, so it cannot go with --turntable"));
    if (arguments.has("sheet-views") && arguments.has("sheet-matcap"))
        throw UsageError(Text::tr("a sheet is of views or of matcaps, not of both"));
    for (const char* option : {"view", "orbit", "saved-view"}) {
        if (arguments.has(option) && wantsSheet(arguments) && !arguments.has("sheet-matcap"))
            printWarnings({Text::tr("--%1 has no effect on a sheet of views").arg(option)});
    }
    for (const char* option : {"ortho", "focal-length"}) {
        if (arguments.has(option) && arguments.has("sheet-views"))
            printWarnings({Text::tr("--%1 has no effect on saved views, which have their own").arg(option)});
    }
    if (arguments.has("fps") && !isFilm)
        printWarnings({Text::tr("--fps has an effect only on a .gif or an .mp4")});
}

Camera savedCamera(const Arguments& arguments, const Opened& inputs, const Scene& scene)
{
    const QString name = arguments.text("saved-view");
    QStringList names;
    for (const SavedView& view : inputs.project.views) {
        if (view.name == name)
            return view.cameraIn(scene);
        names << view.name;
    }
    throw Error(arguments.positionals().first(), Text::tr("has no saved view called \"%1\". It has: %2")
                                                     .arg(name, names.isEmpty() ? Text::tr("none") : names.join(", ")));
}

Sheet readSheet(const Arguments& arguments, const Opened& inputs, const Shot& shot)
{
    if (arguments.has("sheet-views")) {
        if (inputs.project.views.empty())
            throw Error(arguments.positionals().first(),
                        Text::tr("has no saved views; a project gets them in the window"));
        return sheetOfViews(shot, inputs.project.views);
    }
    if (arguments.has("sheet-matcap"))
        checkSheetCells(size_t(arguments.texts("sheet-matcap").size()));
    std::vector<MatcapPtr> matcaps;
    for (const QString& source : arguments.texts("sheet-matcap"))
        printWarnings(matcaps.emplace_back(resolveMatcap(source))->warnings);
    return matcaps.empty() ? sheetOfSides(shot)
                           : Sheet{sheetOfMatcaps(shot, matcaps).cells, !arguments.has("saved-view")};
}

struct Subject {
    Shot shot;
    std::optional<Sheet> sheet;
};

/// A project gives the look, and the camera too unless an option names another view.
Subject loadSubject(const Arguments& arguments)
{
    const Opened inputs = readInputs(arguments, arguments.positionals());
    Shot shot{withPartOptions(arguments, coloredScene(inputs.project)), {}, inputs.project.look, {}};
    const std::optional<Camera> stored =
        arguments.has("saved-view") ? savedCamera(arguments, inputs, shot.scene) : inputs.notes.camera;
    shot.camera = stored.value_or(Camera());
    shot.look.show = usefulShow(shot.look.show, shot.scene);
    shot = readShot(arguments, shot);
    shot.look = loadMatcaps(arguments, shot.look);
    if (wantsSheet(arguments))
        return {shot, readSheet(arguments, inputs, shot)};
    if (arguments.has("turntable"))
        shot.camera = withRoomForShadow(framedForTurn(shot.camera, shot.scene, shot.aspect()), shot.look);
    else if (!stored || arguments.has("view") || arguments.has("orbit"))
        shot.camera = withRoomForShadow(framed(shot.camera, shot.scene, shot.aspect()), shot.look);
    return {shot, {}};
}

}  // namespace

void runRender(const QStringList& words)
{
    Arguments arguments({"render FILE... -o OUT.png [OPTIONS]",
                         Text::tr("Draws what the viewport would, with the whole scene framed. It needs no display."),
                         "claylight render head.obj --matcap red-wax --orbit 30,10 --size 1920x1080 -o head.png"});
    declareOptions(arguments);
    arguments.parse(words);
    arguments.requiredPositionals("FILE");
    // Bad usage is reported before anything slow begins.
    readShot(arguments, {});
    readLoadOptions(arguments);
    checkPartOptions(arguments);
    const int antialias = readAntialias(arguments);
    const int frames = arguments.integer("turntable", 0, 1, mostTurntableFrames);
    const int rate = arguments.integer("fps", Turntable().framesPerSecond, 1, highestFilmRate);
    checkCombination(arguments);
    const QString output = arguments.output({"png", "jpg", "jpeg", "tif", "tiff", "webp", "gif", "mp4"});

    const auto session = startSession(wantsSheet(arguments) ? SessionKind::GraphicsAndText : SessionKind::Graphics);
    // Only a session knows the program's folder, where ffmpeg may be.
    const std::optional<FilmFormat> film = filmFormatOf(output);
    if (const QString why = film ? whyFilmCannotBeWritten(*film) : QString(); !why.isEmpty())
        throw Error(output, why);
    // Starting OpenGL takes as long as reading a few million triangles, so the two go side by side.
    std::future<Subject> loading = std::async(std::launch::async, [&] { return loadSubject(arguments); });
    PictureRenderer renderer;
    const auto [shot, sheet] = loading.get();
    const Turntable turntable{output, frames, antialias, rate};
    WriteGuard::check(frames > 0 ? turntableFiles(turntable) : QStringList{output});
    printWarnings(filmWarnings(shot.look, output));
    const ProgressBar bar(Text::tr("Drawing"));
    if (sheet)
        writeImage(output, drawSheet(renderer, shot, *sheet, antialias, bar.progress()));
    else if (frames == 0)
        writeImage(output, renderer.render(shot, antialias, bar.progress()));
    else
        writeTurntable(renderer, shot, turntable, bar.progress());
}

}  // namespace claylight
