#include "tests/drivers/GlxSpy.h"

#include <qopengl.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <dlfcn.h>

namespace claylight::test {
namespace {

using AnyFunction = void (*)();

/// From GLX_ARB_create_context_robustness, which Xvfb lacks.
constexpr int resetStrategy = 0x8256;
constexpr int loseContextOnReset = 0x8252;
/// From GL_NVX_gpu_memory_info.
constexpr GLenum freeKilobytes = 0x9049;

enum class Health { NeverTold, Sound, Lost };

std::mutex mutex;
std::map<void*, Health> contexts;
size_t queued = 0;
int threadsDrawing = 0;
Quirks quirks;
DriverCounts counted;
/// By kind and name, so only for contexts that share.
std::map<std::pair<GLenum, GLuint>, size_t> heldBytes;
thread_local GLenum raisedError = GL_NO_ERROR;

template <typename Function>
Function* fromGlx(const char* name)
{
    static void* const library = dlopen("libGLX.so.0", RTLD_NOW);
    return reinterpret_cast<Function*>(dlsym(library, name));
}

template <typename Function>
Function* fromDriver(const char* name)
{
    return reinterpret_cast<Function*>(fromGlx<AnyFunction(const char*)>("glXGetProcAddress")(name));
}

Health currentHealth()
{
    const std::scoped_lock lock(mutex);
    return contexts[fromGlx<void*()>("glXGetCurrentContext")()];
}

void* createContext(void* display, void* config, void* shared, int direct, const int* attributes)
{
    Health health = Health::NeverTold;
    std::vector<int> understood;
    for (const int* pair = attributes; pair[0] != 0; pair += 2) {
        if (pair[0] != resetStrategy)
            understood.insert(understood.end(), pair, pair + 2);
        else if (pair[1] == loseContextOnReset)
            health = Health::Sound;
    }
    understood.push_back(0);
    const std::scoped_lock lock(mutex);
    // Contexts that share must agree on being told, and a lost one has nothing to share.
    if (shared && contexts[shared] != health)
        return nullptr;
    void* context = fromDriver<decltype(createContext)>("glXCreateContextAttribsARB")(
        display, config, quirks.failsToShare ? nullptr : shared, direct, understood.data());
    contexts[context] = health;
    return context;
}

GLenum resetStatus()
{
    return currentHealth() == Health::Lost ? GL_UNKNOWN_CONTEXT_RESET : GL_NO_ERROR;
}

/// A lost context ignores every call, right or wrong, also before anyone has asked about it.
void setDebugCallback(GLDEBUGPROC callback, const void*)
{
    const GLDEBUGPROC unlessLost = [](GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                      const GLchar* message, const void* own) {
        if (currentHealth() != Health::Lost)
            reinterpret_cast<GLDEBUGPROC>(const_cast<void*>(own))(source, type, id, severity, length, message, nullptr);
    };
    fromDriver<decltype(setDebugCallback)>("glDebugMessageCallback")(unlessLost, reinterpret_cast<void*>(callback));
}

void countQueued(GLsizei vertices)
{
    const std::scoped_lock lock(mutex);
    queued = vertices < 0 ? 0 : queued + size_t(vertices);
    counted.longestQueue = std::max(counted.longestQueue, queued);
}

Quirks currentQuirks()
{
    const std::scoped_lock lock(mutex);
    return quirks;
}

void countDrawing(int change)
{
    const std::scoped_lock lock(mutex);
    counted.overlaps += change > 0 && threadsDrawing > 0;
    threadsDrawing += change;
}

void drawArrays(GLenum mode, GLint first, GLsizei count)
{
    countQueued(count);
    countDrawing(1);
    fromDriver<decltype(drawArrays)>("glDrawArrays")(mode, first, count);
    countDrawing(-1);
}

void multiDrawElements(GLenum mode, const GLsizei* counts, GLenum type, const void* const* offsets, GLsizei draws)
{
    if (currentQuirks().refusesMeshes) {
        raisedError = GL_INVALID_OPERATION;
        return;
    }
    countDrawing(1);
    fromDriver<decltype(multiDrawElements)>("glMultiDrawElements")(mode, counts, type, offsets, draws);
    countDrawing(-1);
}

GLenum getError()
{
    return raisedError != GL_NO_ERROR ? std::exchange(raisedError, GL_NO_ERROR)
                                      : fromDriver<decltype(getError)>("glGetError")();
}

GLenum framebufferStatus(GLenum target)
{
    return currentQuirks().refusesFramebuffers
               ? GL_FRAMEBUFFER_UNSUPPORTED
               : fromDriver<decltype(framebufferStatus)>("glCheckFramebufferStatus")(target);
}

void getIntegers(GLenum name, GLint* value)
{
    const std::optional<int> megabytes = currentQuirks().freeMegabytes;
    if (name == freeKilobytes && megabytes)
        *value = *megabytes * 1024;
    else
        fromDriver<decltype(getIntegers)>("glGetIntegerv")(name, value);
}

const GLubyte* listedString(GLenum list, GLuint index)
{
    return list == GL_EXTENSIONS && index == 0 && currentQuirks().freeMegabytes
               ? reinterpret_cast<const GLubyte*>("GL_NVX_gpu_memory_info")
               : fromDriver<decltype(listedString)>("glGetStringi")(list, index);
}

void shaderSource(GLuint shader, GLsizei count, const GLchar* const* pieces, const GLint* lengths)
{
    const auto give = fromDriver<decltype(shaderSource)>("glShaderSource");
    const Quirks now = currentQuirks();
    std::string text = count == 1 && !lengths && !now.misreads.empty() ? pieces[0] : "";
    const size_t place = text.empty() ? std::string::npos : text.find(now.misreads);
    if (place == std::string::npos)
        return give(shader, count, pieces, lengths);
    const char* misread = text.replace(place, now.misreads.size(), now.misreadAs).c_str();
    give(shader, 1, &misread, nullptr);
    const std::scoped_lock lock(mutex);
    ++counted.misreadShaders;
}

GLint uniformLocation(GLuint program, const GLchar* name)
{
    const std::scoped_lock lock(mutex);
    ++counted.uniformLookups;
    return fromDriver<decltype(uniformLocation)>("glGetUniformLocation")(program, name);
}

void drawBuffers(GLsizei count, const GLenum* buffers)
{
    fromDriver<decltype(drawBuffers)>("glDrawBuffers")(count, buffers);
    const std::scoped_lock lock(mutex);
    for (GLsizei i = 0; i < count; ++i)
        counted.gaps += buffers[i] != GL_COLOR_ATTACHMENT0 + GLenum(i);
}

/// For the object that `binding` names.
void countAllocation(GLenum binding, size_t bytes)
{
    GLint name = 0;
    getIntegers(binding, &name);
    const std::scoped_lock lock(mutex);
    heldBytes[{binding, name}] = bytes;
    size_t held = 0;
    for (const auto& entry : heldBytes)
        held += entry.second;
    counted.allocatedBytes += bytes;
    counted.peakBytes = std::max(counted.peakBytes, held);
}

void countDeletion(GLenum binding, GLsizei count, const GLuint* names)
{
    const std::scoped_lock lock(mutex);
    for (GLsizei i = 0; i < count; ++i)
        heldBytes.erase({binding, names[i]});
}

void textureImage(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height, GLint border, GLenum given,
                  GLenum type, const void* pixels)
{
    fromDriver<decltype(textureImage)>("glTexImage2D")(target, level, format, width, height, border, given, type,
                                                       pixels);
    size_t bits = 0;
    for (const GLenum channel : {GL_TEXTURE_RED_SIZE, GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_BLUE_SIZE,
                                 GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_DEPTH_SIZE}) {
        GLint size = 0;
        fromDriver<void(GLenum, GLint, GLenum, GLint*)>("glGetTexLevelParameteriv")(target, level, channel, &size);
        bits += size_t(size);
    }
    countAllocation(GL_TEXTURE_BINDING_2D, size_t(width) * size_t(height) * bits / 8);
}

void deleteTextures(GLsizei count, const GLuint* names)
{
    countDeletion(GL_TEXTURE_BINDING_2D, count, names);
    fromDriver<decltype(deleteTextures)>("glDeleteTextures")(count, names);
}

/// Only Qt makes these, for depth and stencil.
void renderbufferStorage(GLenum target, GLenum format, GLsizei width, GLsizei height)
{
    fromDriver<decltype(renderbufferStorage)>("glRenderbufferStorage")(target, format, width, height);
    countAllocation(GL_RENDERBUFFER_BINDING, size_t(width) * size_t(height) * 4);
}

void deleteRenderbuffers(GLsizei count, const GLuint* names)
{
    countDeletion(GL_RENDERBUFFER_BINDING, count, names);
    fromDriver<decltype(deleteRenderbuffers)>("glDeleteRenderbuffers")(count, names);
}

void finish()
{
    countQueued(-1);
    fromDriver<decltype(finish)>("glFinish")();
}

void readPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void* pixels)
{
    countQueued(-1);
    fromDriver<decltype(readPixels)>("glReadPixels")(x, y, width, height, format, type, pixels);
}

}  // namespace

