#pragma once

#include "render/project/Project.h"

namespace claylight {

/// Keeps the mesh that each of a project's files had before it was last saved over.
class EarlierSaves {
public:
    /// Call at every change of the project. Returns whether a file has been saved over since the last call.
    bool follow(const Project& project);
    /// The project's meshes, each as it was before it was last saved over. Empty if no file has been saved over.
    Scene scene() const;

private:
    struct Saves {
        FileId file{};
        FileStamp stamp;
        ModelPtr latest;
        ModelPtr earlier;
    };

    std::vector<Saves> m_files;
};

}  // namespace claylight
