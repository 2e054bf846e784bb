#pragma once

#include "render/io/mesh/fbx/FbxTree.h"

#include <map>

namespace claylight {

/// An object that is connected to another, and the property of that other that it feeds, if any.
struct FbxLink {
    const FbxNode* object;
    std::string_view property;
};

/// The objects of an FBX file, their properties and their connections. An object's first value is its identifier, its
/// second its name, and its third its subclass.
class FbxDocument : public FbxTree {
public:
    FbxDocument(const ByteSource& source, Budget& budget);

    /// `kind` is the name of their records, such as "Model".
    std::vector<const FbxNode*> objects(std::string_view kind) const;
    /// In the order of the connections. The scene's root is 0.
    std::span<const FbxLink> linksTo(int64_t id) const;
    /// The objects of one kind, and optionally of one subclass, that are connected to `object`.
    std::vector<const FbxNode*> sources(const FbxNode& object, std::string_view kind,
                                        std::string_view subclass = {}) const;

    /// The object's own "P" record, or else that of the template for its kind. The values start at the fifth.
    const FbxNode& property(const FbxNode& object, std::string_view name) const;
    double number(const FbxNode& object, std::string_view name, double fallback) const;
    glm::dvec3 vector(const FbxNode& object, std::string_view name, const glm::dvec3& fallback) const;
    /// Whether the file's "Creator" record contains `words`.
    bool creatorSays(std::string_view words) const;

private:
    std::map<int64_t, std::vector<FbxLink>> m_links;
    std::map<std::string_view, const FbxNode*> m_templates;
};

/// The object's name without its class.
QString nameOfFbxObject(const FbxNode& object);

}  // namespace claylight
