#include "render/io/mesh/materials/Materials.h"

#include "render/io/mesh/Unapplied.h"
#include "render/io/mesh/materials/TileNames.h"
#include "render/io/mesh/obj/MtlReader.h"

#include <QDir>

#include <map>

namespace claylight {
namespace {

void addLibrary(const QString& path, NamedFiles& named, std::map<QString, MtlMaterial>& known)
{
    for (MtlMaterial& entry : readMtl(ByteSource(path))) {
        for (MaterialStatement& statement : entry.statements) {
            if (const QString found = named.find(path, statement.image); !found.isEmpty())
                statement.image = found;
            else if (hasTileToken(statement.image))
                statement.image = QFileInfo(path).dir().absoluteFilePath(statement.image);
        }
        known.try_emplace(entry.material.name, entry);
    }
}

void takeImage(const MaterialStatement& statement, uint32_t material, MeshFile& file)
{
    const QString keyword = statement.keyword.toLower();
    if (keyword == "disp" || keyword == "map_disp")
        file.warnings << unappliedWarning(Unapplied::Displacement);
    constexpr Names<TextureUse, 3> uses{
        {{TextureUse::Color, "map_kd"}, {TextureUse::AlphaOrGrey, "map_d"}, {TextureUse::Glow, "map_ke"}}};
    const std::optional<TextureUse> use = valueNamed(uses, keyword);
    if (!use)
        return;
    QStringList ignored;
    file.textures.push_back({material, statement.image, {}, mappingOfOptions(statement.values, ignored), *use});
    if (!ignored.isEmpty())
        file.warnings << Text::tr("the options %1 of the texture '%2' are not applied")
                             .arg(ignored.join(", "), QFileInfo(statement.image).fileName());
    // Blender writes no colour, or black, beside the image.
    if (glm::vec3& emission = file.mesh.materials[material].emission;
        use == TextureUse::Glow && emission == glm::vec3(0))
        emission = glm::vec3(1);
}

}  // namespace

QStringList findLibraries(NamedFiles& named, const QString& path, const QString& line)
{
    if (const QString whole = named.find(path, line); !whole.isEmpty())
        return {whole};
    QStringList found;
    for (const QString& word : line.simplified().split(' '))
        found << named.find(path, word);
    found.removeAll(QString());
    if (found.isEmpty())
        found << named.find(path, QFileInfo(path).completeBaseName() + ".mtl");
    found.removeAll(QString());
    return found;
}

std::vector<std::vector<MaterialStatement>> applyMaterialLibraries(MeshFile& file, const QString& path)
{
    std::map<QString, MtlMaterial> known;
    for (const QString& line : std::exchange(file.materialLibraries, {})) {
        const QStringList libraries = findLibraries(file.named, path, line);
        file.materialLibraries << libraries;
        if (libraries.isEmpty())
            file.warnings << Text::tr("the material library '%1' is missing").arg(line);
        try {
            for (const QString& library : libraries)
                addLibrary(library, file.named, known);
        } catch (const Error& error) {
            file.warnings << Text::tr("a material library cannot be used: %1").arg(error.message());
        }
    }
    std::vector<std::vector<MaterialStatement>> statements(
        file.materialLibraries.isEmpty() ? 0 : file.mesh.materials.size());
    for (uint32_t i = 0; i < statements.size(); ++i) {
        Material& material = file.mesh.materials[i];
        const auto found = known.find(material.name);
        if (found == known.end()) {
            file.warnings << Text::tr("the material '%1' is not in the material library").arg(material.name);
            continue;
        }
        material = found->second.material;
        statements[i] = found->second.statements;
        for (const MaterialStatement& statement : statements[i]) {
            if (!statement.image.isEmpty())
                takeImage(statement, i, file);
            else if (statement.keyword == "d" && statement.values.toFloat() > 0 && statement.values.toFloat() < 1)
                file.warnings << unappliedWarning(Unapplied::Transparency);
        }
    }
    return statements;
}

}  // namespace claylight
