#pragma once

#include "render/gl/Gl.h"
#include "render/gl/Variants.h"

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>

#include <map>
#include <memory>
#include <string_view>
#include <unordered_map>

namespace claylight {

struct View;

/// A file from shaders/ as the driver gets it: after the version and the prelude, and with each
/// `#include "name.glsl"` filled in. Throws Error.
QByteArray shaderText(const QString& file, const QByteArray& prelude);

/// Linked files from shaders/.
class Program {
public:
    /// Throws Error if the driver refuses it.
    explicit Program(const Variant& variant);

    void use();

    // These need use() first. Names are literals, and one that the shader does not use is ignored.
    void set(const char* name, int value);
    void set(const char* name, float value);
    void set(const char* name, const glm::ivec2& value);
    void set(const char* name, const glm::vec2& value);
    void set(const char* name, const glm::vec3& value);
    void set(const char* name, const glm::vec4& value);
    void set(const char* name, const glm::mat3& value);
    void set(const char* name, const glm::mat4& value);
    /// Takes the next free texture unit.
    void set(const char* name, const GlObject& texture);
    /// Binds a sampler2DArray to the next free texture unit.
    void setArray(const char* name, const GlObject& textures);
    /// The uniforms of shaders/view.glsl.
    void set(const View& view);

private:
    void attach(GLenum stage, const QString& file, const QByteArray& prelude);
    GLint locate(const char* name);

    GlObject m_program{GlKind::Program};
    std::unordered_map<std::string_view, GLint> m_locations;
    int m_nextUnit = 0;
};

/// One context's programs, each compiled when first used.
class Programs {
public:
    /// Makes the program current, with depth test, blending and scissor off and no vertex inputs.
    Program& use(const Variant& variant);

private:
    std::map<QByteArray, std::unique_ptr<Program>> m_programs;
    GlObject m_vertexArray{GlKind::VertexArray};
};

/// For a program with screen.vert: runs its fragment shader on every pixel.
void drawScreen();

}  // namespace claylight
