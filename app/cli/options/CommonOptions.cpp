#include "app/cli/options/CommonOptions.h"

#include "app/cli/Console.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/Looks.h"

namespace claylight {

void addOrbitOptions(Arguments& arguments)
{
    arguments.addOption("view", listNames(axisViewNames),
                        Text::tr("The side to look from; default front, along -Z with +Y up"));
    arguments.addOption("orbit", "YAW,PITCH", Text::tr("Degrees to move the eye from that side, to the right and up"));
}

std::optional<Orbit> readOrbit(const Arguments& arguments)
{
    if (!arguments.has("view") && !arguments.has("orbit"))
        return std::nullopt;
    Orbit orbit = orbitOf(arguments.choice("view", axisViewNames).value_or(AxisView::Front));
    if (arguments.has("orbit")) {
        const std::vector<double> angles = arguments.numbers("orbit", 2);
        orbit.yaw += float(angles[0]);
        orbit.pitch += float(angles[1]);
    }
    return orbit;
}

void addLookOptions(Arguments& arguments)
{
    arguments.addOption("matcap", "MATCAP", Text::tr("An image file, or a name from 'claylight library list'"));
    arguments.addOption("specular", "MATCAP", Text::tr("Take the specular layer from another matcap"));
    arguments.addOption("diffuse-tint", "COLOR", Text::tr("#rrggbb (sRGB), r,g,b (linear) or one linear number"));
    arguments.addOption("specular-tint", "COLOR", Text::tr("Tints the specular layer"));
    arguments.addOption("exposure", "STOPS", Text::tr("Each stop doubles the brightness"));
    arguments.addOption("rotate", "DEGREES", Text::tr("Turn the matcap counter-clockwise"));
    arguments.addFlag("flip", Text::tr("Mirror the matcap left to right"));
    arguments.addOption("lookup", listNames(lookupNames),
                        Text::tr("How a surface finds its place in the matcap; default perspective"));
}

LookOptions readLookOptions(const Arguments& arguments)
{
    Overrides<Look> look;
    look.set(arguments.color("diffuse-tint"), &Look::diffuse, &LayerLook::tint);
    look.set(arguments.color("specular-tint"), &Look::specular, &LayerLook::tint);
    look.set(arguments.number("exposure", -32, 32), &Look::exposure);
    look.set(arguments.number("rotate"), &Look::rotation);
    look.set(arguments.flag("flip"), &Look::flip);
    look.set(arguments.choice("lookup", lookupNames), &Look::lookup);
    return {look, arguments.value("matcap"), arguments.value("specular")};
}

Look loadMatcaps(const LookOptions& options, Look look)
{
    if (options.matcap)
        look = withMatcap(look, resolveMatcap(*options.matcap), MatcapUse::Whole);
    if (options.specular)
        look = withMatcap(look, options.specular->isEmpty() ? nullptr : resolveMatcap(*options.specular),
                          MatcapUse::SpecularOnly);
    const LoadedLook loaded = loadLook(look);
    if (!loaded.problems.isEmpty())
        throw Error(loaded.problems.first());
    for (const MatcapPtr& matcap : {loaded.look.matcap, loaded.look.specularMatcap})
        printWarnings(matcap ? matcap->warnings : QStringList());
    return loaded.look;
}

}  // namespace claylight
