#include "render/io/mesh/threemf/ThreeMfModel.h"

#include "render/image/Color.h"

#include <QXmlStreamReader>

namespace claylight {
namespace {

/// A list of properties that triangles point into.
struct PropertyGroup {
    /// sRGB, for a colour group or base materials.
    Buffer<glm::vec4> colors;
    /// For base materials.
    QStringList names;
    /// For a group of texture coordinates.
    Buffer<glm::vec2> uvs;
    uint32_t texture = noIndex;
    /// For 3MF's multiproperties: the group of the layer that is shown, and its entries.
    uint32_t layer = noIndex;
    qsizetype layerNumber = 0;
    Buffer<uint32_t> layerEntries;
};

class ModelParser {
public:
    ModelParser(const ByteSource& source, const Archive& archive, const ArchiveEntry& entry, SceneBuilder& builder)
        : m_source(source)
        , m_archive(archive)
        , m_entry(entry)
        , m_builder(builder)
    {
    }

    ThreeMfModel parse(const Progress& progress)
    {
        bool ended = false;
        double done = 0;
        m_archive.read(m_entry, [&](const QByteArray& block) {
            progress.report((done += double(block.size())) / double(m_entry.size));
            m_xml.addData(block);
            while (!ended && m_xml.readNext() != QXmlStreamReader::Invalid) {
                if (m_xml.isDTD())
                    fail(Text::tr("3MF allows no DOCTYPE"));
                if (m_xml.isStartElement())
                    readElement();
                ended = m_xml.isEndElement() && m_xml.name() == u"model";
            }
            if (m_xml.hasError() && m_xml.error() != QXmlStreamReader::PrematureEndOfDocumentError)
                fail(m_xml.errorString());
        });
        if (!ended)
            fail(Text::tr("the file is cut short"));
        return std::move(m_model);
    }

private:
    [[noreturn]] void fail(const QString& cause) const
    {
        m_source.fail(Text::tr("'%1', line %2: %3").arg(m_entry.path, QString::number(m_xml.lineNumber()), cause));
    }

    /// An attribute's value, whatever its namespace prefix. Null if it is missing.
    QStringView text(QStringView name) const
    {
        for (const QXmlStreamAttribute& attribute : m_attributes) {
            if (attribute.name() == name)
                return attribute.value();
        }
        return {};
    }

    double number(QStringView given) const
    {
        bool sound = false;
        const double value = given.toDouble(&sound);
        if (!sound)
            fail(Text::tr("expected a number, but found '%1'").arg(given.left(24)));
        return value;
    }

    uint32_t index(QStringView name, uint32_t fallback = noIndex) const
    {
        bool sound = false;
        const uint32_t value = text(name).toUInt(&sound);
        return sound ? value : fallback;
    }

    glm::vec4 color(QStringView name) const
    {
        const QByteArray bytes = QByteArray::fromHex(text(name).toLatin1());
        if (bytes.size() != 3 && bytes.size() != 4)
            fail(Text::tr("a colour is not #RRGGBB"));
        glm::vec4 color(1);
        for (int i = 0; i < bytes.size(); ++i)
            color[i] = float(uint8_t(bytes[i])) / 255;
        return color;
    }

    ThreeMfUse use() const
    {
        ThreeMfUse use{text(u"path").toString(), index(u"objectid")};
        const QStringList numbers = text(u"transform").toString().simplified().split(' ', Qt::SkipEmptyParts);
        if (!numbers.isEmpty() && numbers.size() != 12)
            fail(Text::tr("a transform does not have twelve numbers"));
        for (int i = 0; i < numbers.size(); ++i)
            use.transform[i / 3][i % 3] = number(numbers[i]);
        return use;
    }

