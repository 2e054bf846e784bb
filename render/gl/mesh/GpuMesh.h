#pragma once

#include "render/gl/mesh/GpuLevel.h"
#include "render/gl/mesh/Wire.h"
#include "render/scene/Shot.h"

#include <map>

namespace claylight {

struct GpuWire {
    GpuLevelPtr lines;
    GlObject spacing;
    std::vector<float> widest;
};

enum class ColorKind { None, Mixed, Paint, Faces, Polygroups, White };

/// Which colours a mesh is drawn with.
struct ColorSource {
    ColorKind kind = ColorKind::None;
    VertexColors mixed;
    /// Whether the materials' colours multiply these.
    bool materials = false;
    /// If set, it is the colours' fourth component.
    VertexShares openSky{};

    int components() const { return openSky ? 4 : 3; }

    bool operator==(const ColorSource&) const = default;
};

ColorSource colorSourceOf(const SceneItem& item, const Shot& shot);

/// One model on the GPU. Nothing is sent at once: each change queues steps, and upload() runs them.
class GpuMesh {
public:
    /// `levels` run from the full one to the coarsest.
    GpuMesh(SplitMeshPtr mesh, const std::vector<LevelPtr>& levels);
    Q_DISABLE_COPY_MOVE(GpuMesh)

    /// The current levels are drawn until the new coarse levels have arrived. The old full level is then freed to make
    /// room for the new one, and meanwhile there is no full level.
    void setLevels(const std::vector<LevelPtr>& levels);
    void setWire(const WirePtr& wire);
    /// Keeps exactly these colours on the GPU.
    void useColors(const std::vector<ColorSource>& sources);

    /// Throws Error if the GPU runs out of memory; the mesh is then of no more use.
    void upload(QDeadlineTimer deadline = QDeadlineTimer::Forever);
    /// Whether everything that a correct picture needs has been uploaded.
    bool drawable() const { return m_needed.empty(); }
    bool complete() const { return m_needed.empty() && m_optional.empty(); }

    const SplitMeshPtr& mesh() const { return m_mesh; }
    const GlObject& positions() const { return m_positions; }
    const GlObject& normals() const { return m_normals; }
    /// Null for ColorKind::None.
    const GlObject* colors(const ColorSource& source) const;
    const std::vector<GpuLevelPtr>& levels() const { return m_levels; }
    /// Whether the first level has every primitive.
    bool hasFullLevel() const { return m_hasFullLevel; }
    /// The wire's lines are null until they have arrived.
    const GpuWire& wire() const { return m_wire; }

private:
    struct Colors {
        ColorSource source;
        std::shared_ptr<GlObject> buffer;
    };

    void queueColors(const Colors& colors);

    SplitMeshPtr m_mesh;
    GlObject m_positions;
    GlObject m_normals;
    std::vector<Colors> m_colors;
    std::vector<GpuLevelPtr> m_levels;
    bool m_hasFullLevel = true;
    GpuWire m_wire;
    Steps m_needed;
    Steps m_optional;
};

/// The meshes of one context.
using GpuMeshes = std::map<ModelPtr, std::shared_ptr<GpuMesh>>;

}  // namespace claylight
