#include "app/inspect/EarlierSaves.h"

#include <algorithm>

namespace claylight {

bool EarlierSaves::follow(const Project& project)
{
    bool saved = false;
    std::vector<Saves> files;
    for (const ProjectFile& file : project.files) {
        const auto known = std::ranges::find(m_files, file.id, &Saves::file);
        Saves& now = files.emplace_back(Saves{file.id, file.stamp, file.model, nullptr});
        if (known == m_files.end() || known->latest->mesh.up != file.model->mesh.up)
            continue;
        // A glTF's positions may be saved in a file of their own. A texture that arrives late does not count as a save.
        const bool isNew =
            known->stamp != file.stamp
            || (known->latest != file.model && known->latest->mesh.positions != file.model->mesh.positions);
        now.earlier = isNew ? known->latest : known->earlier;
        saved = saved || isNew;
    }
    m_files = std::move(files);
    return saved;
}

Scene EarlierSaves::scene() const
{
    Scene scene;
    for (const Saves& file : m_files)
        scene.add(file.earlier ? file.earlier : file.latest);
    return std::ranges::any_of(m_files, [](const Saves& file) { return file.earlier != nullptr; }) ? scene : Scene();
}

}  // namespace claylight
