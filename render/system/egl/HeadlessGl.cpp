#include "render/system/HeadlessGl.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <string_view>
#include <vector>

namespace claylight {
namespace {

struct EglPlace {
    EGLenum platform;
    void* device;
};

bool lists(const char* extensions, std::string_view name)
{
    return extensions && std::string_view(extensions).find(name) != std::string_view::npos;
}

/// Mesa's surfaceless platform finds its own best card. It would serve NVIDIA's with a software renderer, so NVIDIA's
/// devices come first.
std::vector<EglPlace> eglPlaces()
{
    std::vector<EglPlace> places{{EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY}};
    const auto queryDevices = PFNEGLQUERYDEVICESEXTPROC(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto describe = PFNEGLQUERYDEVICESTRINGEXTPROC(eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (!queryDevices || !describe || !queryDevices(EGLint(devices.size()), devices.data(), &count))
        return places;
    for (size_t i = 0; i < size_t(count); ++i) {
        const bool nvidia = lists(describe(devices[i], EGL_EXTENSIONS), "EGL_NV_device_cuda");
        places.insert(nvidia ? places.begin() : places.end(), {EGL_PLATFORM_DEVICE_EXT, devices[i]});
    }
    return places;
}

EGLDisplay openEglDisplay()
{
    for (const EglPlace& place : eglPlaces()) {
        const EGLDisplay display = eglGetPlatformDisplay(place.platform, place.device, nullptr);
        if (display == EGL_NO_DISPLAY || !eglInitialize(display, nullptr, nullptr))
            continue;
        const char* extensions = eglQueryString(display, EGL_EXTENSIONS);
        if (lists(extensions, "EGL_KHR_surfaceless_context") && lists(extensions, "EGL_KHR_no_config_context"))
            return display;
        eglTerminate(display);
    }
    return EGL_NO_DISPLAY;
}

/// Open until the process ends, since closing it would end every thread's contexts.
EGLDisplay eglDisplay()
{
    static const EGLDisplay display = openEglDisplay();
    return display;
}

EGLContext createEglContext(EGLint onReset)
{
    // clang-format off
    const std::array<EGLint, 9> wanted{EGL_CONTEXT_MAJOR_VERSION, 3,
                                       EGL_CONTEXT_MINOR_VERSION, 3,
                                       EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                       EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, onReset,
                                       EGL_NONE};
    // clang-format on
    return eglCreateContext(eglDisplay(), EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, wanted.data());
}

thread_local const HeadlessGl* currentHeadless = nullptr;

}  // namespace

bool HeadlessGl::isOffered()
{
    return eglDisplay() != EGL_NO_DISPLAY;
}

std::unique_ptr<HeadlessGl> HeadlessGl::create()
{
    if (!isOffered() || !eglBindAPI(EGL_OPENGL_API))
        return nullptr;
    EGLContext context = createEglContext(EGL_LOSE_CONTEXT_ON_RESET);
    if (context == EGL_NO_CONTEXT)
        context = createEglContext(EGL_NO_RESET_NOTIFICATION);
    if (context == EGL_NO_CONTEXT)
        return nullptr;
    std::unique_ptr<HeadlessGl> made(new HeadlessGl(context));
    if (!eglMakeCurrent(eglDisplay(), EGL_NO_SURFACE, EGL_NO_SURFACE, context))
        return nullptr;
    currentHeadless = made.get();
    return made;
}

bool HeadlessGl::isCurrent()
{
    return currentHeadless != nullptr;
}

HeadlessGl::Function HeadlessGl::function(const char* name)
{
    return eglGetProcAddress(name);
}

HeadlessGl::HeadlessGl(void* context)
    : m_context(context)
{
}

HeadlessGl::~HeadlessGl()
{
    if (currentHeadless == this) {
        eglMakeCurrent(eglDisplay(), EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        currentHeadless = nullptr;
    }
    eglDestroyContext(eglDisplay(), m_context);
}

}  // namespace claylight
