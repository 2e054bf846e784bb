#pragma once

#include "render/gl/Gl.h"
#include "render/gl/Steps.h"
#include "render/gl/Wire.h"
#include "render/scene/Shot.h"

#include <map>

namespace claylight {

struct GpuCluster {
    Cluster cluster;
    GlObject indices;
};

struct GpuLevel {
    Primitive primitive = Primitive::Triangle;
    std::vector<GpuCluster> clusters;
    float error = 0;
    float pointRadius = 0;
};

using GpuLevelPtr = std::shared_ptr<const GpuLevel>;

struct GpuWire {
    GpuLevelPtr lines;
    GlObject spacing;
    std::vector<float> widest;
};

enum class ColorKind { None, Layer, Paint, Faces, Polygroups, White };

/// Which colours a mesh is drawn with.
struct ColorSource {
    ColorKind kind = ColorKind::None;
    VertexColors layer;
    /// Times the materials' colours.
    bool materials = false;

    bool operator==(const ColorSource&) const = default;
};

ColorSource colorSourceOf(const SceneItem& item, const Shot& shot);

/// One model on the GPU. Nothing is sent at once: each change queues steps, and upload() runs them.
class GpuMesh {
public:
    /// `levels` run from the full one to the coarsest.
    GpuMesh(DisplayMeshPtr mesh, const std::vector<LevelPtr>& levels);
    Q_DISABLE_COPY_MOVE(GpuMesh)

    /// The present levels serve until all of these have arrived.
    void setLevels(const std::vector<LevelPtr>& levels);
    void setWire(const WirePtr& wire);
    /// Keeps exactly these colours on the GPU.
    void useColors(const std::vector<ColorSource>& sources);

    /// Throws Error if the GPU runs out of memory; the mesh is then of no more use.
    void upload(QDeadlineTimer deadline = QDeadlineTimer::Forever);
    /// All has arrived that a correct picture needs.
    bool drawable() const { return m_needed.empty(); }
    bool complete() const { return m_needed.empty() && m_optional.empty(); }

    const DisplayMeshPtr& mesh() const { return m_mesh; }
    const GlObject& positions() const { return m_positions; }
    const GlObject& normals() const { return m_normals; }
    /// Null for ColorKind::None.
    const GlObject* colors(const ColorSource& source) const;
    const std::vector<GpuLevelPtr>& levels() const { return m_levels; }
    /// Its lines are null until they have arrived.
    const GpuWire& wire() const { return m_wire; }

private:
    struct Colors {
        ColorSource source;
        std::shared_ptr<GlObject> buffer;
    };

    GpuLevelPtr queueLevel(const LevelPtr& level, Steps& steps) const;
    void queueLevels(const std::vector<LevelPtr>& levels, Steps& steps);
    void queueColors(const Colors& colors);

    DisplayMeshPtr m_mesh;
    GlObject m_positions;
    GlObject m_normals;
    std::vector<Colors> m_colors;
    std::vector<GpuLevelPtr> m_levels;
    GpuWire m_wire;
    Steps m_needed;
    Steps m_optional;
};

/// The meshes of one context.
using GpuMeshes = std::map<ModelPtr, std::shared_ptr<GpuMesh>>;

}  // namespace claylight
