#include "render/gl/Program.h"

#include "render/scene/Error.h"
#include "render/scene/View.h"

#include <QFile>
#include <QOpenGLShaderProgram>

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

}  // namespace

Program::Program(const QString& vertexFile, const QString& fragmentFile, const QByteArray& prelude)
    : m_program(std::make_unique<QOpenGLShaderProgram>())
{
    const QByteArray start = "#version 330 core\n" + prelude;
    if (!m_program->addShaderFromSourceCode(QOpenGLShader::Vertex, start + shaderSource(vertexFile))
        || !m_program->addShaderFromSourceCode(QOpenGLShader::Fragment, start + shaderSource(fragmentFile))
        || !m_program->link())
        throw Error(Text::tr("The graphics driver refused the shader %1: %2").arg(fragmentFile, m_program->log()));
}

Program::~Program() = default;

void Program::use()
{
    m_program->bind();
    m_nextUnit = 0;
}

GLint Program::locate(const char* name) const
{
    return m_program->uniformLocation(name);
}

void Program::set(const char* name, int value)
{
    gl().glUniform1i(locate(name), value);
}

void Program::set(const char* name, float value)
{
    gl().glUniform1f(locate(name), value);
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

void Program::set(const View& view)
{
    set("clipFromView", view.clipFromView());
    set("viewWindow", glm::vec4(view.windowMin, view.windowSize));
    set("viewSize", glm::vec2(view.size));
    set("depthRange", glm::vec2(view.nearest, view.farthest));
    set("perspective", view.orthographic ? 0.0f : 1.0f);
}

Program& Programs::use(const char* vertexFile, const char* fragmentFile, std::initializer_list<Constant> constants)
{
    QByteArray prelude;
    for (const Constant& constant : constants)
        prelude += QByteArray("const int ") + constant.name + " = " + QByteArray::number(constant.value) + ";\n";
    std::unique_ptr<Program>& program = m_programs[prelude + vertexFile + fragmentFile];
    if (!program)
        program = std::make_unique<Program>(vertexFile, fragmentFile, prelude);
    program->use();
    gl().glBindVertexArray(m_vertexArray.id());
    for (GLuint location = 0; location < 3; ++location)
        gl().glDisableVertexAttribArray(location);
    for (const GLenum feature : {GL_DEPTH_TEST, GL_BLEND, GL_SCISSOR_TEST, GL_CLIP_DISTANCE0, GL_POLYGON_OFFSET_FILL})
        gl().glDisable(feature);
    gl().glDepthFunc(GL_LESS);
    gl().glDepthMask(GL_TRUE);
    return *program;
}

Program& Programs::useScreen(const char* fragmentFile, std::initializer_list<Constant> constants)
{
    return use("screen.vert", fragmentFile, constants);
}

void drawScreen()
{
    gl().glDrawArrays(GL_TRIANGLES, 0, 3);
}

}  // namespace claylight