    void readElement()
    {
        m_attributes = m_xml.attributes();
        const QStringView name = m_xml.name();
        if (name == u"triangle" && m_object)
            addTriangle(m_object->piece);
        else if (name == u"vertex" && m_object)
            m_object->piece.points.emplace_back(number(text(u"x")), number(text(u"y")), number(text(u"z")));
        else if (name == u"component" && m_object)
            m_object->components.push_back(use());
        else if (name == u"item")
            m_model.build.push_back(use());
        else if (name == u"object")
            startObject();
        else if (name == u"model")
            readUnit();
        else if (QStringList{"beamlattice", "slicestack", "booleanshape", "displacementmesh", "levelset",
                             "compositematerials"}
                     .contains(name))
            m_builder.warn(Text::tr("its '%1' elements are not applied").arg(name));
        else
            readProperty(name);
    }

    void readUnit()
    {
        static const std::map<QStringView, double> centimetres{
            {u"micron", 1e-4}, {u"centimeter", 1}, {u"inch", 2.54}, {u"foot", 30.48}, {u"meter", 100}};
        if (const auto found = centimetres.find(text(u"unit")); found != centimetres.end())
            m_model.unitInCentimetres = found->second;
    }

    void startObject()
    {
        m_object = &(m_model.objects[index(u"id")] = {});
        m_object->name = text(u"name").toString();
        m_object->isPrinted = text(u"type") != u"other" && !text(u"type").endsWith(u"support");
        m_objectGroup = index(u"pid");
        m_objectEntry = index(u"pindex", 0);
        m_firstUvs.clear();
    }

    void readProperty(QStringView name)
    {
        if (name == u"basematerials" || name == u"colorgroup" || name == u"texture2dgroup"
            || name == u"multiproperties") {
            m_group = &(m_groups[index(u"id")] = {});
            m_group->texture = index(u"texid");
            m_firstUvs.clear();
            const QStringList layers = text(u"pids").toString().simplified().split(' ', Qt::SkipEmptyParts);
            m_group->layer = layers.isEmpty() ? noIndex : layers.last().toUInt();
            m_group->layerNumber = layers.size() - 1;
            if (layers.size() > 1)
                m_builder.warn(Text::tr("where its colours and textures lie in layers, only the top one is shown"));
        } else if (name == u"texture2d") {
            readTexture();
        } else if (!m_group) {
            return;
        } else if (name == u"base") {
            m_group->colors.push_back(color(u"displaycolor"));
            m_group->names << text(u"name").toString();
        } else if (name == u"color") {
            m_group->colors.push_back(color(u"color"));
        } else if (name == u"tex2coord") {
            m_group->uvs.push_back(soundUv(number(text(u"u")), number(text(u"v"))));
        } else if (name == u"multi") {
            m_group->layerEntries.push_back(
                text(u"pindices").toString().simplified().split(' ').value(m_group->layerNumber).toUInt());
        }
    }

    void readTexture()
    {
        const auto wrap = [&](QStringView name) {
            return text(name) == u"mirror"                           ? Wrap::Mirror
                   : text(name) == u"clamp" || text(name) == u"none" ? Wrap::Clamp
                                                                     : Wrap::Repeat;
        };
        Texture& texture = m_textures[index(u"id")];
        texture.name = text(u"path").toString();
        texture.mapping = {.wrapU = wrap(u"tilestyleu"),
                           .wrapV = wrap(u"tilestylev"),
                           .filter = text(u"filter") == u"nearest" ? TextureFilter::Nearest : TextureFilter::Linear};
    }

    uint32_t texturedMaterial(uint32_t id)
    {
        Texture& texture = m_textures[id];
        if (texture.material != noIndex)
            return texture.material;
        texture.material = m_builder.addMaterial({texture.name.section('/', -1).section('.', 0, 0)});
        if (const ArchiveEntry* image = m_archive.find(texture.name)) {
            m_builder.budget().spend(double(image->size));
            texture.embedded = m_archive.read(*image);
        }
        if (texture.embedded.isEmpty())
            m_builder.warn(Text::tr("the texture '%1' is missing").arg(texture.name));
        else
            m_builder.file().textures.push_back(texture);
        return texture.material;
    }

    uint32_t baseMaterial(const PropertyGroup& group, uint32_t entry)
    {
        const auto [found, added] = m_bases.try_emplace({&group, entry});
        if (added)
            found->second = m_builder.addMaterial({group.names[entry], linearFromSrgb(glm::vec3(group.colors[entry]))});
        return found->second;
    }

