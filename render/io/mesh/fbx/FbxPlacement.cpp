#include "render/io/mesh/fbx/FbxPlacement.h"

#include <glm/gtc/matrix_transform.hpp>

#include <set>

namespace claylight {
namespace {

enum class ScaleInheritance { AxisByAxis, Whole, NotTheParents };

/// `order` is a RotationOrder: the axes in the order in which they act.
glm::dmat3 eulerRotation(const glm::dvec3& degrees, int64_t order = 0)
{
    constexpr std::array<std::string_view, 6> orders{"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"};
    glm::dmat3 rotation(1);
    for (const char letter : orders[order > 0 && order < std::ssize(orders) ? size_t(order) : 0]) {
        const int axis = letter - 'x';
        const auto exact = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
        const double sine = exact(std::sin(glm::radians(degrees[axis])));
        const double cosine = exact(std::cos(glm::radians(degrees[axis])));
        const int a = (axis + 1) % 3;
        const int b = (axis + 2) % 3;
        glm::dmat3 step(1);
        step[a][a] = step[b][b] = cosine;
        step[a][b] = sine;
        step[b][a] = -sine;
        rotation = step * rotation;
    }
    return rotation;
}

glm::dmat4 rigid(const glm::dvec3& translation, const glm::dmat3& rotation)
{
    return glm::translate(glm::dmat4(1), translation) * glm::dmat4(rotation);
}

glm::dmat3 worldFromAxes(UpAxis up)
{
    const Placement placement{up};
    return {placement.direction({1, 0, 0}), placement.direction({0, 1, 0}), placement.direction({0, 0, 1})};
}

}  // namespace

FbxPlacement::FbxPlacement(const FbxDocument& document)
    : m_document(document)
{
    for (const FbxLink& link : document.linksTo(0)) {
        if (link.object->name == "Model")
            addTree(*link.object);
    }
    const std::vector<const FbxNode*> all = document.objects("Model");
    std::set<const FbxNode*> children;
    for (const FbxNode* model : all) {
        for (const FbxNode* child : document.sources(*model, "Model"))
            children.insert(child);
    }
    for (const FbxNode* model : all) {
        if (!children.contains(model))
            addTree(*model);
    }
}

void FbxPlacement::addTree(const FbxNode& top)
{
    std::vector<std::pair<const FbxNode*, Frame>> waiting{{&top, Frame()}};
    while (!waiting.empty()) {
        const auto [model, parent] = waiting.back();
        waiting.pop_back();
        if (m_frames.contains(model))
            continue;
        const Frame& frame = m_frames[model] = frameOf(*model, parent);
        m_models.push_back(model);
        const std::span<const FbxLink> links = m_document.linksTo(model->integer());
        for (auto link = links.rbegin(); link != links.rend(); ++link) {
            // A model that feeds a property is not a child, but a look-at target or the like.
            if (link->object->name == "Model" && link->property.empty())
                waiting.emplace_back(link->object, frame);
        }
    }
}

FbxPlacement::Frame FbxPlacement::frameOf(const FbxNode& model, const Frame& parent) const
{
    const auto vector = [&](const char* name) { return m_document.vector(model, name, glm::dvec3(0)); };
    const bool ownSpace = m_document.number(model, "RotationActive", 1) != 0
                          && m_document.number(model, "RotationSpaceForLimitOnly", 0) == 0;
    const glm::dmat3 rotation =
        ownSpace ? eulerRotation(vector("PreRotation"))
                       * eulerRotation(vector("Lcl Rotation"), m_document.property(model, "RotationOrder").integer(4))
                       * glm::transpose(eulerRotation(vector("PostRotation")))
                 : eulerRotation(vector("Lcl Rotation"));
    const glm::dvec3 scale = m_document.vector(model, "Lcl Scaling", glm::dvec3(1));
    const glm::dvec3 translation =
        vector("Lcl Translation") + vector("RotationOffset") + vector("RotationPivot")
        + rotation * (vector("ScalingOffset") + (1.0 - scale) * vector("ScalingPivot") - vector("RotationPivot"));

    const double inheritance = m_document.number(model, "InheritType", double(ScaleInheritance::Whole));
    const bool byAxis = inheritance == double(ScaleInheritance::AxisByAxis);
    if (!byAxis && inheritance != double(ScaleInheritance::NotTheParents))
        return {glm::scale(parent.unscaled, parent.scale) * rigid(translation, rotation), scale};
    const glm::dvec3 inherited = byAxis ? parent.scale : parent.inherited;
    return {parent.unscaled * rigid(parent.scale * translation, rotation), inherited * scale, inherited};
}

std::optional<glm::dmat4> FbxPlacement::sceneFromModel(const FbxNode& model) const
{
    const auto found = m_frames.find(&model);
    if (found == m_frames.end())
        return std::nullopt;
    return glm::scale(found->second.unscaled, found->second.scale);
}

glm::dmat4 FbxPlacement::modelFromGeometry(const FbxNode& model) const
{
    return glm::scale(rigid(m_document.vector(model, "GeometricTranslation", glm::dvec3(0)),
                            eulerRotation(m_document.vector(model, "GeometricRotation", glm::dvec3(0)))),
                      m_document.vector(model, "GeometricScaling", glm::dvec3(1)));
}

FbxAxes axesOfFbx(const FbxDocument& document)
{
    const FbxNode& settings = document.root()["GlobalSettings"];
    const auto declared = [&](const std::string& name) {
        const double axis = document.number(settings, name, -1);
        return glm::dvec3(axis == 0, axis == 1, axis == 2)
               * (document.number(settings, name + "Sign", 1) < 0 ? -1.0 : 1.0);
    };
    glm::dvec3 up = declared("UpAxis");
    up = up == glm::dvec3(0) ? glm::dvec3(0, 1, 0) : up;
    const UpAxis usual = up.z != 0 ? UpAxis::Z : up.x != 0 ? UpAxis::X : UpAxis::Y;
    const glm::dmat3 usualFromWorld = glm::transpose(worldFromAxes(usual));
    glm::dvec3 side = declared("CoordAxis");
    glm::dvec3 front = declared("FrontAxis");
    if (glm::dot(glm::cross(side, up), front) == 0) {
        side = usualFromWorld[0];
        front = glm::cross(side, up);
    }
    return {usual, usualFromWorld * glm::transpose(glm::dmat3(side, up, front))};
}

}  // namespace claylight
