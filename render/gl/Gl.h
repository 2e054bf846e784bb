#pragma once

#include "render/base/Error.h"
#include "render/base/Math.h"
#include "render/gl/GlFunctions.h"

#include <span>
#include <utility>

namespace claylight {

// Everything in render/gl that touches OpenGL is made, used and destroyed with its own context current.

int largestTextureSide();
/// In pixels across. It is as few as 63 on some cards.
float largestPointSprite();

class GpuOutOfMemory : public Error {
public:
    using Error::Error;
};

/// Throws if anything has failed since the last call: GpuOutOfMemory, or Error for a lost context or a refused command.
void checkGl();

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

// The functions below check what they make, and throw as checkGl() does.

/// `data` may be null.
GlObject makeBuffer(size_t bytes, const void* data = nullptr);
/// Clamped at its edges. `pixels` are RGBA floats, or null.
GlObject makeTexture(GLenum format, glm::ivec2 size, GLenum filter = GL_NEAREST, const glm::vec4* pixels = nullptr);

/// `count` squares of RGBA floats, filtered linearly and clamped, with nothing in them yet.
GlObject makeTextureArray(int side, int count);

/// Stays bound. Shader outputs go to `colors` in order, and the first is the read buffer. Either argument may be empty.
GlObject makeFramebuffer(std::span<const GLuint> colors, GLuint depth = 0);

inline constexpr GLenum depthFormat = GL_DEPTH_COMPONENT32F;

/// A framebuffer with one texture, of colours or of depths.
struct Target {
    GlObject texture;
    GlObject framebuffer;
    glm::ivec2 size{0};

    /// Does nothing if the size is right already.
    void resize(GLenum format, glm::ivec2 newSize);
    /// Also sets the viewport.
    void bind() const;
};

enum class AttributeRate { PerVertex, PerInstance };

/// Feeds a shader input from a buffer of floats. A null buffer gives every vertex the value 1.
void bindAttribute(GLuint location, const GlObject* buffer, int components, size_t stride = 0, size_t offset = 0,
                   AttributeRate rate = AttributeRate::PerVertex);

}  // namespace claylight