    void addTriangle(Piece& piece)
    {
        const std::array<uint32_t, 3> corners{index(u"v1"), index(u"v2"), index(u"v3")};
        if (std::ranges::max(corners) >= piece.points.size())
            fail(badIndexCause(std::ranges::max(corners), piece.points.size()));
        const bool plain = m_attributes.size() == 3;
        if (!plain && (!text(u"paint_color").isEmpty() || !text(u"mmu_segmentation").isEmpty()))
            m_builder.warn(Text::tr("the filaments that were painted on it in a slicer are not shown"));
        const uint32_t first = plain ? m_objectEntry : index(u"p1", m_objectEntry);
        const uint32_t group = plain ? m_objectGroup : index(u"pid", m_objectGroup);
        piece.useMaterial(group == noIndex
                              ? noIndex
                              : addProperties(piece, group, {first, index(u"p2", first), index(u"p3", first)}));
        piece.faces.corners.insert(piece.faces.corners.end(), corners.begin(), corners.end());
        piece.faces.sizes.push_back(3);
    }

    /// Adds the colours or UVs of the next triangle, and returns its material.
    uint32_t addProperties(Piece& piece, uint32_t id, std::array<uint32_t, 3> entries)
    {
        auto found = m_groups.find(id);
        if (found != m_groups.end() && std::ranges::max(entries) < found->second.layerEntries.size()) {
            for (uint32_t& entry : entries)
                entry = found->second.layerEntries[entry];
            found = m_groups.find(found->second.layer);
        }
        const uint32_t highest = std::ranges::max(entries);
        if (found == m_groups.end() || highest >= std::max(found->second.colors.size(), found->second.uvs.size())) {
            m_builder.warn(Text::tr("some triangles name a colour or a material that is not there"));
            return noIndex;
        }
        const PropertyGroup& group = found->second;
        if (highest < group.colors.size()) {
            piece.cornerColors.resize(piece.faces.corners.size(), glm::vec4(unsetChannel));
            for (const uint32_t entry : entries)
                piece.cornerColors.push_back(group.colors[entry]);
            return entries[0] < group.names.size() ? baseMaterial(group, entries[0]) : noIndex;
        }
        const auto [firstUv, added] = m_firstUvs.try_emplace(&group, uint32_t(piece.uvs.size()));
        if (added) {
            m_builder.budget().spend(8 * double(group.uvs.size()));
            append(piece.uvs, group.uvs, 0.5);
        }
        piece.cornerUvs.resize(piece.faces.corners.size(), noIndex);
        for (const uint32_t entry : entries)
            piece.cornerUvs.push_back(firstUv->second + entry < piece.uvs.size() ? firstUv->second + entry : noIndex);
        return texturedMaterial(group.texture);
    }

    const ByteSource& m_source;
    const Archive& m_archive;
    const ArchiveEntry& m_entry;
    SceneBuilder& m_builder;
    QXmlStreamReader m_xml;
    QXmlStreamAttributes m_attributes;
    ThreeMfModel m_model;
    std::map<uint32_t, PropertyGroup> m_groups;
    std::map<uint32_t, Texture> m_textures;
    std::map<std::pair<const PropertyGroup*, uint32_t>, uint32_t> m_bases;
    PropertyGroup* m_group = nullptr;
    ThreeMfObject* m_object = nullptr;
    /// For the triangles that name no property of their own.
    uint32_t m_objectGroup = noIndex;
    uint32_t m_objectEntry = 0;
    /// Where each group's UVs start in the object's.
    std::map<const PropertyGroup*, uint32_t> m_firstUvs;
};

}  // namespace

ThreeMfModel parseThreeMfModel(const ByteSource& source, const Archive& archive, const ArchiveEntry& entry,
                               SceneBuilder& builder, const Progress& progress)
{
    return ModelParser(source, archive, entry, builder).parse(progress);
}

}  // namespace claylight
