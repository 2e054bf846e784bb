#include "render/gl/Program.h"

#include "render/scene/View.h"

#include <QFile>
#include <QScopeGuard>

namespace claylight {
namespace {

QByteArray shaderSource(const QString& name)
{
    QFile file(":/shaders/" + name);
    if (!file.open(QIODevice::ReadOnly))
        throw Error(file.fileName(), file.errorString());
    QByteArray source;
    while (!file.atEnd()) {
        const QByteArray line = file.readLine();
        source += line.startsWith("#include") ? shaderSource(line.split('"').value(1)) : line;
    }
    return source;
}

/// `readLog` is glGetShaderInfoLog or glGetProgramInfoLog.
[[noreturn]] void failWithLog(const QString& file, GLuint id, decltype(GlFunctions::glGetShaderInfoLog) readLog)
{
    checkGl();
    QByteArray log(2048, 0);
    readLog(id, GLsizei(log.size()), nullptr, log.data());
    throw Error(Text::tr("The graphics driver refused the shader %1: %2").arg(file, log.constData()));
}

}  // namespace

QByteArray shaderText(const QString& file, const QByteArray& prelude)
{
    return "#version 330 core\n" + prelude + shaderSource(file);
}

Program::Program(const Variant& variant)
{
    const QByteArray prelude = variant.prelude();
    attach(GL_VERTEX_SHADER, variant.vertexFile, prelude);
    if (variant.geometryFile)
        attach(GL_GEOMETRY_SHADER, variant.geometryFile, prelude);
    attach(GL_FRAGMENT_SHADER, variant.fragmentFile, prelude);
    gl().glLinkProgram(m_program.id());
    GLint linked = GL_FALSE;
    gl().glGetProgramiv(m_program.id(), GL_LINK_STATUS, &linked);
    if (linked == GL_FALSE)
        failWithLog(variant.fragmentFile, m_program.id(), gl().glGetProgramInfoLog);
}

void Program::attach(GLenum stage, const QString& file, const QByteArray& prelude)
{
    const QByteArray text = shaderText(file, prelude);
    const char* start = text.constData();
    const GLuint shader = gl().glCreateShader(stage);
    // Once attached, the shader lasts as long as the program.
    const auto release = qScopeGuard([shader] { gl().glDeleteShader(shader); });
    gl().glShaderSource(shader, 1, &start, nullptr);
    gl().glCompileShader(shader);
    GLint compiled = GL_FALSE;
    gl().glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled == GL_FALSE)
        failWithLog(file, shader, gl().glGetShaderInfoLog);
    gl().glAttachShader(m_program.id(), shader);
}

void Program::use()
{
    gl().glUseProgram(m_program.id());
    m_nextUnit = 0;
}

GLint Program::locate(const char* name)
{
    const auto [entry, isNew] = m_locations.try_emplace(name);
    if (isNew)
        entry->second = gl().glGetUniformLocation(m_program.id(), name);
    return entry->second;
}

void Program::set(const char* name, int value)
{
    gl().glUniform1i(locate(name), value);
}

void Program::set(const char* name, float value)
{
    gl().glUniform1f(locate(name), value);
}

void Program::set(const char* name, const glm::ivec2& value)
{
    gl().glUniform2iv(locate(name), 1, &value.x);
}

void Program::set(const char* name, const glm::vec2& value)
{
    gl().glUniform2fv(locate(name), 1, &value.x);
}

void Program::set(const char* name, const glm::vec3& value)
{
    gl().glUniform3fv(locate(name), 1, &value.x);
}

void Program::set(const char* name, const glm::vec4& value)
{
    gl().glUniform4fv(locate(name), 1, &value.x);
}

void Program::set(const char* name, const glm::mat3& value)
{
    gl().glUniformMatrix3fv(locate(name), 1, GL_FALSE, &value[0].x);
}

void Program::set(const char* name, const glm::mat4& value)
{
    gl().glUniformMatrix4fv(locate(name), 1, GL_FALSE, &value[0].x);
}

void Program::set(const char* name, const GlObject& texture)
{
    gl().glActiveTexture(GL_TEXTURE0 + GLenum(m_nextUnit));
    gl().glBindTexture(GL_TEXTURE_2D, texture.id());
    set(name, m_nextUnit++);
}

void Program::setArray(const char* name, const GlObject& textures)
{
    gl().glActiveTexture(GL_TEXTURE0 + GLenum(m_nextUnit));
    gl().glBindTexture(GL_TEXTURE_2D_ARRAY, textures.id());
    set(name, m_nextUnit++);
}

void Program::set(const View& view)
{
    set("clipFromView", view.clipFromView());
    set("viewWindow", glm::vec4(view.windowMin, view.windowSize));
    set("viewSize", glm::vec2(view.size));
    set("depthRange", glm::vec2(view.nearest, view.farthest));
    set("perspective", view.orthographic ? 0.0f : 1.0f);
}

Program& Programs::use(const Variant& variant)
{
    QByteArray key = QByteArray(variant.vertexFile) + variant.geometryFile + variant.fragmentFile;
    for (const Constant& constant : variant.constants)
        key += char(constant.value);
    std::unique_ptr<Program>& program = m_programs[key];
    if (!program)
        program = std::make_unique<Program>(variant);
    program->use();
    gl().glBindVertexArray(m_vertexArray.id());
    for (GLuint location = 0; location < 4; ++location)
        gl().glDisableVertexAttribArray(location);
    for (const GLenum feature : {GL_DEPTH_TEST, GL_BLEND, GL_SCISSOR_TEST, GL_CLIP_DISTANCE0, GL_POLYGON_OFFSET_FILL})
        gl().glDisable(feature);
    gl().glDepthFunc(GL_LESS);
    gl().glDepthMask(GL_TRUE);
    return *program;
}

void drawScreen()
{
    gl().glDrawArrays(GL_TRIANGLES, 0, 3);
}

}  // namespace claylight
