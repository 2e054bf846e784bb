#include "tests/drivers/GlxSpy.h"

#include <qopengl.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include <dlfcn.h>

namespace claylight::test {
namespace {

using AnyFunction = void (*)();

/// From GLX_ARB_create_context_robustness, which Xvfb lacks.
constexpr int resetStrategy = 0x8256;
constexpr int loseContextOnReset = 0x8252;

enum class Health { NeverTold, Sound, Lost };

std::mutex mutex;
std::map<void*, Health> contexts;
size_t queued = 0;
size_t longest = 0;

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
    void* context = fromDriver<decltype(createContext)>("glXCreateContextAttribsARB")(display, config, shared, direct,
                                                                                      understood.data());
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
    longest = std::max(longest, queued);
}

void drawArrays(GLenum mode, GLint first, GLsizei count)
{
    countQueued(count);
    fromDriver<decltype(drawArrays)>("glDrawArrays")(mode, first, count);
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

size_t longestDrawQueue()
{
    const std::scoped_lock lock(mutex);
    return longest;
}

extern "C" AnyFunction glXGetProcAddress(const char* name)
{
    static const std::map<std::string_view, void*> replaced{
        {"glXCreateContextAttribsARB", reinterpret_cast<void*>(createContext)},
        {"glGetGraphicsResetStatusARB", reinterpret_cast<void*>(resetStatus)},
        {"glDrawArrays", reinterpret_cast<void*>(drawArrays)},
        {"glDebugMessageCallback", reinterpret_cast<void*>(setDebugCallback)},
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

extern "C" void glXDestroyContext(void* display, void* context)
{
    {
        const std::scoped_lock lock(mutex);
        contexts.erase(context);
    }
    fromGlx<decltype(glXDestroyContext)>("glXDestroyContext")(display, context);
}

}  // namespace claylight::test
