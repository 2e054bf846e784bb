#pragma once

#include "render/gl/Gl.h"

#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>

#include <map>
#include <memory>

namespace claylight {

struct View;

/// A value that a shader sees as `const int name`. Software renderers run both sides of every branch, so whatever a
/// picture does not need has to be known when the shader is compiled.
struct Constant {
    const char* name;
    int value;
};

/// A file from shaders/ as the driver gets it: after the version and the prelude, and with each
/// `#include "name.glsl"` filled in. Throws Error.
QByteArray shaderText(const QString& file, const QByteArray& prelude);

/// Linked files from shaders/.
class Program {
public:
    /// Throws Error if the driver refuses it.
    Program(const QString& vertexFile, const QString& fragmentFile, const QByteArray& prelude = {},
            const QString& geometryFile = {});

    void use();

    // These need use() first. A name that the shader does not use is ignored.
    void set(const char* name, int value);
    void set(const char* name, float value);
    void set(const char* name, const glm::vec2& value);
    void set(const char* name, const glm::vec3& value);
    void set(const char* name, const glm::vec4& value);
    void set(const char* name, const glm::mat3& value);
    void set(const char* name, const glm::mat4& value);
    /// Takes the next free texture unit.
    void set(const char* name, const GlObject& texture);
    /// The same for a sampler2DArray.
    void setArray(const char* name, const GlObject& textures);
    /// The uniforms of shaders/view.glsl.
    void set(const View& view);

private:
    void attach(GLenum stage, const QString& file, const QByteArray& prelude);
    GLint locate(const char* name) const;

    GlObject m_program{GlKind::Program};
    int m_nextUnit = 0;
};

/// One context's programs, each compiled when first used.
class Programs {
public:
    /// Makes the program current, with depth test, blending and scissor off and no vertex inputs.
    Program& use(const char* vertexFile, const char* fragmentFile, std::initializer_list<Constant> constants = {},
                 const char* geometryFile = "");
    /// The same for a fragment shader that drawScreen() runs on every pixel.
    Program& useScreen(const char* fragmentFile, std::initializer_list<Constant> constants = {});

private:
    std::map<QByteArray, std::unique_ptr<Program>> m_programs;
    GlObject m_vertexArray{GlKind::VertexArray};
};

void drawScreen();

}  // namespace claylight
