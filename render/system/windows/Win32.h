#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

// Keywords of 16-bit compilers, which would swallow names of ours.
#undef near
#undef far
#undef NEAR
#undef FAR
#define NEAR
#define FAR

#include <QFile>

#include <memory>

namespace claylight {

using OwnedHandle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// The result lives as long as `text` does.
inline const wchar_t* wide(const QString& text)
{
    return reinterpret_cast<const wchar_t*>(text.utf16());
}

inline bool isLockError(DWORD error)
{
    return error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION;
}

/// The form of the path that has no limit of 260 characters.
QString longPath(const QString& path);

/// The file must be open.
HANDLE handleOf(const QFile& file);

}  // namespace claylight
