#include "render/io/mesh/LoadModel.h"

#include "render/geometry/MakeModel.h"
#include "render/geometry/OwnNormals.h"
#include "render/geometry/shapes/Samples.h"
#include "render/io/InputFiles.h"
#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/ReadMeshFile.h"
#include "render/io/mesh/ZippedMesh.h"
#include "render/io/mesh/materials/Materials.h"
#include "render/io/mesh/materials/TextureImage.h"
#include "render/io/mesh/materials/TexturePaint.h"

#include <QFileInfo>

namespace claylight {
namespace {

/// Call before the textures are sampled. Null unless the file is glTF.
std::shared_ptr<const GltfSource> gltfSourceOf(const MeshFile& file)
{
    if (file.gltfVertices.empty())
        return nullptr;
    const bool sampled = std::ranges::count(file.textures, TextureUse::Color, &Texture::use) > 0;
    return std::make_shared<const GltfSource>(
        GltfSource{file.gltfVertices, sampled, sampled ? file.mesh.paint : Buffer<glm::vec4>()});
}

Extras extrasOf(const MeshFile& file, const std::vector<std::vector<MaterialStatement>>& statements)
{
    Extras extras = file.extras;
    extras.note(Extra::Textures, !file.textures.empty());
    extras.note(Extra::FurtherColors, file.colorSets.names.size() > 1);
    for (const std::vector<MaterialStatement>& lines : statements) {
        for (const MaterialStatement& line : lines)
            extras.note(line.image.isEmpty() ? Extra::MaterialSettings : Extra::Textures);
    }
    return extras;
}

/// Loads a mesh file that is not an archive. The model's warnings do not yet name the file.
Model loadLoose(const QString& path, const LoadOptions& options, const Progress& progress,
                const QString& archiveFolder = {})
{
    MeshFile file =
        readMeshFile(path, {.colorSpace = options.colorSpace, .colorSet = options.colorSet}, progress.slice(0, 0.6));
    file.named = NamedFiles(archiveFolder);
    for (const Texture& texture : file.textures)
        file.otherImages << (texture.embedded.isEmpty() ? texture.name : QString());
    file.otherImages.removeDuplicates();
    for (const QString& image : file.otherImages)
        file.named.find(path, image);
    auto statements = applyMaterialLibraries(file, path);
    const Extras extras = extrasOf(file, statements);
    auto gltf = gltfSourceOf(file);
    takeSurfaceMaps(file, path, progress);
    paintFromTextures(file, path, options.colorSet, progress.slice(0.6, 0.7));
    Model model = makeModel(std::move(file.mesh), progress.slice(0.7, 1));
    model.name = QFileInfo(path).fileName();
    model.warnings = file.warnings + file.colorSets.warnings(options.colorSet);
    model.materialStatements = std::move(statements);
    model.byteNames = file.byteNames;
    model.colorSets = file.colorSets.names;
    model.colorSet = file.colorSets.shown;
    model.unitInCentimetres = file.unitInCentimetres;
    model.statesUnit = file.statesUnit;
    model.extras = extras;
    model.gltf = std::move(gltf);
    if (options.normals == NormalSource::File)
        useOwnNormals(model);
    return model;
}

QString someOf(const QStringList& names)
{
    constexpr qsizetype most = 12;
    return names.mid(0, most).join(", ") + (names.size() > most ? ", …" : "");
}

/// `wanted` is a whole path in the archive, or a file name.
QString chooseEntry(const ByteSource& source, const QStringList& meshes, const QString& wanted)
{
    if (wanted.isEmpty() || meshes.contains(wanted))
        return wanted.isEmpty() ? meshes.first() : wanted;
    for (const QString& mesh : meshes) {
        if (('/' + mesh).endsWith('/' + wanted, Qt::CaseInsensitive))
            return mesh;
    }
    source.fail(Text::tr("the archive has no mesh '%1'. It has: %2").arg(wanted, someOf(meshes)));
}

Model loadZipped(const QString& path, const LoadOptions& options, const Progress& progress)
{
    const ByteSource source(path);
    const QStringList meshes = meshesInArchive(path);
    const QString entry = chooseEntry(source, meshes, options.entry);
    const ZippedMesh unpacked(source, entry, progress.slice(0, 0.3));
    source.checkUnchanged();
    Model model;
    FileStamps outside;
    try {
        const InputLog log(InputLog::Scope::Private);
        model = loadLoose(unpacked.path(), options, progress.slice(0.3, 1), unpacked.folder());
        outside = log.files();
    } catch (const Error& error) {
        throw Error(error.message().replace(unpacked.folder(), path));
    }
    const QString temporary = QFileInfo(unpacked.folder()).path();
    outside.removeIf([&](const auto& file) { return file.key().startsWith(temporary); });
    noteInputs(outside);
    // The folder is about to be removed, so an export names images as the archive does.
    const QString inside = unpacked.folder() + '/';
    model.warnings.replaceInStrings(inside, "");
    for (std::vector<MaterialStatement>& statements : model.materialStatements) {
        for (MaterialStatement& statement : statements)
            statement.image.remove(inside);
    }
    const QString archiveName = QFileInfo(path).fileName();
    model.name = meshes.size() == 1 ? archiveName : Text::tr("%1 in %2").arg(model.name, archiveName);
    model.entry = entry;
    if (meshes.size() > 1 && options.entry.isEmpty())
        model.warnings
            << Text::tr("the archive holds other meshes too, which --entry opens: %1").arg(someOf(meshes.mid(1)));
    return model;
}

Model loadFile(const QString& path, const LoadOptions& options, const Progress& progress)
{
    const InputLog log;
    Model model = isArchivePath(path) ? loadZipped(path, options, progress) : loadLoose(path, options, progress);
    model.path = QFileInfo(path).absoluteFilePath();
    model.inputs = log.files();
    model.warnings.removeDuplicates();
    for (QString& warning : model.warnings)
        warning.prepend(model.name + ": ");
    return model;
}

}  // namespace

ModelPtr loadModel(const QString& path, const LoadOptions& options, const Progress& progress)
{
    if (isSample(path) && !options.up && options.colorSet.isEmpty())
        return makeSample(path, progress);
    try {
        Model model = isSample(path) ? Model(*makeSample(path, progress)) : loadFile(path, options, progress);
        for (const QString& warning : isSample(path) ? ColorSets().warnings(options.colorSet) : QStringList())
            model.warnings << model.name + ": " + warning;
        model.mesh.up = options.up.value_or(model.mesh.up);
        return std::make_shared<const Model>(std::move(model));
    } catch (const std::bad_alloc& failure) {
        throw Error(path, describeFailure(failure));
    }
}

bool isArchivePath(const QString& path)
{
    return path.endsWith(".zip", Qt::CaseInsensitive);
}

QStringList meshesInArchive(const QString& path)
{
    const ByteSource source(path);
    if (source.bytes(0, 2) != "PK")
        refuseForeign(source);
    return listZippedMeshes(source);
}

QStringList meshSuffixes()
{
    return {"obj", "ply", "stl", "glb", "gltf", "fbx",  "zip", "3mf", "wrl", "dae", "3ds",
            "off", "lwo", "lxo", "x3d", "amf",  "ase",  "ac",  "x",   "dxf", "ifc", "ms3d",
            "b3d", "cob", "md2", "md3", "smd",  "ogex", "xgl", "zae", "vrm", "vrml"};
}

}  // namespace claylight
