#include "app/cli/Commands.h"
#include "app/cli/Console.h"
#include "app/cli/Inputs.h"
#include "app/cli/Session.h"
#include "app/cli/options/CommonOptions.h"
#include "app/cli/options/LoadOptions.h"
#include "render/gl/picture/Picture.h"
#include "render/gl/picture/Turntable.h"
#include "render/io/image/ImageFile.h"

#include "app/cli/options/PartOptions.h"
#include "render/io/film/Film.h"
#include "render/project/Sheets.h"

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
    arguments.addOption(
        "show", listNames(showNames),
        Text::tr("The matcap, the vertex colours, both (default), or baked light with the matcap's highlights"));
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
    const int asked = arguments.integer("antialias", 1, 64).value_or(defaultAntialias);
    if (asked > mostAntialias)
        printWarnings({Text::tr("--antialias %1 is drawn as %2, which is the most").arg(asked).arg(mostAntialias)});
    return std::min(asked, mostAntialias);
}

/// Reads the options for all of the shot but its scene, its matcaps and its framing.
Overrides<Shot> readShot(const Arguments& arguments, const LookOptions& look)
{
    Overrides<Shot> shot;
    shot.nest(look.settings, &Shot::look);
    shot.set(arguments.flag("per-vertex"), &Shot::look, &Look::perVertex);
    shot.set(arguments.flag("materials"), &Shot::look, &Look::materials);
    shot.set(arguments.flag("flat"), &Shot::look, &Look::flat);
    shot.set(arguments.number("cavity", 0), &Shot::look, &Look::cavity);
    shot.set(arguments.number("ssao", 0), &Shot::look, &Look::ssao);
    shot.set(arguments.number("shadow", 0, 1), &Shot::look, &Look::shadow);
    shot.set(arguments.choice("show", showNames), &Shot::look, &Look::show);
    if (arguments.text("background") == "transparent")
        shot.set(std::optional(BackgroundKind::Transparent), &Shot::look, &Look::background, &Background::kind);
    else if (const std::optional<glm::vec3> color = arguments.color("background"))
        shot.set(std::optional(Background{BackgroundKind::Solid, *color}), &Shot::look, &Look::background);
    shot.set(arguments.flag("wireframe"), &Shot::inspection, &Inspection::wireframe);
    shot.set(std::optional(readSize(arguments)), &Shot::size);
    shot.set(readOrbit(arguments), &Shot::camera, &Camera::orbit);
    shot.set(arguments.flag("ortho"), &Shot::camera, &Camera::orthographic);
    if (const auto lens = arguments.number("focal-length", Camera::shortestFocalLength, Camera::longestFocalLength))
        shot.add([lens](Shot& target) { target.camera = withFocalLength(target.camera, *lens); });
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

struct RenderOptions {
    QStringList files;
    LoadOptions load;
    LookOptions look;
    PartOptions parts;
    Overrides<Shot> shot;
    /// An option names the side to look from.
    bool turnsView = false;
    std::optional<QString> savedView;
    /// The sheet's saved views are filled in once the project has been read.
    std::optional<SheetRequest> sheet;
    /// For a single picture, `frames` is 0.
    Turntable output;
};

RenderOptions readRenderOptions(const Arguments& arguments)
{
    RenderOptions options;
    options.files = arguments.requiredPositionals("FILE");
    options.load = readLoadOptions(arguments);
    options.look = readLookOptions(arguments);
    options.parts = readPartOptions(arguments);
    options.shot = readShot(arguments, options.look);
    options.turnsView = arguments.has("view") || arguments.has("orbit");
    options.savedView = arguments.value("saved-view");
    if (wantsSheet(arguments)) {
        const SheetOf kind = arguments.has("sheet-views")    ? SheetOf::Views
                             : arguments.has("sheet-matcap") ? SheetOf::Matcaps
                                                             : SheetOf::Sides;
        options.sheet = {kind, {}, arguments.texts("sheet-matcap"), options.savedView.has_value()};
    }
    const int antialias = readAntialias(arguments);
    const int frames = arguments.integer("turntable", 1, mostTurntableFrames).value_or(0);
    const int rate = arguments.integer("fps", 1, highestFilmRate).value_or(Turntable().framesPerSecond);
    checkCombination(arguments);
    options.output = {arguments.output({"png", "jpg", "jpeg", "tif", "tiff", "webp", "gif", "mp4"}), frames, antialias,
                      rate};
    return options;
}

Camera savedCamera(const RenderOptions& options, const Project& project, const Scene& scene)
{
    QStringList names;
    for (const SavedView& view : project.views) {
        if (view.name == options.savedView)
            return view.cameraIn(scene);
        names << view.name;
    }
    throw Error(options.files.first(),
                Text::tr("has no saved view called \"%1\". It has: %2")
                    .arg(*options.savedView, names.isEmpty() ? Text::tr("none") : names.join(", ")));
}

Sheet loadSheet(const RenderOptions& options, const Project& project, Shot shot)
{
    SheetRequest request = *options.sheet;
    request.views = project.views;
    if (request.kind == SheetOf::Views && request.views.empty())
        throw Error(options.files.first(), Text::tr("has no saved views; a project gets them in the window"));
    if (request.kind != SheetOf::Matcaps)
        return makeSheet(request, shot);
    // Only a saved view counts as a close-up here. The camera that a project was saved with does not.
    if (!options.savedView)
        shot.camera = framed(shot.camera, shot.scene, shot.aspect());
    Sheet sheet = makeSheet(request, shot);
    for (const Sheet::Cell& cell : sheet.cells)
        printWarnings(cell.look.matcap->warnings);
    return sheet;
}

struct Subject {
    Shot shot;
    std::optional<Sheet> sheet;
};

/// A project gives the look, and the camera too unless an option names another view.
Subject loadSubject(const RenderOptions& options)
{
    Opened inputs = readInputs(options.load, options.files);
    Project& project = inputs.project;
    applyPartOptions(options.parts, project);
    // What is mixed depends on what is shown.
    Project shown = project;
    shown.look.show = options.shot.over({{}, {}, project.look, {}}).look.show;
    Shot shot{coloredScene(shown), {}, project.look, {}};
    const std::optional<Camera> stored =
        options.savedView ? savedCamera(options, project, shot.scene) : inputs.notes.camera;
    shot.camera = stored.value_or(Camera());
    shot.look.show = usefulShow(shot.look.show, shot.scene);
    shot = options.shot.over(shot);
    shot.look = loadMatcaps(options.look, shot.look);
    if (options.sheet)
        return {shot, loadSheet(options, project, shot)};
    if (options.output.frames > 0)
        shot.camera = withRoomForShadow(framedForTurn(shot.camera, shot.scene, shot.aspect()), shot.look);
    else if (!stored || options.turnsView)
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
    const RenderOptions options = readRenderOptions(arguments);
    const Turntable& turntable = options.output;
    const QString& output = turntable.path;

    const auto session = startSession(options.sheet ? SessionKind::GraphicsAndText : SessionKind::Graphics);
    // Only a session knows the program's folder, where ffmpeg may be.
    const std::optional<FilmFormat> film = filmFormatOf(output);
    if (const QString why = film ? whyFilmCannotBeWritten(*film) : QString(); !why.isEmpty())
        throw Error(output, why);
    // Starting OpenGL takes as long as reading a few million triangles, so the two go side by side.
    std::future<Subject> loading = std::async(std::launch::async, [&] { return loadSubject(options); });
    PictureRenderer renderer;
    const auto [shot, sheet] = loading.get();
    WriteGuard::check(turntable.frames > 0 ? turntableFiles(turntable) : QStringList{output});
    printWarnings(filmWarnings(shot.look, output));
    const ProgressBar bar(Text::tr("Drawing"));
    if (sheet)
        writeImage(output, drawSheet(renderer, shot, *sheet, turntable.antialias, bar.progress()));
    else if (turntable.frames == 0)
        writeImage(output, renderer.render(shot, turntable.antialias, bar.progress()));
    else
        writeTurntable(renderer, shot, turntable, bar.progress());
}

}  // namespace claylight
