#include "app/diagnose/Checks.h"
#include "tests/drivers/GlxSpy.h"
#include "tests/support/Checks.h"

#include <map>

namespace claylight::test {
namespace {

std::vector<DrawingCheck> everyCheck()
{
    std::vector<DrawingCheck> checks = pictureChecks();
    for (const DrawingCheck& check : passChecks())
        checks.push_back(check);
    checks.push_back(windowCheck());
    return checks;
}

TEST(Diagnose, EveryCheckPasses)
{
    for (const DrawingCheck& check : everyCheck())
        EXPECT_EQ(faultOf(check).toStdString(), "") << check.name;
}

TEST(BrokenShaders, EachCheckFindsItsOwn)
{
    // Each still compiles, and is wrong in the one thing that the check is for.
    const std::map<std::string, std::pair<std::string, std::string>> breaks{
        {"lookup", {"normal.xy - toEye.xy", "normal.xy + toEye.xy"}},
        {"srgb", {"1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055", "pow(linear, vec3(1.0 / 2.0))"}},
        {"two_layers", {"color += layerAt(specularLayer", "color += paint.rgb * layerAt(specularLayer"}},
        {"back_faces", {"gl_FrontFacing ? 1.0 : -1.0", "1.0"}},
        {"depth", {"gl_Position = clipFromView * point;", "gl_Position = clipFromView * point; gl_Position.z = 0.0;"}},
        {"part_matcaps", {"2 * part + which", "which"}},
        {"points", {"EmitVertex();", ""}},
        {"wire", {"hasSection ? dot(sectionPlane, point) : 1.0", "-1.0"}},
        {"section", {"hasSection ? dot(sectionPlane, point) : 1.0", "1.0"}},
        {"effects", {"halves.x | (halves.y << 16)", "halves.y << 16"}},
        {"picking", {"vec4(partNumber, 0.0, 0.0)", "vec4(0.0)"}},
        {"levels_of_detail", {"turn * normal", "turn * normal.yxz"}},
        {"tiles", {"at - firstSample", "at"}},
        {"raster_gather", {"sideShown() * quad", "0.0"}},
        {"shared_contexts", {"texture(picture, screenUv)", "texture(picture, screenUv).bgra"}}};
    for (const DrawingCheck& check : everyCheck()) {
        const auto& [right, wrong] = breaks.at(check.name);
        const DriverSpy spy({.misreads = right, .misreadAs = wrong});
        EXPECT_THAT(faultOf(check).toStdString(), HasSubstr("and should be")) << check.name;
        EXPECT_GT(DriverSpy::counts().misreadShaders, 0u) << check.name;
    }
}

}  // namespace
}  // namespace claylight::test
