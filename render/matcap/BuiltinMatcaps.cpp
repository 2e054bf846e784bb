#include "render/matcap/BuiltinMatcaps.h"

#include "render/bake/matcap/BallLighting.h"
#include "render/bake/matcap/BallShading.h"
#include "render/io/Json.h"
#include "render/matcap/BakedFile.h"

#include <QDir>

namespace claylight {
namespace {

/// Each is named by its place in the list and then the matcap: "130-red-wax.json".
QFileInfoList recipeFiles()
{
    return QDir(":/resources/matcaps").entryInfoList(QDir::Files, QDir::Name);
}

QString matcapName(const QFileInfo& file)
{
    return file.baseName().section('-', 1);
}

QByteArray contents(const QFileInfo& info)
{
    QFile file(info.filePath());
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

std::optional<Recipe> builtinRecipe(const QString& name)
{
    for (const QFileInfo& file : recipeFiles()) {
        if (matcapName(file) == name)
            return parseRecipe(contents(file), file.filePath());
    }
    return std::nullopt;
}

}  // namespace

std::vector<BuiltinMatcap> builtinMatcaps()
{
    std::vector<BuiltinMatcap> all;
    for (const QFileInfo& file : recipeFiles()) {
        const JsonReader json = parseRecipeJson(contents(file), file.filePath());
        const MaterialStyle style = json.object("material").choice("style", materialStyleNames, MaterialStyle::Lit);
        all.push_back({matcapName(file), json.texts("tags"), isLit(style) ? 2 : 1});
    }
    return all;
}

Recipe recipeOf(const QString& nameOrFile)
{
    const std::optional<Recipe> builtin = builtinRecipe(nameOrFile);
    return builtin ? *builtin : readRecipe(nameOrFile);
}

MatcapPtr builtinMatcap(const QString& name, int size)
{
    const std::optional<Recipe> found = builtinRecipe(name);
    if (!found)
        throw Error(Text::tr("There is no built-in matcap called '%1'.").arg(name));
    const Recipe& recipe = *found;
    if (size <= 0)
        size = recipe.size;
    BallLight light;
    if (isLit(recipe.material.style))
        light.mirror = captureSky(recipe, {}, mirrorCellsFor(recipe.material, size), {});
    for (const Light& source : recipe.lighting.lights)
        light.lights.push_back(seenFrom(source, {}, recipe));
    const auto matcap = std::make_shared<Matcap>(shadeBall(light, recipe.material, size));
    matcap->name = name;
    matcap->source = name;
    return matcap;
}

}  // namespace claylight
