#include "app/cli/options/CommonOptions.h"

namespace claylight {

void addOrbitOptions(Arguments& arguments)
{
    arguments.addOption("view", listNames(axisViewNames),
                        Text::tr("The side to look from; default front, along -Z with +Y up"));
    arguments.addOption("orbit", "YAW,PITCH", Text::tr("Degrees to move the eye from that side, to the right and up"));
}

Orbit readOrbit(const Arguments& arguments, Orbit orbit)
{
    if (arguments.has("view") || arguments.has("orbit"))
        orbit = orbitOf(arguments.choice("view", axisViewNames, AxisView::Front));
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
    arguments.addOption("specular-tint", "COLOR", Text::tr("The same, for the specular layer"));
    arguments.addOption("exposure", "STOPS", Text::tr("Each stop doubles the brightness"));
    arguments.addOption("rotate", "DEGREES", Text::tr("Turn the matcap counter-clockwise"));
    arguments.addFlag("flip", Text::tr("Mirror the matcap left to right"));
    arguments.addOption("lookup", listNames(lookupNames),
                        Text::tr("How a surface finds its place in the matcap; default perspective"));
}

Look readLook(const Arguments& arguments, Look look)
{
    look.diffuse.tint = arguments.color("diffuse-tint", look.diffuse.tint);
    look.specular.tint = arguments.color("specular-tint", look.specular.tint);
    look.exposure = arguments.number("exposure", look.exposure, -32, 32);
    look.rotation = arguments.number("rotate", look.rotation);
    look.flip = look.flip || arguments.has("flip");
    look.lookup = arguments.choice("lookup", lookupNames, look.lookup);
    return look;
}

}  // namespace claylight
