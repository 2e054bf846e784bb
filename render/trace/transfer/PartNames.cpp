#include "render/trace/transfer/Transfer.h"

#include <QRegularExpression>

#include <map>

namespace claylight {
namespace {

QString matchingName(const Model& model, size_t part)
{
    static const QRegularExpression ending(R"([\s_.-](low|high|lo|hi|lp|hp)([\s_-]?(poly|res))?([\s_.-].*|\d+)?$)");
    return model.mesh.parts[part].name.trimmed().toCaseFolded().remove(ending);
}

}  // namespace

std::vector<Eligible> matchPartsByName(const NearSurface& source, const Model& target)
{
    const std::vector<Patch>& patches = source.mesh().patches;
    std::map<QString, std::vector<size_t>> byName;
    for (size_t i = 0; i < patches.size(); ++i)
        byName[matchingName(*source.scene().items[patches[i].item].model, patches[i].surface.part)].push_back(i);
    byName.erase(QString());
    std::vector<Eligible> eligible(target.mesh.parts.size());
    for (size_t part = 0; part < eligible.size(); ++part) {
        const auto named = byName.find(matchingName(target, part));
        if (named == byName.end())
            continue;
        eligible[part].patches.resize(patches.size());
        for (const size_t patch : named->second)
            eligible[part].patches[patch] = true;
    }
    return eligible;
}

}  // namespace claylight
