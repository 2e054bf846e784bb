#pragma once

#include "render/gl/Program.h"
#include "render/scene/Shot.h"

#include <vector>

namespace claylight {

/// For a scene whose parts have matcaps of their own: every layer in one array of textures, and a table of which of
/// them each part shows, and how tinted. So any number of matcaps takes one pass. See shaders/parts.glsl.
class PartMatcaps {
public:
    /// Sends what the GPU lacks for the shot. Binds textures, so call it before setting a program's. Throws Error.
    void update(const Shot& shot);
    void setUniforms(Program& program) const;

private:
    struct Layer {
        /// Keeps the image alive.
        MatcapPtr owner;
        const Image* image = nullptr;
    };

    void hold(std::vector<Layer> wanted);

    GlObject m_layers;
    int m_side = 0;
    std::vector<Layer> m_slots;
    GlObject m_table;
    std::vector<glm::vec4> m_entries;
};

}  // namespace claylight
