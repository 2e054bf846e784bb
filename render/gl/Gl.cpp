#include "render/gl/Gl.h"

#include <array>

namespace claylight {
namespace {

void finishTexture(GLenum kind, GLenum filter)
{
    gl().glTexParameteri(kind, GL_TEXTURE_MIN_FILTER, GLint(filter));
    gl().glTexParameteri(kind, GL_TEXTURE_MAG_FILTER, GLint(filter));
    gl().glTexParameteri(kind, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl().glTexParameteri(kind, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    checkGlMemory();
}

}  // namespace

QString rendererName()
{
    return reinterpret_cast<const char*>(gl().glGetString(GL_RENDERER));
}

bool isSoftwareRenderer()
{
    const QString name = rendererName().toLower();
    return name.contains("llvmpipe") || name.contains("softpipe") || name.contains("swiftshader")
           || name.contains("software");
}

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

void checkGlMemory()
{
    if (isGlContextLost())
        throw Error(Text::tr("The graphics driver was reset before the drawing was done. Try again."));
    // Drivers keep a few error flags; a lost context would repeat its own for ever.
    for (int flag = 0; flag < 8; ++flag) {
        if (gl().glGetError() == GL_OUT_OF_MEMORY)
            throw GpuOutOfMemory(Text::tr("The graphics card has run out of memory. Close other programs, or use a "
                                          "smaller mesh or picture."));
    }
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
    checkGlMemory();
    return buffer;
}

GlObject makeTexture(GLenum format, glm::ivec2 size, GLenum filter, const glm::vec4* pixels)
{
    GlObject texture(GlKind::Texture);
    gl().glBindTexture(GL_TEXTURE_2D, texture.id());
    gl().glTexImage2D(GL_TEXTURE_2D, 0, GLint(format), size.x, size.y, 0,
                      format == GL_DEPTH_COMPONENT32F ? GL_DEPTH_COMPONENT : GL_RGBA, GL_FLOAT, pixels);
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

void Target::resize(GLenum format, glm::ivec2 newSize, GLenum filter)
{
    if (size == newSize)
        return;
    texture = makeTexture(format, newSize, filter);
    framebuffer = GlObject(GlKind::Framebuffer);
    size = newSize;
    bind();
    gl().glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture.id(), 0);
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
