#pragma once

#include "render/project/Project.h"

namespace claylight {

/// Keeps the mesh that each of a project's files had before it was last saved over.
class EarlierSaves {
public:
    /// For every change of the project. Returns whether a file has been saved over since the last.
    bool follow(const Project& project);
    /// The files, each as it was if it has been saved over. Empty if none has.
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
