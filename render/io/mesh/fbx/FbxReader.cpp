#include "render/io/mesh/Unapplied.h"
#include "render/io/mesh/fbx/FbxDeformers.h"
#include "render/io/mesh/fbx/FbxGeometry.h"
#include "render/io/mesh/fbx/FbxMaterials.h"

#include <set>

namespace claylight {
namespace {

class FbxReader {
public:
    FbxReader(const ByteSource& source, const ReadOptions& options, const Progress& progress)
        : m_options(options)
        , m_builder(source, options, progress)
        , m_document(source, m_builder.budget())
        , m_placement(m_document)
        , m_materials(m_document, m_builder)
    {
    }

    MeshFile read(const Progress& progress)
    {
        takeAxesAndUnit();
        double done = 0;
        for (const FbxNode* model : m_placement.models()) {
            progress.report(done++ / double(m_placement.models().size()));
            if (isCoarserLevel(*model))
                continue;
            for (const FbxNode* geometry : m_document.sources(*model, "Geometry")) {
                if (geometry->text(2) == "Mesh")
                    addPart(*model, *geometry);
                else
                    m_builder.warn(Text::tr("left out NURBS and curves, which are not polygons"));
            }
        }
        if (!m_document.objects("AnimationCurve").empty())
            m_builder.warn(unappliedWarning(Unapplied::Animation));
        noteExtras();
        return m_builder.finish(m_document.creatorSays(linearColorsComment) ? ColorSpace::Linear : ColorSpace::Srgb);
    }

private:
    void noteExtras()
    {
        Extras& extras = m_builder.file().extras;
        extras.note(Extra::Animation, !m_document.objects("AnimationCurve").empty());
        extras.note(Extra::Textures, !m_document.objects("Texture").empty());
        std::set<const FbxNode*> geometries;
        for (const FbxNode* model : m_placement.models()) {
            extras.note(Extra::Hierarchy, !m_document.sources(*model, "Model").empty() || model->text(2) == "Null");
            for (const char* place : {"Lcl Translation", "RotationPivot"})
                extras.note(Extra::Hierarchy, m_document.vector(*model, place, glm::dvec3(0)) != glm::dvec3(0));
            extras.note(Extra::CamerasAndLights, model->text(2) == "Camera" || model->text(2) == "Light");
            for (const FbxNode* material : m_document.sources(*model, "Material"))
                extras.note(Extra::MaterialSettings, m_document.number(*material, "Shininess", -1) >= 0);
            for (const FbxNode* geometry : m_document.sources(*model, "Geometry")) {
                extras.note(Extra::Instances, !geometries.insert(geometry).second);
                extras.note(Extra::Skins, !m_document.sources(*geometry, "Deformer", "Skin").empty());
                extras.note(Extra::ShapeKeys, !m_document.sources(*geometry, "Deformer", "BlendShape").empty());
            }
        }
    }

    void takeAxesAndUnit()
    {
        const FbxAxes axes = axesOfFbx(m_document);
        m_builder.file().mesh.up = axes.up;
        const double given = m_document.number(m_document.root()["GlobalSettings"], "UnitScaleFactor", 1);
        const double centimetres = given > 0 ? given : 1;
        // Blender keeps metres by scaling every object by a hundred in a file of centimetres. Sculpting programs have
        // no unit, and write the same numbers as in their OBJ files.
        const bool inMetres = m_document.creatorSays("Blender");
        m_meshFromScene = glm::dmat4(axes.turn * (inMetres ? centimetres / 100 : 1));
        m_builder.file().unitInCentimetres = inMetres ? 100 : centimetres;
        m_builder.file().statesUnit = true;
    }

    /// Call for each model before its children. The first child of an LOD group is the finest.
    bool isCoarserLevel(const FbxNode& model)
    {
        const bool coarser = m_coarserLevels.contains(&model);
        const std::vector<const FbxNode*> children = m_document.sources(model, "Model");
        if (coarser) {
            m_builder.warn(Text::tr("left out its coarser levels of detail"));
            m_coarserLevels.insert(children.begin(), children.end());
        } else if (model.text(2) == "LodGroup" && !children.empty()) {
            m_coarserLevels.insert(children.begin() + 1, children.end());
        }
        return coarser;
    }

    void warnOfWhatIsNotApplied(const FbxNode& model, const FbxNode& geometry)
    {
        const auto warn = [&](bool has, const QString& text) {
            if (has)
                m_builder.warn(text.arg(nameOfFbxObject(model)));
        };
        // ZBrush, known by its polygroups, asks for subdivision in files whose OBJ equivalents have none.
        warn(geometry["Smoothness"].integer() > 0 && !geometry["LayerElementPolygonGroup"],
             Text::tr("'%1' is shown without the subdivision that the file asks for"));
        warn(m_document.number(model, "Visibility", 1) == 0,
             Text::tr("'%1' is hidden in the file, but is shown; hide it in the list of parts"));
        warn(!m_document.sources(model, "Texture").empty(),
             Text::tr("the texture of '%1' belongs to no material, and is not applied"));
        warn(bool(geometry["LayerElementHole"]), Text::tr("the holes in the faces of '%1' are shown filled"));
        warn(!m_document.sources(geometry, "Deformer", "VertexCacheDeformer").empty(),
             Text::tr("the point cache of '%1' is not applied"));
        warn(m_document.sources(geometry, "Deformer", "Skin").size() > 1,
             Text::tr("only the first skin of '%1' is applied"));
    }

    void addPart(const FbxNode& model, const FbxNode& record)
    {
        FbxGeometry geometry(m_document, record);
        Piece& piece = geometry.piece();
        geometry.addColors(m_builder, m_options.colorSet);
        geometry.addNormals(m_builder);

        const std::vector<const FbxNode*> connected = m_document.sources(model, "Material");
        const Buffer<uint32_t> slots = geometry.materialSlots();
        std::vector<FbxMaterial> materials(connected.size());
        for (uint32_t face = 0; face < slots.size(); ++face) {
            if (face > 0 && slots[face] == slots[face - 1])
                continue;
            const uint32_t slot = slots[face];
            if (slot < materials.size())
                materials[slot] = m_materials.use(*connected[slot]);
            piece.runs.push_back({face, noIndex, slot < materials.size() ? materials[slot].index : noIndex});
        }
        geometry.addUvs(m_builder, [&](size_t face) {
            return slots[face] < materials.size() ? materials[slots[face]].uvSet : std::string_view();
        });

        warnOfWhatIsNotApplied(model, record);
        applyShapeKeys(m_document, record, piece);
        const glm::dmat4 sceneFromPiece =
            applySkin(m_document, m_placement, model, record, piece)
                ? glm::dmat4(1)
                : m_placement.sceneFromModel(model).value() * m_placement.modelFromGeometry(model);
        m_builder.startPart(nameOfFbxObject(model));
        m_builder.add(piece, m_meshFromScene * sceneFromPiece);
    }

    const ReadOptions& m_options;
    SceneBuilder m_builder;
    FbxDocument m_document;
    FbxPlacement m_placement;
    FbxMaterials m_materials;
    glm::dmat4 m_meshFromScene{1};
    std::set<const FbxNode*> m_coarserLevels;
};

}  // namespace

MeshFile readFbx(const ByteSource& source, const ReadOptions& options, const Progress& progress)
{
    return FbxReader(source, options, progress).read(progress);
}

}  // namespace claylight
