#pragma once

#include "render/project/Project.h"

#include <unordered_set>

namespace claylight {

/// Counts the memory that several projects take together: their meshes, bakes and matcaps, each only once. The projects
/// must outlive it.
class Footprint {
public:
    /// Returns the bytes that this project adds.
    size_t add(const Project& project);

private:
    template <typename T>
    size_t once(const std::shared_ptr<const T>& shared);
    size_t bytesOf(const Model& model);
    size_t bytesOf(const BakeResult& bake);
    size_t bytesOf(const Matcap& matcap);
    size_t bytesOf(const Buffer<glm::vec4>& colors);

    std::unordered_set<const void*> m_counted;
};

}  // namespace claylight
