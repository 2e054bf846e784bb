#include "render/io/mesh/AssimpReader.h"

#include "render/io/mesh/AssimpScene.h"
#include "render/io/mesh/FbxFacts.h"
#include "render/io/mesh/Gltf.h"
#include "render/system/Files.h"

#include <QFileInfo>

#include <assimp/DefaultIOSystem.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/scene.h>

#include <set>

namespace claylight {
namespace {

/// The disk, with some files standing in memory in front of it.
class Files : public Assimp::DefaultIOSystem {
public:
    Files(const std::map<QString, QByteArray>& held, const std::function<void(size_t)>& onOpen)
        : m_held(held)
        , m_onOpen(onOpen)
    {
    }

    bool Exists(const char* path) const override { return held(path) || QFileInfo(path).isFile(); }

    Assimp::IOStream* Open(const char* path, const char* mode) override
    {
        if (!Exists(path))
            return nullptr;
        const QByteArray* bytes = held(path);
        if (m_opened.insert(path).second)
            m_onOpen(size_t(bytes ? bytes->size() : QFileInfo(path).size()));
        if (bytes)
            return new Assimp::MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes->constData()),
                                              size_t(bytes->size()));
        return DefaultIOSystem::Open(path, mode);
    }

private:
    const QByteArray* held(const char* path) const
    {
        const auto found = m_held.find(QFileInfo(path).fileName());
        return found == m_held.end() ? nullptr : &found->second;
    }

    const std::map<QString, QByteArray>& m_held;
    const std::function<void(size_t)>& m_onOpen;
    std::set<std::string> m_opened;
};

/// assimp drops or bends faces whose indices are out of range, reports success, and says so only in its log.
class DamageLog : public Assimp::LogStream {
public:
    explicit DamageLog(bool& badIndices)
        : m_badIndices(badIndices)
    {
    }

    void write(const char* message) override
    {
        const QByteArray line(message);
        m_badIndices |= line.contains("out-of-range indices") || line.contains("Vertex index is out of range");
    }

private:
    bool& m_badIndices;
};

/// assimp takes its text formats only as UTF-8.
std::map<QString, QByteArray> recodedIfUtf16(const ByteSource& source)
{
    if (const QByteArray mark = source.bytes(0, 2); mark != "\xff\xfe" && mark != "\xfe\xff")
        return {};
    const ByteSource text = source.asUtf8();
    return {{QFileInfo(source.name()).fileName(), text.bytes(0, text.size())}};
}

QString explain(const QString& path, const QString& complaint)
{
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (complaint.contains("bad_alloc") || complaint.contains("bad_array_new_length"))
        return Text::tr("there is not enough memory for it, or a count in it is damaged");
    if (complaint.contains("in the header is incorrect"))
        return Text::tr("it holds less than its header says; the file is cut short or damaged");
    if (complaint.contains("old format version"))
        return Text::tr("this FBX version is too old. Export it again as FBX 2011 or later, or as OBJ");
    if (!meshSuffixes().contains(suffix)
        && (complaint.startsWith("No suitable reader") || complaint.startsWith("BLEND")))
        return Text::tr("this is not a kind of mesh that Claylight reads. Export it as OBJ, PLY, STL, glTF or FBX");
    if (complaint.startsWith("No suitable reader"))
        return Text::tr("the content is not that of a .%1 file; it is damaged or misnamed").arg(suffix);
    return Text::tr("cannot be imported: %1").arg(complaint.simplified().left(300));
}

template <typename T>
T setting(const aiScene& scene, const char* key, T fallback)
{
    if (scene.mMetaData)
        scene.mMetaData->Get(key, fallback);
    return fallback;
}

/// An FBX file's axes and unit, from assimp's metadata.
void applyFbxSettings(const aiScene& scene, const FbxFacts& facts, Conventions& conventions)
{
    const int axis = setting<int32_t>(scene, "UpAxis", 1);
    conventions.up = axis == 2 ? UpAxis::Z : axis == 0 ? UpAxis::X : UpAxis::Y;
    // Blender keeps metres by scaling every object by a hundred in a file of centimetres. Sculpting programs have no
    // unit, and write the same numbers as in their OBJ files.
    const double centimetres = setting<float>(scene, "UnitScaleFactor", 1);
    if (facts.fromBlender && centimetres > 0)
        conventions.scale *= centimetres / 100;
    else if (centimetres > 0)
        conventions.unitInCentimetres = centimetres;
    if (setting<int32_t>(scene, "UpAxisSign", 1) < 0)
        conventions.scale *= axis == 0 ? glm::dvec3(-1, -1, 1) : glm::dvec3(1, -1, -1);
    if (facts.declaresLinear)
        conventions.colorSpace = ColorSpace::Linear;
    conventions.vertexLists = facts.vertexLists;
}

}  // namespace

MeshFile readWithAssimp(const QString& path, std::optional<ColorSpace> colorSpace,
                        const std::function<void(size_t)>& onOpen)
{
    const ByteSource source(path);
    onOpen(source.size());
    const FbxFacts fbx = readFbxFacts(source);
    std::optional<PlainGltf> gltf = makePlainGltf(source, onOpen);
    const std::map<QString, QByteArray> recoded = recodedIfUtf16(source);
    const QString opened = gltf ? QFileInfo(path).absolutePath() + '/' + gltf->mainFile : path;

    bool badIndices = false;
    Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0)
        ->attachStream(new DamageLog(badIndices), Assimp::Logger::Warn | Assimp::Logger::Err);
    // Never freed: the process is about to end, and freeing each face on its own takes as long as reading it.
    auto& importer = *new Assimp::Importer;
    importer.SetIOHandler(new Files(gltf ? gltf->files : recoded, onOpen));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFile(pathForLibraries(opened), 0);
    if (badIndices)
        source.fail(Text::tr("a face has an index that is out of range"));
    if (!scene)
        source.fail(explain(path, QString(importer.GetErrorString()).replace(opened, path)));

    const QString format = setting(*scene, "SourceAsset_Format", aiString()).C_Str();
    Conventions conventions;
    if (format.contains("glTF")) {
        conventions.isGltf = true;
        conventions.colorSpace = ColorSpace::Linear;
        conventions.gltfFaces = gltf ? &gltf->faces : nullptr;
    } else if (format.contains("FBX")) {
        // An FBX scene's root has no transform. assimp 5.4 puts the axes and the unit there, and 5.2 does not.
        if (scene->mRootNode)
            scene->mRootNode->mTransformation = aiMatrix4x4();
        applyFbxSettings(*scene, fbx, conventions);
    } else if (QStringList{"3mf", "amf", "cob", "smd"}.contains(QFileInfo(path).suffix().toLower())) {
        conventions.up = UpAxis::Z;
    }
    conventions.colorSpace = colorSpace.value_or(conventions.colorSpace);
    MeshFile file = flattenScene(*scene, conventions, path);
    if (gltf)
        file.warnings << gltf->warnings;
    return file;
}

}  // namespace claylight
