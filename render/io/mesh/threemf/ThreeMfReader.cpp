#include "render/io/mesh/threemf/ThreeMfModel.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

namespace claylight {
namespace {

class ThreeMfReader {
public:
    ThreeMfReader(const ByteSource& source, const ReadOptions& options, const Progress& progress)
        : m_source(source)
        , m_progress(progress)
        , m_archive(source)
        , m_builder(source, options, progress)
    {
    }

    MeshFile read()
    {
        const ArchiveEntry& root = entryAt(rootPath());
        const ThreeMfModel& model = modelIn(root);
        for (const ThreeMfUse& item : model.build)
            add(root, item, glm::dmat4(1), {}, 0);
        for (auto object = model.objects.begin(); model.build.empty() && object != model.objects.end(); ++object)
            add(root, {{}, object->first}, glm::dmat4(1), {}, 0);
        warnOfSlicerSettings();
        m_builder.file().mesh.up = UpAxis::Z;
        m_builder.file().unitInCentimetres = model.unitInCentimetres;
        m_builder.file().statesUnit = true;
        return m_builder.finish(ColorSpace::Srgb);
    }

private:
    /// Empty if the file is missing, or is too large to be metadata.
    QByteArray smallFile(const QString& path) const
    {
        const ArchiveEntry* entry = m_archive.find(path);
        return entry && entry->size < (16 << 20) ? m_archive.read(*entry) : QByteArray();
    }

    QString rootPath() const
    {
        for (QXmlStreamReader xml(smallFile("_rels/.rels")); !xml.atEnd() && xml.readNext() != QXmlStreamReader::DTD;) {
            if (xml.isStartElement() && xml.attributes().value("Type").endsWith(u"/3dmodel"))
                return xml.attributes().value("Target").toString();
        }
        return "3D/3dmodel.model";
    }

    const ArchiveEntry& entryAt(const QString& path) const
    {
        const ArchiveEntry* entry = m_archive.find(path);
        if (!entry)
            m_source.fail(Text::tr("its model '%1' is missing").arg(path));
        return *entry;
    }

    const ThreeMfModel& modelIn(const ArchiveEntry& entry)
    {
        if (!m_models.contains(&entry))
            m_models[&entry] = parseThreeMfModel(m_source, m_archive, entry, m_builder, m_progress);
        return m_models[&entry];
    }

    void add(const ArchiveEntry& from, const ThreeMfUse& use, const glm::dmat4& sceneFromParent, QString name,
             int depth)
    {
        constexpr int deepestComponent = 100;
        m_builder.budget().spendOnNode();
        if (depth > deepestComponent)
            m_source.fail(Text::tr("an object is a component of itself"));
        const ArchiveEntry& entry = use.path.isEmpty() ? from : entryAt(use.path);
        const ThreeMfModel& model = modelIn(entry);
        const auto found = model.objects.find(use.object);
        if (found == model.objects.end())
            m_source.fail(Text::tr("'%1' has no object %2").arg(entry.path, QString::number(use.object)));
        const ThreeMfObject& object = found->second;
        if (!object.isPrinted && depth > 0) {
            m_builder.warn(Text::tr("left out its supports and modifiers, which are not part of the model"));
            m_leftOutParts = true;
            return;
        }
        name = object.name.isEmpty() ? name : object.name;
        const glm::dmat4 sceneFromObject = sceneFromParent * use.transform;
        if (!object.piece.points.empty()) {
            m_builder.startPart(name.isEmpty() ? QString("Object_%1").arg(use.object) : name);
            m_builder.add(object.piece, sceneFromObject);
        }
        for (const ThreeMfUse& component : object.components)
            add(entry, component, sceneFromObject, name, depth + 1);
    }

    /// Warns of settings that PrusaSlicer, and Bambu Studio and its kin, keep only in files of their own.
    void warnOfSlicerSettings()
    {
        const QString settings = QString::fromUtf8(smallFile("Metadata/Slic3r_PE_model.config"))
                                 + QString::fromUtf8(smallFile("Metadata/model_settings.config"));
        static const QRegularExpression inMesh("NegativeVolume|ParameterModifier|SupportBlocker|SupportEnforcer");
        static const QRegularExpression asPart(R"(subtype="(negative_part|modifier_part|support_))");
        if (settings.contains(inMesh) || (!m_leftOutParts && settings.contains(asPart)))
            m_builder.warn(Text::tr("its slicer's modifiers and negative volumes are shown as if they were solid"));
        static const QRegularExpression furtherFilament(R"(key="extruder"\s+value="([2-9]|1\d))");
        if (settings.contains(furtherFilament))
            m_builder.warn(Text::tr("the filaments that a slicer has given its parts are not shown as colours"));
    }

    const ByteSource& m_source;
    const Progress& m_progress;
    Archive m_archive;
    SceneBuilder m_builder;
    std::map<const ArchiveEntry*, ThreeMfModel> m_models;
    bool m_leftOutParts = false;
};

}  // namespace

MeshFile read3mf(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    return ThreeMfReader(source, options, progress).read();
}

}  // namespace claylight
