#pragma once

#include "render/scene/Look.h"
#include "render/scene/Model.h"

namespace claylight {

/// Linear RGBA for each vertex of a mesh.
using VertexColors = std::shared_ptr<const Buffer<glm::vec4>>;

/// A share from 0 to 1 for each vertex of a mesh.
using VertexShares = std::shared_ptr<const Buffer<float>>;

/// What the artist has chosen for one part. None of it changes the mesh.
struct PartState {
    /// A hidden part is not drawn and blocks no light, but is still exported.
    bool visible = true;
    /// A removed part is hidden, and is left out of lists and exports.
    bool removed = false;
    bool selected = false;
    /// For viewing only.
    glm::vec3 tint{1};
    /// Radiance given off when the part is marked as an emitter, on top of its materials' own.
    glm::vec3 emission{0};
    PartLook look{};

    bool shown() const { return visible && !removed; }
    bool operator==(const PartState&) const = default;
};

/// What the mixed colours hold, as far as an export must know.
struct ColorContent {
    /// The surface's own colour is in the colours already, so no material may multiply them.
    bool albedo = false;
    /// Red, green or blue holds a measure that is no colour, and must not be curved.
    bool data = false;
    /// The colours were baked for clay in place of a black material, which would hide them.
    bool forClay = false;
    /// The colours are lit already, and more light would double it.
    bool light = false;

    bool operator==(const ColorContent&) const = default;
};

/// One file in a scene.
struct SceneItem {
    ModelPtr model;
    /// One for each of the mesh's parts.
    std::vector<PartState> parts;
    /// The mixed colours: what the colour layers make of the paint, for the viewport and exports. Null shows the paint.
    VertexColors mixed;
    ColorContent content{};
    /// How much of the sky each vertex sees, which dims the highlights of Show::Lit. Null counts as all.
    VertexShares openSky{};

    /// The mixed colours, else the paint, else nothing.
    std::span<const glm::vec4> colors() const { return mixed ? *mixed : model->mesh.paint; }
    bool hasColors() const { return mixed || model->mesh.hasColors(); }
    bool showsFaceColors() const { return colors().empty() && !model->mesh.faceColors.empty(); }
    bool operator==(const SceneItem&) const = default;
};

/// A value that is cheap to copy: jobs and undo steps keep their own.
///
/// World space has Y up and is centred on the first mesh's origin, so floats are enough in it. "File" coordinates
/// are those of the first file; options and setup files use them.
struct Scene {
    std::vector<SceneItem> items;

    bool empty() const { return items.empty(); }
    void add(ModelPtr model);
    bool operator==(const Scene&) const = default;
};

/// The rigid motion from one mesh's positions to world space.
struct Placement {
    UpAxis up = UpAxis::Y;
    glm::vec3 offset{0};

    glm::vec3 direction(const glm::vec3& v) const
    {
        return up == UpAxis::Y ? v : up == UpAxis::Z ? glm::vec3(v.x, v.z, -v.y) : glm::vec3(-v.y, v.x, v.z);
    }
    glm::vec3 inverseDirection(const glm::vec3& v) const
    {
        return up == UpAxis::Y ? v : up == UpAxis::Z ? glm::vec3(v.x, -v.z, v.y) : glm::vec3(v.y, -v.x, v.z);
    }
    glm::vec3 point(const glm::vec3& position) const { return direction(position) + offset; }
    Bounds bounds(const Bounds& box) const;
};

/// Where `mesh` stands in the scene's world space. It need not be one of the scene's own.
Placement worldFromModel(const Scene& scene, const Mesh& mesh);
glm::vec3 worldFromFile(const Scene& scene, const glm::dvec3& point);
glm::dvec3 fileFromWorld(const Scene& scene, const glm::vec3& point);
glm::vec3 worldDirectionFromFile(const Scene& scene, const glm::vec3& direction);
glm::vec3 fileDirectionFromWorld(const Scene& scene, const glm::vec3& direction);

/// The bounds of every item, hidden parts included.
Bounds worldBounds(const Scene& scene);
/// Counts the triangles of every item, hidden and removed parts included.
size_t triangleCountOf(const Scene& scene);
/// Whether the scenes hold the same models in the same order, whatever their parts' states and colours.
bool sameMeshes(const Scene& a, const Scene& b);
bool hasSelection(const Scene& scene);
/// Whether any shown part has a matcap of its own.
bool hasPartLooks(const Scene& scene);

}  // namespace claylight
