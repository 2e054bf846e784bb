#include "render/project/Looks.h"

#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/ResolveMatcap.h"

namespace claylight {
namespace {

MatcapPtr namedMatcap(const QString& source)
{
    return source.isEmpty() ? nullptr : std::make_shared<const Matcap>(Matcap{source, source, {}, {}, {}});
}

void loadIfNamed(MatcapPtr& matcap, QStringList& problems)
{
    if (!matcap || !matcap->diffuse.empty())
        return;
    try {
        matcap = resolveMatcap(matcap->source);
    } catch (const Error& error) {
        problems << error.message();
        Matcap standIn = *builtinMatcap(defaultMatcapName);
        standIn.source = matcap->source;
        matcap = std::make_shared<const Matcap>(std::move(standIn));
    }
}

}  // namespace

Look namedLook(const StoredLook& stored)
{
    Look look = stored.look;
    if (!look.matcap)
        look.matcap = namedMatcap(stored.matcap);
    if (!look.specularMatcap)
        look.specularMatcap = namedMatcap(stored.specularMatcap);
    return look;
}

Look withMatcap(Look look, const MatcapPtr& matcap, MatcapUse use)
{
    if (use == MatcapUse::SpecularOnly) {
        look.specularMatcap = matcap;
        return look;
    }
    if (use == MatcapUse::Whole)
        look.specularMatcap = nullptr;
    else if (!look.specularMatcap && !look.specularLayer().empty())
        look.specularMatcap = look.matcap;
    look.matcap = matcap;
    return look;
}

PartLook withMatcap(const PartLook& look, const MatcapPtr& matcap)
{
    return matcap ? PartLook{matcap, look.diffuse, look.specular} : PartLook();
}

QStringList partMatcapSources(const Scene& scene)
{
    QStringList sources;
    for (const SceneItem& item : scene.items) {
        for (const PartState& part : item.parts) {
            for (const MatcapPtr& matcap : {part.look.matcap, part.look.specularMatcap}) {
                if (matcap && !sources.contains(matcap->source))
                    sources << matcap->source;
            }
        }
    }
    return sources;
}

LoadedLook loadLook(Look look)
{
    QStringList problems;
    if (!look.matcap)
        look.matcap = namedMatcap(defaultMatcapName);
    loadIfNamed(look.matcap, problems);
    loadIfNamed(look.specularMatcap, problems);
    return {look, problems};
}

}  // namespace claylight