void resetDriver()
{
    const std::scoped_lock lock(mutex);
    for (auto& [context, health] : contexts)
        health = health == Health::NeverTold ? health : Health::Lost;
}

DriverSpy::DriverSpy(const Quirks& wanted)
{
    const std::scoped_lock lock(mutex);
    quirks = wanted;
    counted = {};
    heldBytes.clear();
}

DriverSpy::~DriverSpy()
{
    const std::scoped_lock lock(mutex);
    quirks = {};
}

DriverCounts DriverSpy::counts()
{
    const std::scoped_lock lock(mutex);
    return counted;
}

extern "C" AnyFunction glXGetProcAddress(const char* name)
{
    static const std::map<std::string_view, void*> replaced{
        {"glXCreateContextAttribsARB", reinterpret_cast<void*>(createContext)},
        {"glGetGraphicsResetStatusARB", reinterpret_cast<void*>(resetStatus)},
        {"glDrawArrays", reinterpret_cast<void*>(drawArrays)},
        {"glDebugMessageCallback", reinterpret_cast<void*>(setDebugCallback)},
        {"glMultiDrawElements", reinterpret_cast<void*>(multiDrawElements)},
        {"glGetError", reinterpret_cast<void*>(getError)},
        {"glCheckFramebufferStatus", reinterpret_cast<void*>(framebufferStatus)},
        {"glGetIntegerv", reinterpret_cast<void*>(getIntegers)},
        {"glGetStringi", reinterpret_cast<void*>(listedString)},
        {"glShaderSource", reinterpret_cast<void*>(shaderSource)},
        {"glGetUniformLocation", reinterpret_cast<void*>(uniformLocation)},
        {"glDrawBuffers", reinterpret_cast<void*>(drawBuffers)},
        {"glTexImage2D", reinterpret_cast<void*>(textureImage)},
        {"glDeleteTextures", reinterpret_cast<void*>(deleteTextures)},
        {"glRenderbufferStorage", reinterpret_cast<void*>(renderbufferStorage)},
        {"glDeleteRenderbuffers", reinterpret_cast<void*>(deleteRenderbuffers)},
        {"glFinish", reinterpret_cast<void*>(finish)},
        {"glReadPixels", reinterpret_cast<void*>(readPixels)}};
    return replaced.contains(name) ? reinterpret_cast<AnyFunction>(replaced.at(name)) : fromDriver<void()>(name);
}

extern "C" AnyFunction glXGetProcAddressARB(const char* name)
{
    return glXGetProcAddress(name);
}

extern "C" const char* glXQueryExtensionsString(void* display, int screen)
{
    static const std::string all =
        std::string("GLX_ARB_create_context_robustness ")
        + fromGlx<decltype(glXQueryExtensionsString)>("glXQueryExtensionsString")(display, screen);
    return all.c_str();
}

extern "C" void glGetIntegerv(GLenum name, GLint* value)
{
    if (name == resetStrategy && currentHealth() != Health::NeverTold)
        *value = loseContextOnReset;
    else
        fromDriver<decltype(glGetIntegerv)>("glGetIntegerv")(name, value);
}

extern "C" void glXSwapBuffers(void* display, unsigned long window)
{
    fromGlx<decltype(glXSwapBuffers)>("glXSwapBuffers")(display, window);
    const std::scoped_lock lock(mutex);
    counted.swappedWindows.insert(window);
}

extern "C" void glXDestroyContext(void* display, void* context)
{
    {
        const std::scoped_lock lock(mutex);
        contexts.erase(context);
    }
    fromGlx<decltype(glXDestroyContext)>("glXDestroyContext")(display, context);
}

}  // namespace claylight::test
