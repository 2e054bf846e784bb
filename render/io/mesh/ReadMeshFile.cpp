#include "render/io/mesh/ReadMeshFile.h"

#include "render/io/mesh/Assembly.h"
#include "render/io/mesh/ImportProcess.h"
#include "render/io/mesh/gltf/GltfScene.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace claylight {
namespace {

using Reader = MeshFile (*)(const ByteSource&, const ReadOptions&, const Progress&);

template <Reader Read>
MeshFile readAboutItsOrigin(const ByteSource& source, const ReadOptions& given, const Progress& progress)
{
    ReadOptions options = given;
    MeshFile file = Read(source, options, progress);
    options.origin = chooseOrigin(file.mesh.positions);
    if (options.origin == glm::dvec3(0))
        return file;
    // Reading a surveyed scan twice spares every other mesh from being held in doubles.
    file = {};
    return Read(source, options, progress);
}

void refuseProjectFiles(const ByteSource& source, const QString& suffix)
{
    if (QStringList{"ztl", "zpr", "zbr", "zbp"}.contains(suffix))
        source.fail(Text::tr("only ZBrush can read its own files. There, use Tool > Export and choose OBJ, which keeps "
                             "polypaint and polygroups"));
    if (const QByteArray start = source.bytes(0, 8);
        suffix.startsWith("usd") || start == "PXR-USDC" || start.startsWith("#usda"))
        source.fail(
            Text::tr("USD is not read. Export it as glTF, FBX, OBJ or PLY; Blender can import USD and export those"));
    if (suffix == "mtl")
        source.fail(Text::tr("this holds only the materials of an OBJ file. Open the .obj beside it"));
    if (suffix == "zmt")
        source.fail(Text::tr("only ZBrush can read its materials. There, export a picture of a sphere with this "
                             "material as PNG, and use that as a matcap"));
    // assimp reads some old .blend files, but without their modifiers and on their side.
    if (suffix == "blend" || source.bytes(0, 7) == "BLENDER")
        source.fail(
            Text::tr("only Blender can read its own files. There, use File > Export and choose PLY, OBJ or glTF"));
}

MeshFile readInChildProcess(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    return importInChildProcess(source.name(), options, progress);
}

MeshFile readGltf(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    const std::optional<GltfFile> file = openGltf(source);
    return file && !file->usesDraco() ? readGltfScene(*file, options, progress)
                                      : readInChildProcess(source, options, progress);
}

/// A signature in the content outranks the suffix.
Reader readerFor(const ByteSource& source, const QString& suffix)
{
    constexpr Reader obj = readAboutItsOrigin<readObj>;
    constexpr Reader ply = readAboutItsOrigin<readPly>;
    constexpr Reader stl = readAboutItsOrigin<readStl>;
    static const std::map<QByteArray, Reader> byStart{{"ply\n", ply},
                                                      {"ply\r", ply},
                                                      {"glTF\1", readGltf},
                                                      {"glTF\2", readGltf},
                                                      {"Kaydara FBX Binary", readFbx},
                                                      {"; FBX ", readFbx},
                                                      {"#VRML V", readVrml}};
    static const std::map<QString, Reader> bySuffix{{"obj", obj},       {"ply", ply},       {"stl", stl},
                                                    {"gltf", readGltf}, {"fbx", readFbx},   {"3mf", read3mf},
                                                    {"wrl", readVrml},  {"vrml", readVrml}, {"off", readOff}};
    const QByteArray start = source.bytes(0, 4096);
    for (const auto& [sign, reader] : byStart) {
        if (start.startsWith(sign))
            return reader;
    }
    if (const auto found = bySuffix.find(suffix); found != bySuffix.end())
        return found->second;
    if (meshSuffixes().contains(suffix))
        return readInChildProcess;
    if (start.startsWith("solid"))
        return stl;
    static const QRegularExpression vertexLine(R"(^v[ \t]+[-+.\d])", QRegularExpression::MultilineOption);
    return vertexLine.match(QString::fromLatin1(start)).hasMatch() ? obj : readInChildProcess;
}

}  // namespace

MeshFile readMeshFile(const QString& path, const ReadOptions& options, const Progress& progress)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    const ByteSource source(path);
    refuseProjectFiles(source, suffix);
    const bool packed = QStringList{"3mf", "amf", "zae", "zgl", "ifczip"}.contains(suffix);
    if (!packed || source.size() == 0 || (suffix == "3mf" && source.bytes(0, 2) != "PK"))
        refuseForeign(source);
    MeshFile file;
    try {
        file = readerFor(source, suffix)(source, options, progress);
    } catch (const Error&) {
        source.checkUnchanged();
        throw;
    }
    source.checkUnchanged();
    return file;
}

}  // namespace claylight
