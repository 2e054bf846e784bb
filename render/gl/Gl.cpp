#include "render/gl/Gl.h"

#include "render/base/Names.h"

#include <array>
#include <vector>

namespace claylight {
namespace {

void finishTexture(GLenum kind, GLenum filter)
{
    gl().glTexParameteri(kind, GL_TEXTURE_MIN_FILTER, GLint(filter));
    gl().glTexParameteri(kind, GL_TEXTURE_MAG_FILTER, GLint(filter));
    gl().glTexParameteri(kind, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl().glTexParameteri(kind, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    checkGl();
}

[[noreturn]] void refuseToDraw(GLenum code)
{
#define CLAYLIGHT_NAMED(code)                                                                                          \
    Named<GLenum>                                                                                                      \
    {                                                                                                                  \
        code, #code                                                                                                    \
    }
    constexpr std::array names{CLAYLIGHT_NAMED(GL_INVALID_ENUM),
                               CLAYLIGHT_NAMED(GL_INVALID_VALUE),
                               CLAYLIGHT_NAMED(GL_INVALID_OPERATION),
                               CLAYLIGHT_NAMED(GL_INVALID_FRAMEBUFFER_OPERATION),
                               CLAYLIGHT_NAMED(GL_FRAMEBUFFER_UNSUPPORTED),
                               CLAYLIGHT_NAMED(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT)};
#undef CLAYLIGHT_NAMED
    const QString name = nameOf(names, code);
    throw Error(
        Text::tr(
            "The graphics driver refused to draw (%1). Update the driver; \"claylight diagnose\" shows what fails.")
            .arg(name.isEmpty() ? "0x" + QString::number(code, 16) : name));
}

}  // namespace

int largestTextureSide()
{
    GLint side = 0;
    gl().glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side);
    return side;
}

float largestPointSprite()
{
    std::array<float, 2> range{};
    gl().glGetFloatv(GL_POINT_SIZE_RANGE, range.data());
    return range[1];
}

void checkGl()
{
    // Drivers keep a few error flags; a lost context would repeat its own for ever.
    GLenum worst = GL_NO_ERROR;
    for (int flag = 0; flag < 8; ++flag) {
        const GLenum error = gl().glGetError();
        if (error == GL_NO_ERROR)
            break;
        if (worst == GL_NO_ERROR || error == GL_OUT_OF_MEMORY)
            worst = error;
    }
    if (isGlContextLost())
        throw Error(Text::tr("The graphics driver was reset before the drawing was done. Try again."));
    if (worst == GL_OUT_OF_MEMORY)
        throw GpuOutOfMemory(Text::tr("The graphics card has run out of memory. Close other programs, or use a "
                                      "smaller mesh or picture."));
    if (worst != GL_NO_ERROR)
        refuseToDraw(worst);
}

GlObject::GlObject(GlKind kind)
    : m_kind(kind)
{
    switch (kind) {
    case GlKind::Buffer:
        gl().glGenBuffers(1, &m_id);
        break;
    case GlKind::Texture:
        gl().glGenTextures(1, &m_id);
        break;
    case GlKind::Framebuffer:
        gl().glGenFramebuffers(1, &m_id);
        break;
    case GlKind::VertexArray:
        gl().glGenVertexArrays(1, &m_id);
        break;
    case GlKind::Query:
        gl().glGenQueries(1, &m_id);
        break;
    case GlKind::Program:
        m_id = gl().glCreateProgram();
        break;
    }
}

GlObject& GlObject::operator=(GlObject&& other) noexcept
{
    std::swap(m_kind, other.m_kind);
    std::swap(m_id, other.m_id);
    return *this;
}

GlObject::~GlObject()
{
    if (m_id == 0)
        return;
    switch (m_kind) {
    case GlKind::Buffer:
        gl().glDeleteBuffers(1, &m_id);
        break;
    case GlKind::Texture:
        gl().glDeleteTextures(1, &m_id);
        break;
    case GlKind::Framebuffer:
        gl().glDeleteFramebuffers(1, &m_id);
        break;
    case GlKind::VertexArray:
        gl().glDeleteVertexArrays(1, &m_id);
        break;
    case GlKind::Query:
        gl().glDeleteQueries(1, &m_id);
        break;
    case GlKind::Program:
        gl().glDeleteProgram(m_id);
        break;
    }
}

GlObject makeBuffer(size_t bytes, const void* data)
{
    GlObject buffer(GlKind::Buffer);
    gl().glBindBuffer(GL_ARRAY_BUFFER, buffer.id());
    gl().glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(bytes), data, GL_STATIC_DRAW);
    checkGl();
    return buffer;
}

GlObject makeTexture(GLenum format, glm::ivec2 size, GLenum filter, const glm::vec4* pixels)
{
    GlObject texture(GlKind::Texture);
    gl().glBindTexture(GL_TEXTURE_2D, texture.id());
    const bool whole = format == GL_RG32UI;
    const GLenum channels = whole ? GL_RG_INTEGER : format == depthFormat ? GL_DEPTH_COMPONENT : GL_RGBA;
    gl().glTexImage2D(GL_TEXTURE_2D, 0, GLint(format), size.x, size.y, 0, channels, whole ? GL_UNSIGNED_INT : GL_FLOAT,
                      pixels);
    finishTexture(GL_TEXTURE_2D, filter);
    return texture;
}

GlObject makeTextureArray(int side, int count)
{
    GlObject texture(GlKind::Texture);
    gl().glBindTexture(GL_TEXTURE_2D_ARRAY, texture.id());
    gl().glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, side, side, count, 0, GL_RGBA, GL_FLOAT, nullptr);
    finishTexture(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
    return texture;
}

GlObject makeFramebuffer(std::span<const GLuint> colors, GLuint depth)
{
    GlObject framebuffer(GlKind::Framebuffer);
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.id());
    // The attachments have no gaps between them, since older Radeons draw wrongly otherwise.
    std::vector<GLenum> slots;
    for (const GLuint texture : colors) {
        slots.push_back(GL_COLOR_ATTACHMENT0 + GLenum(slots.size()));
        gl().glFramebufferTexture2D(GL_FRAMEBUFFER, slots.back(), GL_TEXTURE_2D, texture, 0);
    }
    gl().glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth, 0);
    if (slots.empty())
        gl().glDrawBuffer(GL_NONE);
    else
        gl().glDrawBuffers(GLsizei(slots.size()), slots.data());
    gl().glReadBuffer(slots.empty() ? GL_NONE : slots.front());
    const GLenum status = gl().glCheckFramebufferStatus(GL_FRAMEBUFFER);
    checkGl();
    if (status != GL_FRAMEBUFFER_COMPLETE)
        refuseToDraw(status);
    return framebuffer;
}

