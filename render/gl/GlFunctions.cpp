#include "render/gl/GlFunctions.h"

#include "render/system/HeadlessGl.h"

#include <QOpenGLContext>
#include <QPointer>
#include <QThreadStorage>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <list>

namespace claylight {
namespace {

using FunctionFinder = std::function<QFunctionPointer(const char* name)>;

struct ContextState {
    GlFunctions functions;
    /// On a software renderer, what `functions` call once they have a turn.
    std::optional<GlFunctions> software;
    /// The name under which the driver gives its free memory, or 0.
    GLenum freeKilobytes = 0;
    GLenum(QOPENGLF_APIENTRYP resetStatus)() = nullptr;
    /// Remembered, since a driver need report a reset only once.
    bool lost = false;
};

ContextState& currentState();

template <typename Pointer>
void findFunction(Pointer& function, const char* name, const FunctionFinder& find)
{
    if (const QFunctionPointer found = find(name))
        function = reinterpret_cast<Pointer>(found);
}

bool hasExtension(const GlFunctions& functions, const char* name)
{
    GLint count = 0;
    functions.glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    for (GLint i = 0; i < count; ++i) {
        if (qstrcmp(reinterpret_cast<const char*>(functions.glGetStringi(GL_EXTENSIONS, GLuint(i))), name) == 0)
            return true;
    }
    return false;
}

void QOPENGLF_APIENTRY abortOnMisuse(GLenum source, GLenum type, GLuint, GLenum, GLsizei, const GLchar* message,
                                     const void*)
{
    // Compiler errors, lack of memory and a lost context are no misuse, and reach the artist as an Error.
    const bool misuse = (type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR)
                        && source != GL_DEBUG_SOURCE_SHADER_COMPILER && !std::strstr(message, "GL_OUT_OF_MEMORY")
                        && !std::strstr(message, "GL_CONTEXT_LOST");
    if (!misuse)
        return;
    std::fprintf(stderr, "OpenGL: %s\n", message);
    std::abort();
}

void makeMisuseFatal(const GlFunctions& functions, const FunctionFinder& find)
{
    void(QOPENGLF_APIENTRYP setCallback)(decltype(&abortOnMisuse), const void*) = nullptr;
    if (hasExtension(functions, "GL_KHR_debug"))
        findFunction(setCallback, "glDebugMessageCallback", find);
    if (!setCallback)
        return;
    setCallback(abortOnMisuse, nullptr);
    functions.glEnable(GL_DEBUG_OUTPUT);
    functions.glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
}

template <auto function, typename Result, typename... Arguments>
Result QOPENGLF_APIENTRY callInTurn(Arguments... arguments)
{
    const SoftwareTurn turn;
    return (*currentState().software.*function)(arguments...);
}

void takeTurns(ContextState& state)
{
    GlFunctions& functions = state.functions;
    const GlFunctions& direct = state.software.emplace(functions);
#define CLAYLIGHT_CALL_IN_TURN(name) functions.name = callInTurn<&GlFunctions::name>;
    CLAYLIGHT_GL_FUNCTIONS(CLAYLIGHT_CALL_IN_TURN)
#undef CLAYLIGHT_CALL_IN_TURN
    // These touch no queued work, and an upload can take long.
    functions.glBufferData = direct.glBufferData;
    functions.glBufferSubData = direct.glBufferSubData;
    functions.glCompileShader = direct.glCompileShader;
    functions.glLinkProgram = direct.glLinkProgram;
}

QString rendererOf(const GlFunctions& functions)
{
    return reinterpret_cast<const char*>(functions.glGetString(GL_RENDERER));
}

GLenum freeMemoryQuery(const GlFunctions& functions)
{
    constexpr GLenum currentAvailableVidmemNvx = 0x9049;
    constexpr GLenum textureFreeMemoryAti = 0x87FC;
    const GLenum query = hasExtension(functions, "GL_NVX_gpu_memory_info") ? currentAvailableVidmemNvx
                         : hasExtension(functions, "GL_ATI_meminfo")       ? textureFreeMemoryAti
                                                                           : 0;
    // The query is tried now, since a later refusal would be mistaken for a failure to draw.
    std::array<GLint, 4> kilobytes{};
    if (query != 0)
        functions.glGetIntegerv(query, kilobytes.data());
    return functions.glGetError() == GL_NO_ERROR ? query : 0;
}

ContextState loadContext(const FunctionFinder& find)
{
    ContextState state;
#define CLAYLIGHT_FIND_GL(name) findFunction(state.functions.name, #name, find);
    CLAYLIGHT_GL_FUNCTIONS(CLAYLIGHT_FIND_GL)
    CLAYLIGHT_FIND_GL(glVertexAttrib4f)
#undef CLAYLIGHT_FIND_GL
    if (hasExtension(state.functions, "GL_ARB_robustness"))
        findFunction(state.resetStatus, "glGetGraphicsResetStatusARB", find);
    if (qEnvironmentVariableIsSet("CLAYLIGHT_GL_DEBUG"))
        makeMisuseFatal(state.functions, find);
    // Clears any error left by Qt's own probing of the context.
    state.functions.glGetError();
    state.freeKilobytes = freeMemoryQuery(state.functions);
    const QString renderer = rendererOf(state.functions);
    if (std::ranges::any_of(std::array{"llvmpipe", "softpipe", "swiftshader", "software"},
                            [&](const char* word) { return renderer.contains(word, Qt::CaseInsensitive); }))
        takeTurns(state);
    return state;
}

thread_local ContextState headlessState;

ContextState& currentState()
{
    thread_local ContextState none;
    // MinGW frees a thread_local before it runs its destructor.
    static QThreadStorage<std::list<std::pair<QPointer<QOpenGLContext>, ContextState>>> knownByThread;
    auto& known = knownByThread.localData();
    QOpenGLContext* current = QOpenGLContext::currentContext();
    if (!current)
        return HeadlessGl::isCurrent() ? headlessState : none;
    for (auto& [context, state] : known) {
        if (context == current)
            return state;
    }
    known.remove_if([](const auto& entry) { return entry.first.isNull(); });
    const auto find = [current](const char* name) { return current->getProcAddress(name); };
    return known.emplace_front(current, loadContext(find)).second;
}

}  // namespace

GlFunctions& gl()
{
    return currentState().functions;
}

void adoptHeadlessGl()
{
    headlessState = loadContext(HeadlessGl::function);
}

bool isGlContextLost()
{
    ContextState& state = currentState();
    state.lost = state.lost || (state.resetStatus && state.resetStatus() != GL_NO_ERROR);
    return state.lost;
}

QString rendererName()
{
    return rendererOf(gl());
}

bool isSoftwareRenderer()
{
    return currentState().software.has_value();
}

std::optional<SoftwareTurn> holdTurn()
{
    return isSoftwareRenderer() ? std::optional<SoftwareTurn>(std::in_place) : std::optional<SoftwareTurn>();
}

std::optional<size_t> freeGpuMemory()
{
    // AMD's answer has four numbers, of which the first is the total.
    std::array<GLint, 4> kilobytes{-1};
    if (const GLenum query = currentState().freeKilobytes)
        gl().glGetIntegerv(query, kilobytes.data());
    return kilobytes[0] < 0 ? std::nullopt : std::optional(size_t(kilobytes[0]) * 1024);
}

}  // namespace claylight
