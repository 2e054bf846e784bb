#include "render/io/LoadModel.h"

#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/ImportProcess.h"
#include "render/io/mesh/Materials.h"
#include "render/scene/Samples.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace claylight {
namespace {

using Reader = MeshFile (*)(const ByteSource&, const ReadOptions&, const Progress&);

/// Null for the formats that assimp reads. A sure sign in the content counts for more than the name.
Reader readerFor(const ByteSource& source, const QString& suffix)
{
    const QByteArray start = source.bytes(0, 4096);
    if (start.startsWith("ply\n") || start.startsWith("ply\r"))
        return readPly;
    if (start.startsWith(QByteArrayView("glTF\2\0\0\0", 8)) || start.startsWith("Kaydara FBX Binary"))
        return nullptr;
    if (suffix == "obj")
        return readObj;
    if (suffix == "ply")
        return readPly;
    if (suffix == "stl")
        return readStl;
    if (meshSuffixes().contains(suffix))
        return nullptr;
    if (start.startsWith("solid"))
        return readStl;
    static const QRegularExpression vertexLine(R"(^v[ \t]+[-+.\d])", QRegularExpression::MultilineOption);
    return vertexLine.match(QString::fromLatin1(start)).hasMatch() ? readObj : nullptr;
}

MeshFile readAboutItsOrigin(Reader reader, const ByteSource& source, ReadOptions options, const Progress& progress)
{
    MeshFile file = reader(source, options, progress);
    options.origin = chooseOrigin(file.mesh.positions);
    if (options.origin == glm::dvec3(0))
        return file;
    // Reading a surveyed scan twice spares every other mesh from being held in doubles.
    file = {};
    return reader(source, options, progress);
}

void refuseProjectFiles(const ByteSource& source, const QString& suffix)
{
    if (QStringList{"ztl", "zpr", "zbr", "zbp"}.contains(suffix))
        source.fail(Text::tr("only ZBrush can read its own files. There, use Tool > Export and choose OBJ, which keeps "
                             "polypaint and polygroups"));
    if (suffix == "mtl")
        source.fail(Text::tr("this holds only the materials of an OBJ file. Open the .obj beside it"));
    if (suffix == "zmt")
        source.fail(Text::tr("only ZBrush can read its materials. There, export a picture of a sphere with this "
                             "material as PNG, and use that as a matcap"));
    // assimp reads some old ones, but without their modifiers and on their side.
    if (suffix == "blend" || source.bytes(0, 7) == "BLENDER")
        source.fail(
            Text::tr("only Blender can read its own files. There, use File > Export and choose PLY, OBJ or glTF"));
}

MeshFile readMeshFile(const QString& path, const LoadOptions& options, const Progress& progress)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    const ByteSource source(path);
    refuseProjectFiles(source, suffix);
    if (!QStringList{"3mf", "amf", "zae", "zgl", "ifczip"}.contains(suffix) || source.size() == 0)
        refuseForeign(source);
    MeshFile file;
    try {
        const Reader reader = readerFor(source, suffix);
        file = reader ? readAboutItsOrigin(reader, source, {options.colorSpace}, progress)
                      : importInChildProcess(path, options.colorSpace, progress);
    } catch (const Error&) {
        source.checkUnchanged();
        throw;
    }
    source.checkUnchanged();
    return file;
}

Model loadFile(const QString& path, const LoadOptions& options, const Progress& progress)
{
    MeshFile file = readMeshFile(path, options, progress.slice(0, 0.6));
    auto statements = applyMaterialLibraries(file, path);
    paintFromTextures(file, path, progress.slice(0.6, 0.7));
    Model model = makeModel(std::move(file.mesh), progress.slice(0.7, 1));
    const QFileInfo info(path);
    model.path = info.absoluteFilePath();
    model.name = info.fileName();
    model.materialStatements = std::move(statements);
    model.materialLibraries = file.materialLibraries;
    model.unitInCentimetres = file.unitInCentimetres;
    file.warnings.removeDuplicates();
    for (const QString& warning : file.warnings)
        model.warnings << model.name + ": " + warning;
    return model;
}

}  // namespace

ModelPtr loadModel(const QString& path, const LoadOptions& options, const Progress& progress)
{
    if (isSample(path) && !options.up)
        return makeSample(path, progress);
    try {
        Model model = isSample(path) ? Model(*makeSample(path, progress)) : loadFile(path, options, progress);
        model.mesh.up = options.up.value_or(model.mesh.up);
        return std::make_shared<const Model>(std::move(model));
    } catch (const std::bad_alloc& failure) {
        throw Error(path, describeFailure(failure));
    }
}

Scene loadScene(const QStringList& paths, const LoadOptions& options, const Progress& progress)
{
    const auto weight = [](const QString& path) { return double(QFileInfo(path).size() + 1); };
    double total = 0;
    for (const QString& path : paths)
        total += weight(path);
    Scene scene;
    double done = 0;
    for (const QString& path : paths) {
        const double from = std::exchange(done, done + weight(path) / total);
        scene.add(loadModel(path, options, progress.slice(from, done)));
    }
    return scene;
}

QStringList meshSuffixes()
{
    return {"obj", "ply", "stl", "glb", "gltf", "fbx", "dae", "3ds", "3mf", "off", "lwo",  "lxo", "x3d", "amf", "ase",
            "ac",  "x",   "dxf", "ifc", "ms3d", "b3d", "cob", "md2", "md3", "smd", "ogex", "xgl", "zae", "vrm"};
}

}  // namespace claylight
