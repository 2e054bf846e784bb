#include "app/cli/options/LightOptions.h"

#include <QFileInfo>

#include <algorithm>

namespace claylight {
namespace {

Overrides<Sky> readSky(const Arguments& arguments)
{
    Overrides<Sky> sky;
    sky.set(arguments.number("sky-rotation"), &Sky::rotation);
    sky.set(arguments.number("sky-exposure", -32, 32), &Sky::exposure);
    if (!arguments.has("sky"))
        return sky;
    const QString text = arguments.text("sky");
    const QFileInfo file(text);
    SkyKind kind = SkyKind::None;
    if (const std::optional<glm::vec3> color = parseColor(text)) {
        kind = SkyKind::Color;
        sky.set(color, &Sky::color);
    } else if (!file.isFile() && (text.isEmpty() || text.startsWith('#') || !parseNumbers(text).empty())) {
        arguments.reject("sky", Text::tr("a colour, an .exr or .hdr file, a built-in's name or none"));
    } else if (text.compare("none", Qt::CaseInsensitive) != 0) {
        kind = file.isFile() || text.contains('.') || text.contains('/') ? SkyKind::File : SkyKind::Builtin;
        sky.set(std::optional(kind == SkyKind::File ? file.absoluteFilePath() : text), &Sky::source);
    }
    sky.add([kind](Sky& target) {
        target.kind = kind;
        target.lobes.clear();
    });
    return sky;
}

Light parseLight(const QString& text)
{
    const QStringList fields = text.split(':');
    const QString kind = fields.front().toLower();
    const std::vector<double> numbers = parseNumbers(fields.value(1));
    const std::optional<glm::vec3> color = parseColor(fields.value(2));
    const auto isInRange = [](double number) { return std::abs(number) <= largestMagnitude; };
    if (fields.size() == 3 && color && numbers.size() >= 3 && std::ranges::all_of(numbers, isInRange)) {
        const glm::dvec3 place(numbers[0], numbers[1], numbers[2]);
        const float size = numbers.size() > 3 ? float(numbers[3]) : 0;
        if (kind == "sun" && numbers.size() <= 4 && glm::vec3(place) != glm::vec3(0) && size >= 0 && size <= 90)
            return {.kind = LightKind::Sun, .direction = place, .spread = size, .color = *color};
        if (kind == "sphere" && numbers.size() == 4 && size > 0)
            return {.kind = LightKind::Sphere, .position = place, .radius = size, .color = *color};
    }
    throw UsageError(Text::tr("--light takes sun:DX,DY,DZ:COLOR with a direction that is not zero, or "
                              "sphere:X,Y,Z,R:COLOR with R above zero, and no number over %1, not '%2'")
                         .arg(QString::number(largestMagnitude), text));
}

}  // namespace

void addLightOptions(Arguments& arguments)
{
    arguments.addOption("sky", "SKY", Text::tr("A COLOR, an equirectangular .exr or .hdr, a built-in's name, or none"));
    arguments.addOption("sky-rotation", "DEGREES", Text::tr("Turn the sky counter-clockwise, seen from above"));
    arguments.addOption("sky-exposure", "STOPS", Text::tr("Each stop doubles the sky's brightness"));
    arguments.addOption("light", "LIGHT",
                        Text::tr("sun:DX,DY,DZ[,SPREAD]:COLOR or sphere:X,Y,Z,R:COLOR; may be repeated"));
    arguments.addOption("bounces", "N", Text::tr("Indirect bounces (default 3); 0 is direct light only"));
    arguments.addOption("quality", listNames(qualityNames), Text::tr("How many rays (default good)"));
    arguments.addOption("samples", "N", Text::tr("Rays for each vertex or pixel, in place of a preset"));
    arguments.addOption("seed", "N", Text::tr("One seed gives the same bytes on any number of threads"));
}

Overrides<Lighting> readLighting(const Arguments& arguments)
{
    Overrides<Lighting> lighting;
    lighting.nest(readSky(arguments), &Lighting::sky);
    std::vector<Light> lights;
    std::ranges::transform(arguments.texts("light"), std::back_inserter(lights), parseLight);
    lighting.set(lights.empty() ? std::nullopt : std::optional(lights), &Lighting::lights);
    return lighting;
}

Overrides<Effort> readEffort(const Arguments& arguments)
{
    Overrides<Effort> effort;
    effort.set(arguments.choice("quality", qualityNames), &Effort::quality);
    // A number of samples in a project or a recipe would overrule the quality.
    effort.set(arguments.has("quality") ? std::optional(0) : std::nullopt, &Effort::samples);
    effort.set(arguments.integer("samples", 1, Effort::mostSamples), &Effort::samples);
    effort.set(arguments.integer("bounces", 0, Effort::mostBounces), &Effort::bounces);
    effort.set(arguments.integer("seed", 0, std::numeric_limits<int>::max()), &Effort::seed);
    return effort;
}

}  // namespace claylight