void Target::resize(GLenum format, glm::ivec2 newSize)
{
    if (size == newSize)
        return;
    // The old texture goes first, so that there need not be room for both.
    *this = {};
    texture = makeTexture(format, newSize, format == GL_RGBA8 ? GL_LINEAR : GL_NEAREST);
    framebuffer = format == depthFormat ? makeFramebuffer({}, texture.id()) : makeFramebuffer(std::array{texture.id()});
    size = newSize;
}

void Target::bind() const
{
    gl().glBindFramebuffer(GL_FRAMEBUFFER, framebuffer.id());
    gl().glViewport(0, 0, size.x, size.y);
}

void bindAttribute(GLuint location, const GlObject* buffer, int components, size_t stride, size_t offset,
                   AttributeRate rate)
{
    if (!buffer || !*buffer) {
        gl().glDisableVertexAttribArray(location);
        gl().glVertexAttrib4f(location, 1, 1, 1, 1);
        return;
    }
    gl().glBindBuffer(GL_ARRAY_BUFFER, buffer->id());
    gl().glEnableVertexAttribArray(location);
    gl().glVertexAttribDivisor(location, rate == AttributeRate::PerInstance ? 1 : 0);
    gl().glVertexAttribPointer(location, components, GL_FLOAT, GL_FALSE, GLsizei(stride),
                               reinterpret_cast<const void*>(offset));
}

}  // namespace claylight
