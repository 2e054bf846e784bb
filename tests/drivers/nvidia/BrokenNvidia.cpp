// Preloaded, this stands for an NVIDIA driver whose GLX has no configuration, as after an upgrade with no restart.

#include <cstdlib>
#include <string_view>

#include <dlfcn.h>

namespace {

template <typename... Arguments>
void* unlessNvidia(const char* function, Arguments... arguments)
{
    const char* vendor = std::getenv("__GLX_VENDOR_LIBRARY_NAME");
    if (vendor && std::string_view(vendor) == "nvidia")
        return nullptr;
    return reinterpret_cast<void* (*)(Arguments...)>(dlsym(dlopen("libGLX.so.0", RTLD_NOW), function))(arguments...);
}

}  // namespace

extern "C" void* glXChooseFBConfig(void* display, int screen, const int* attributes, int* count)
{
    return unlessNvidia("glXChooseFBConfig", display, screen, attributes, count);
}

extern "C" void* glXChooseVisual(void* display, int screen, int* attributes)
{
    return unlessNvidia("glXChooseVisual", display, screen, attributes);
}
