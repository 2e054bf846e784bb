#include "app/cli/options/PartOptions.h"

#include "app/cli/Console.h"
#include "render/matcap/ResolveMatcap.h"
#include "render/project/PartEdits.h"
#include "render/project/Stack.h"

#include <QRegularExpression>

namespace claylight {
namespace {

struct PartValue {
    QString part;
    QString value;
};

/// Either side may hold an "=", so the text is cut at the first "=" that has a part's name before it.
PartValue splitAtPart(const QString& text, const std::function<bool(const QString&)>& isPart)
{
    qsizetype cut = text.indexOf('=');
    for (qsizetype later = cut; later >= 0; later = text.indexOf('=', later + 1)) {
        if (isPart(text.left(later)))
            return {text.left(later), text.mid(later + 1)};
    }
    return {text.left(cut), text.mid(cut + 1)};
}

/// The parts that have this name or are in a file of this name; failing that, those that match it with * and ?.
std::vector<PartIndex> partsCalled(const Scene& scene, const QString& name)
{
    const std::vector<PartIndex> all = allParts(scene);
    std::vector<PartIndex> found = all;
    std::erase_if(found, [&](PartIndex part) {
        return partLabel(scene, part) != name && scene.items[part.item].model->name != name;
    });
    if (!found.empty())
        return found;
    const QRegularExpression pattern = QRegularExpression::fromWildcard(name, Qt::CaseInsensitive);
    found = all;
    std::erase_if(found, [&](PartIndex part) { return !pattern.match(partLabel(scene, part)).hasMatch(); });
    return found;
}

[[noreturn]] void failForPart(const Scene& scene, const QString& name)
{
    constexpr qsizetype mostNamed = 20;
    QStringList names;
    for (const PartIndex part : allParts(scene))
        names << partLabel(scene, part);
    throw Error(scene.empty() ? QString() : scene.items.front().model->name,
                Text::tr("has no part called \"%1\". It has: %2")
                    .arg(name, names.mid(0, mostNamed).join(", ") + (names.size() > mostNamed ? "…" : "")));
}

void forEachPartValue(const QStringList& texts, const Scene& scene,
                      const std::function<void(const std::vector<PartIndex>&, const QString&)>& work)
{
    for (const QString& text : texts) {
        const auto [name, value] =
            splitAtPart(text, [&](const QString& part) { return !partsCalled(scene, part).empty(); });
        const std::vector<PartIndex> parts = partsCalled(scene, name);
        if (parts.empty())
            failForPart(scene, name);
        work(parts, value);
    }
}

struct TintOption {
    const char* name;
    QStringList PartOptions::*texts;
    LayerLook PartLook::*layer;
};

constexpr std::array partTintOptions{
    TintOption{"part-diffuse-tint", &PartOptions::diffuseTints, &PartLook::diffuse},
    TintOption{"part-specular-tint", &PartOptions::specularTints, &PartLook::specular}};

}  // namespace

void addPartOptions(Arguments& arguments)
{
    arguments.addOption("part-matcap", "PART=MATCAP",
                        Text::tr("A matcap for the parts of that name, which may hold a *. Repeatable"));
    arguments.addOption("part-diffuse-tint", "PART=COLOR", Text::tr("Tints that matcap's diffuse layer. Repeatable"));
    arguments.addOption("part-specular-tint", "PART=COLOR", Text::tr("Tints its specular layer. Repeatable"));
}

PartOptions readPartOptions(const Arguments& arguments)
{
    PartOptions options{arguments.texts("part-matcap"), {}, {}};
    for (const QString& text : options.matcaps) {
        if (text.indexOf('=') < 1 || text.endsWith('='))
            throw UsageError(Text::tr("--part-matcap takes PART=MATCAP, not '%1'").arg(text));
    }
    for (const TintOption& tint : partTintOptions) {
        options.*tint.texts = arguments.texts(tint.name);
        for (const QString& text : options.*tint.texts) {
            if (text.indexOf('=') < 1 || !parseColor(text.section('=', -1)))
                throw UsageError(Text::tr("--%1 takes PART=COLOR, not '%2'").arg(tint.name, text));
        }
    }
    return options;
}

void applyPartOptions(const PartOptions& options, Project& project)
{
    const Scene scene = sceneWith(project);
    forEachPartValue(options.matcaps, scene, [&](const std::vector<PartIndex>& parts, const QString& source) {
        const MatcapPtr matcap = resolveMatcap(source);
        printWarnings(matcap->warnings);
        givePartMatcap(project, parts, matcap);
    });
    const Scene withMatcaps = sceneWith(project);
    for (const TintOption& tint : partTintOptions) {
        forEachPartValue(options.*tint.texts, scene, [&](const std::vector<PartIndex>& parts, const QString& text) {
            for (const PartIndex& index : parts) {
                if (!withMatcaps.items[index.item].parts[index.part].look.matcap)
                    throw UsageError(
                        Text::tr("--%1 needs a --part-matcap for \"%2\"").arg(tint.name, partLabel(scene, index)));
            }
            const glm::vec3 color = parseColor(text.section('=', -1)).value();
            editParts(project, parts, [&](PartState& part) { (part.look.*tint.layer).tint = color; });
        });
    }
}

}  // namespace claylight
