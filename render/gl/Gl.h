#pragma once

#include "render/gl/GlFunctions.h"
#include "render/scene/Error.h"
#include "render/scene/Math.h"

#include <utility>

namespace claylight {

// Everything in render/gl that touches OpenGL is made, used and destroyed with its own context current.

/// As the driver gives it.
QString rendererName();
/// Whether the processor does the drawing, for every context of the process in turn.
bool isSoftwareRenderer();

int largestTextureSide();
/// In pixels across. It is as few as 63 on some cards.
float largestPointSprite();

class GpuOutOfMemory : public Error {
public:
    using Error::Error;
};

/// Throws GpuOutOfMemory if the driver has run out since the last call, or Error if the context is lost.
void checkGlMemory();

enum class GlKind { Buffer, Texture, Framebuffer, VertexArray, Query, Program };

/// Owns one OpenGL name.
class GlObject {
public:
    GlObject() = default;
    explicit GlObject(GlKind kind);
    GlObject(GlObject&& other) noexcept { *this = std::move(other); }
    GlObject& operator=(GlObject&& other) noexcept;
    ~GlObject();

    GLuint id() const { return m_id; }
    explicit operator bool() const { return m_id != 0; }

private:
    GlKind m_kind = GlKind::Buffer;
    GLuint m_id = 0;
};

/// `data` may be null. Throws Error when memory runs out, as the next two do.
GlObject makeBuffer(size_t bytes, const void* data = nullptr);
/// Clamped at its edges. `pixels` are RGBA floats, or null.
GlObject makeTexture(GLenum format, glm::ivec2 size, GLenum filter = GL_NEAREST, const glm::vec4* pixels = nullptr);

/// `count` squares of RGBA floats, filtered linearly and clamped, with nothing in them yet.
GlObject makeTextureArray(int side, int count);

/// A framebuffer with one colour texture.
struct Target {
    GlObject texture;
    GlObject framebuffer;
    glm::ivec2 size{0};

    /// Does nothing if the size is right already.
    void resize(GLenum format, glm::ivec2 newSize, GLenum filter = GL_NEAREST);
    /// Also sets the viewport.
    void bind() const;
};

enum class AttributeRate { PerVertex, PerInstance };

/// Feeds a shader input from a buffer of floats. A null buffer gives every vertex the value 1.
void bindAttribute(GLuint location, const GlObject* buffer, int components, size_t stride = 0, size_t offset = 0,
                   AttributeRate rate = AttributeRate::PerVertex);

}  // namespace claylight
