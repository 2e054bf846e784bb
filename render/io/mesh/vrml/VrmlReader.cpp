#include "render/image/Color.h"
#include "render/io/mesh/SceneBuilder.h"
#include "render/io/mesh/Unapplied.h"
#include "render/io/mesh/vrml/VrmlTree.h"

#include <glm/gtc/matrix_transform.hpp>

namespace claylight {
namespace {

glm::dmat4 vrmlRotation(const VrmlNode& node, const char* field)
{
    const glm::dvec4 given = node.vector(field, glm::dvec4(0));
    return glm::dvec3(given) == glm::dvec3(0) ? glm::dmat4(1) : glm::rotate(glm::dmat4(1), given.w, glm::dvec3(given));
}

glm::dmat4 parentFromVrmlTransform(const VrmlNode& node)
{
    const glm::dvec3 center = node.vector("center", glm::dvec3(0));
    const glm::dmat4 axes = vrmlRotation(node, "scaleOrientation");
    return glm::translate(glm::dmat4(1), node.vector("translation", glm::dvec3(0)) + center)
           * vrmlRotation(node, "rotation") * glm::scale(axes, node.vector("scale", glm::dvec3(1)))
           * glm::translate(glm::transpose(axes), -center);
}

/// Moved, then turned and scaled about the centre.
glm::mat3x2 imageFromVrmlUv(const VrmlNode& transform)
{
    const glm::dvec2 center = transform.vector("center", glm::dvec2(0));
    const glm::dvec2 scale = transform.vector("scale", glm::dvec2(1));
    const double angle = transform.number("rotation", 0);
    const glm::dvec2 u = scale * glm::dvec2(std::cos(angle), std::sin(angle));
    const glm::dvec2 v = scale * glm::dvec2(-std::sin(angle), std::cos(angle));
    const glm::dvec2 moved = center + transform.vector("translation", glm::dvec2(0));
    const glm::dvec2 offset = moved.x * u + moved.y * v - center;
    return {soundUv(u.x, u.y), soundUv(v.x, v.y), soundUv(offset.x, offset.y)};
}

glm::vec3 vrmlColor(const glm::dvec3& given)
{
    return linearFromSrgb(glm::vec3(glm::clamp(given, 0.0, 1.0)));
}

class VrmlReader {
public:
    VrmlReader(const ByteSource& source, const ReadOptions& options, const Progress& progress)
        : m_source(source)
        , m_builder(source, options, progress)
    {
    }

    MeshFile read(const VrmlNode& root)
    {
        visit(root, {glm::dmat4(1), {}, 0});
        flush();
        return m_builder.finish(ColorSpace::Srgb);
    }

private:
    struct Context {
        glm::dmat4 sceneFromNode;
        QString name;
        int depth;
    };

    void visit(const VrmlNode& node, Context context)
    {
        m_builder.budget().spendOnNode();
        if (++context.depth > deepestVrmlNode)
            m_source.failAtLine(node.offset, Text::tr("its nodes are nested too deeply"));
        context.name = node.name.isEmpty() ? context.name : node.name;
        const std::string& type = node.type;
        std::span<const VrmlNode* const> children = node["children"].nodes;
        if (type == "Shape") {
            addShape(node, context);
        } else if (type == "Transform") {
            context.sceneFromNode *= parentFromVrmlTransform(node);
        } else if (type == "Switch" || type == "LOD") {
            children = node[type == "LOD" ? "level" : "choice"].nodes;
            const double chosen = type == "LOD" ? 0 : node.number("whichChoice", -1);
            children = chosen >= 0 && chosen < double(children.size()) ? children.subspan(size_t(chosen), 1)
                                                                       : children.first(0);
        } else if (type.ends_with("Interpolator")) {
            m_builder.warn(unappliedWarning(Unapplied::Animation));
        } else if (!isHarmless(type)) {
            leaveOut(node);
        }
        for (const VrmlNode* child : children)
            visit(*child, context);
    }

    static bool isHarmless(const std::string& type)
    {
        static const QStringList known{"Group",     "Anchor",    "Collision",  "Billboard",
                                       "WorldInfo", "Viewpoint", "Background", "NavigationInfo",
                                       "Fog",       "Sound",     "Script"};
        return type.ends_with("Light") || type.ends_with("Sensor") || known.contains(QString::fromStdString(type));
    }

    void leaveOut(const VrmlNode& node)
    {
        m_builder.warn(
            Text::tr("left out its %1 nodes, which are not read").arg(QString::fromStdString(node.type).left(40)));
    }

    void addShape(const VrmlNode& shape, const Context& context)
    {
        const VrmlNode& geometry = shape.child("geometry");
        if (geometry.type != "IndexedFaceSet" && geometry.type != "PointSet") {
            if (!geometry.type.empty())
                leaveOut(geometry);
            return;
        }
        // Programs write a shape for each material, all on the same points.
        const VrmlNode& points = geometry.child("coord");
        if (&points != m_points || context.sceneFromNode != m_sceneFromPiece) {
            flush();
            m_builder.startPart(context.name);
            m_points = &points;
            m_sceneFromPiece = context.sceneFromNode;
            const Buffer<double>& numbers = points["point"].numbers;
            for (size_t i = 2; i < numbers.size(); i += 3)
                m_piece.points.emplace_back(numbers[i - 2], numbers[i - 1], numbers[i]);
        }
        if (geometry.type == "PointSet") {
            const size_t count = std::min(m_piece.points.size(), geometry.child("color")["color"].numbers.size() / 3);
            for (size_t point = m_piece.colors.size(); point < count; ++point)
                m_piece.colors.push_back(colorAt(geometry.child("color")["color"].numbers, point));
            return;
        }
        m_piece.useMaterial(materialOf(shape.child("appearance")));
        addFaces(geometry);
    }

