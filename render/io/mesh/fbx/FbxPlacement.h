#pragma once

#include "render/io/mesh/fbx/FbxDocument.h"

#include <glm/mat4x4.hpp>

namespace claylight {

/// Where each model of an FBX file stands: with its pivots, its order of rotations and its way of inheriting scale.
class FbxPlacement {
public:
    explicit FbxPlacement(const FbxDocument& document);

    /// Each model comes before its children.
    const std::vector<const FbxNode*>& models() const { return m_models; }
    /// Nothing for a model that is its own ancestor.
    std::optional<glm::dmat4> sceneFromModel(const FbxNode& model) const;
    /// The geometric transform, which children do not inherit.
    glm::dmat4 modelFromGeometry(const FbxNode& model) const;

private:
    /// A model's transform is `unscaled` after `scale`, of which `inherited` is its ancestors' share.
    struct Frame {
        glm::dmat4 unscaled{1};
        glm::dvec3 scale{1};
        glm::dvec3 inherited{1};
    };

    void addTree(const FbxNode& top);
    Frame frameOf(const FbxNode& model, const Frame& parent) const;

    const FbxDocument& m_document;
    std::vector<const FbxNode*> m_models;
    std::map<const FbxNode*, Frame> m_frames;
};

struct FbxAxes {
    UpAxis up = UpAxis::Y;
    /// Brings the front and the side to where they usually are for that up axis. Mostly the identity.
    glm::dmat3 turn{1};
};

FbxAxes axesOfFbx(const FbxDocument& document);

}  // namespace claylight
