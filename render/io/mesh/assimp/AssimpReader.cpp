#include "render/io/mesh/assimp/AssimpReader.h"

#include "render/io/InputFiles.h"
#include "render/io/mesh/assimp/AssimpScene.h"
#include "render/system/Files.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QStringConverter>

#include <assimp/DefaultIOSystem.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/scene.h>

#include <set>

namespace claylight {
namespace {

/// The file system as assimp sees it. Files held in memory hide those of the same name on disk.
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
        noteInput(path);
        return DefaultIOSystem::Open(pathForLibraries(path).c_str(), mode);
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

struct Complaints {
    bool badIndices = false;
    QStringList losses;
};

/// assimp drops what it cannot take, bends faces whose indices are out of range, reports success, and says so only in
/// its log.
class DamageLog : public Assimp::LogStream {
public:
    explicit DamageLog(Complaints& complaints)
        : m_complaints(complaints)
    {
    }

    void write(const char* message) override
    {
        constexpr qsizetype mostLosses = 5;
        static const QRegularExpression head(R"(^\w+,\s+T\d+: )");
        static const QRegularExpression loss("ignor|skip|drop|discard|remov|not supported|unsupported|not implemented",
                                             QRegularExpression::CaseInsensitiveOption);
        static const QRegularExpression harmless("light|camera|anim|normal|tangent|metadata|comment|bone|key",
                                                 QRegularExpression::CaseInsensitiveOption);
        const QString line = QString(message).remove(head).simplified().left(200);
        m_complaints.badIndices |=
            line.contains("out-of-range indices") || line.contains("Vertex index is out of range");
        QStringList& losses = m_complaints.losses;
        if (losses.size() < mostLosses && line.contains(loss) && !line.contains(harmless) && !losses.contains(line))
            losses << line;
    }

private:
    Complaints& m_complaints;
};

/// assimp takes its text formats only as UTF-8.
std::map<QString, QByteArray> recodedIfUtf16(const ByteSource& source)
{
    if (QStringConverter::encodingForData(source.bytes(0, 4)).value_or(QStringConverter::Utf8)
        == QStringConverter::Utf8)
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
    if (!meshSuffixes().contains(suffix)
        && (complaint.startsWith("No suitable reader") || complaint.startsWith("BLEND")))
        return Text::tr("this is not a kind of mesh that Claylight reads. Export it as OBJ, PLY, STL, glTF or FBX");
    if (complaint.startsWith("No suitable reader"))
        return Text::tr("the content is not that of a .%1 file; it is damaged or misnamed").arg(suffix);
    return Text::tr("cannot be imported: %1").arg(complaint.simplified().left(300));
}

/// assimp puts a COLLADA file's unit and up axis into the root, which has no transform of its own. An export is to
/// have the file's numbers.
void takeUnitAndAxis(aiNode& root, MeshFile& file)
{
    const aiMatrix4x4 given = std::exchange(root.mTransformation, {});
    const double metres = glm::length(glm::dvec3(given.a1, given.b1, given.c1));
    file.statesUnit = metres > 0 && std::isfinite(metres);
    if (file.statesUnit)
        file.unitInCentimetres = 100 * metres;
    file.mesh.up = given.b3 != 0 ? UpAxis::Z : given.b1 != 0 ? UpAxis::X : UpAxis::Y;
}

}  // namespace

MeshFile readWithAssimp(const ByteSource& source, const ReadOptions& options, const std::function<void(size_t)>& onOpen)
{
    const QString& path = source.name();
    const std::map<QString, QByteArray> recoded = recodedIfUtf16(source);
    Complaints complaints;
    Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0)
        ->attachStream(new DamageLog(complaints), Assimp::Logger::Warn | Assimp::Logger::Err);
    // Never freed: the process is about to end, and freeing each face on its own takes as long as reading it.
    auto& importer = *new Assimp::Importer;
    importer.SetIOHandler(new Files(recoded, onOpen));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFile(path.toStdString(), 0);
    if (complaints.badIndices)
        source.fail(Text::tr("a face has an index that is out of range"));
    if (!scene)
        source.fail(explain(path, importer.GetErrorString()));

    // This process has a limit on its memory instead.
    SceneBuilder builder(source, {.colorSpace = options.colorSpace, .allowance = SIZE_MAX}, {});
    if (formatOf(*scene).contains("Collada") && scene->mRootNode)
        takeUnitAndAxis(*scene->mRootNode, builder.file());
    else if (QStringList{"amf", "cob", "smd"}.contains(QFileInfo(path).suffix().toLower()))
        builder.file().mesh.up = UpAxis::Z;
    addAssimpScene(*scene, source, options, builder);
    for (const QString& loss : complaints.losses)
        builder.warn(Text::tr("something may be missing; the importer says: %1").arg(loss));
    return builder.finish(formatOf(*scene).contains("glTF") ? ColorSpace::Linear : ColorSpace::Srgb);
}

}  // namespace claylight
