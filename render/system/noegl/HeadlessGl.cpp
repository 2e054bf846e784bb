#include "render/system/HeadlessGl.h"

// Windows and macOS always have a desktop, and Qt makes their contexts.
namespace claylight {

bool HeadlessGl::isOffered()
{
    return false;
}

std::unique_ptr<HeadlessGl> HeadlessGl::create()
{
    return nullptr;
}

bool HeadlessGl::isCurrent()
{
    return false;
}

HeadlessGl::Function HeadlessGl::function(const char*)
{
    return nullptr;
}

HeadlessGl::~HeadlessGl() = default;

}  // namespace claylight