    void flush()
    {
        if (m_points)
            m_builder.add(std::exchange(m_piece, {}), m_sceneFromPiece);
    }

    static glm::vec4 colorAt(const Buffer<double>& numbers, size_t index)
    {
        return {vrmlColor({numbers[3 * index], numbers[3 * index + 1], numbers[3 * index + 2]}), 1};
    }

    /// The entry at `place` of a list of indices, which must be below `count`.
    uint32_t indexAt(const VrmlNode& geometry, const Buffer<double>& indices, size_t place, size_t count) const
    {
        const double index = indices.empty() ? double(place) : place < indices.size() ? indices[place] : -1;
        if (!(index >= 0 && index < double(count)))
            m_source.failAtLine(geometry.offset, Text::tr("a face has an index that is out of range"));
        return uint32_t(index);
    }

    void addFaces(const VrmlNode& geometry)
    {
        const Buffer<double>& corners = geometry["coordIndex"].numbers;
        const Buffer<double>& colors = geometry.child("color")["color"].numbers;
        const Buffer<double>& uvs = geometry.child("texCoord")["point"].numbers;
        m_builder.budget().spend(30 * double(corners.size() + uvs.size()));
        const bool byVertex = geometry.number("colorPerVertex", 1) != 0;
        const bool clockwise = geometry.number("ccw", 1) == 0;
        const Buffer<double>& ownColors = geometry["colorIndex"].numbers;
        const Buffer<double>& colorIndices = byVertex && ownColors.empty() ? corners : ownColors;
        const Buffer<double>& ownUvs = geometry["texCoordIndex"].numbers;
        const auto firstUv = uint32_t(m_piece.uvs.size());
        for (size_t i = 1; i < uvs.size(); i += 2)
            m_piece.uvs.push_back(soundUv(uvs[i - 1], uvs[i]));

        for (size_t first = 0, end = 0, face = 0; first < corners.size(); first = end + 1, ++face) {
            for (end = first; end < corners.size() && corners[end] != -1;)
                ++end;
            const size_t size = end - first;
            m_piece.lines += size == 2;
            if (size < 3)
                continue;
            m_piece.faces.sizes.push_back(uint32_t(size));
            for (size_t i = 0; i < size; ++i) {
                const size_t place = first + (clockwise ? (size - i) % size : i);
                const size_t corner = m_piece.faces.corners.size();
                m_piece.faces.corners.push_back(indexAt(geometry, corners, place, m_piece.points.size()));
                if (!colors.empty()) {
                    m_piece.cornerColors.resize(corner, glm::vec4(unsetChannel));
                    m_piece.cornerColors.push_back(
                        colorAt(colors, indexAt(geometry, colorIndices, byVertex ? place : face, colors.size() / 3)));
                }
                if (!uvs.empty()) {
                    m_piece.cornerUvs.resize(corner, noIndex);
                    m_piece.cornerUvs.push_back(
                        firstUv + indexAt(geometry, ownUvs.empty() ? corners : ownUvs, place, uvs.size() / 2));
                }
            }
        }
    }

    uint32_t materialOf(const VrmlNode& appearance)
    {
        const VrmlNode& material = appearance.child("material");
        const VrmlNode& texture = appearance.child("texture");
        if (material.type.empty() && texture.type.empty())
            return noIndex;
        const auto [found, added] = m_materials.try_emplace(&appearance);
        if (!added)
            return found->second;
        const QString name = material.name.isEmpty() ? appearance.name : material.name;
        found->second = m_builder.addMaterial({name.isEmpty() ? QString("material%1").arg(m_materials.size()) : name,
                                               vrmlColor(material.vector("diffuseColor", glm::dvec3(0.8))),
                                               vrmlColor(material.vector("emissiveColor", glm::dvec3(0)))});
        if (material.number("transparency", 0) > 0)
            m_builder.warn(unappliedWarning(Unapplied::Transparency));
        const auto wrap = [&](const char* field) { return texture.number(field, 1) != 0 ? Wrap::Repeat : Wrap::Clamp; };
        if (texture.type == "ImageTexture" && !texture["url"].texts.empty())
            m_builder.file().textures.push_back(
                {found->second,
                 texture["url"].texts.front(),
                 {},
                 {imageFromVrmlUv(appearance.child("textureTransform")), wrap("repeatS"), wrap("repeatT")}});
        else if (!texture.type.empty())
            leaveOut(texture);
        return found->second;
    }

    const ByteSource& m_source;
    SceneBuilder m_builder;
    std::map<const VrmlNode*, uint32_t> m_materials;
    /// The piece that further shapes may still join.
    Piece m_piece;
    const VrmlNode* m_points = nullptr;
    glm::dmat4 m_sceneFromPiece{1};
};

}  // namespace

MeshFile readVrml(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    const ByteSource text = source.asUtf8();
    const QByteArray header = text.bytes(0, 32).trimmed();
    if (header.startsWith("#VRML V1"))
        source.fail(Text::tr("VRML 1 is too old. Export it again as VRML 2 (also called VRML97), 3MF or PLY"));
    if (!header.startsWith("#VRML V2"))
        source.failAtLine(0, Text::tr("this is not a VRML file: it does not start with '#VRML V2.0'"));
    return VrmlReader(text, options, progress).read(parseVrml(text, progress.slice(0, 0.8)).front());
}

}  // namespace claylight
