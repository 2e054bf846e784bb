#include "render/io/mesh/fbx/FbxDocument.h"

#include "render/io/stream/TextCursor.h"

namespace claylight {

FbxDocument::FbxDocument(const ByteSource& source, Budget& budget)
    : FbxTree(source, budget)
{
    std::map<int64_t, const FbxNode*> byId;
    for (const FbxNode& object : root()["Objects"].children)
        byId.try_emplace(object.integer(), &object);
    for (const FbxNode& connection : root()["Connections"].children) {
        const auto found = byId.find(connection.integer(1));
        if (found != byId.end() && connection.text().starts_with('O'))
            m_links[connection.integer(2)].push_back({found->second, connection.text(3)});
    }
    for (const FbxNode& type : root()["Definitions"].children)
        m_templates.try_emplace(type.text(), &type["PropertyTemplate"]);
}

std::vector<const FbxNode*> FbxDocument::objects(std::string_view kind) const
{
    std::vector<const FbxNode*> found;
    for (const FbxNode& object : root()["Objects"].children) {
        if (object.name == kind)
            found.push_back(&object);
    }
    return found;
}

std::span<const FbxLink> FbxDocument::linksTo(int64_t id) const
{
    const auto found = m_links.find(id);
    if (found == m_links.end())
        return {};
    budget().spend(100 * double(found->second.size()));
    return found->second;
}

std::vector<const FbxNode*> FbxDocument::sources(const FbxNode& object, std::string_view kind,
                                                 std::string_view subclass) const
{
    std::vector<const FbxNode*> found;
    for (const FbxLink& link : linksTo(object.integer())) {
        if (link.object->name == kind && (subclass.empty() || link.object->text(2) == subclass))
            found.push_back(link.object);
    }
    return found;
}

const FbxNode& FbxDocument::property(const FbxNode& object, std::string_view name) const
{
    static const FbxNode none;
    const auto usual = m_templates.find(object.name);
    for (const FbxNode* owner : {&object, usual == m_templates.end() ? &none : usual->second}) {
        for (const FbxNode& entry : (*owner)["Properties70"].children) {
            if (entry.text() == name)
                return entry;
        }
    }
    return none;
}

double FbxDocument::number(const FbxNode& object, std::string_view name, double fallback) const
{
    return property(object, name).number(4, fallback);
}

glm::dvec3 FbxDocument::vector(const FbxNode& object, std::string_view name, const glm::dvec3& fallback) const
{
    const FbxNode& entry = property(object, name);
    return {entry.number(4, fallback.x), entry.number(5, fallback.y), entry.number(6, fallback.z)};
}

bool FbxDocument::creatorSays(std::string_view words) const
{
    const FbxNode& creator = root()["Creator"] ? root()["Creator"] : root()["FBXHeaderExtension"]["Creator"];
    return creator.text().find(words) != std::string_view::npos;
}

QString nameOfFbxObject(const FbxNode& object)
{
    // Binary files have the class after the name, and text files before it.
    const std::string_view both = object.text(1);
    if (const size_t end = both.find(std::string_view("\0\1", 2)); end != std::string_view::npos)
        return decodeName(both.substr(0, end));
    const size_t colons = both.find("::");
    return decodeName(both.substr(colons == std::string_view::npos ? 0 : colons + 2)).replace("&quot;", "\"");
}

}  // namespace claylight
