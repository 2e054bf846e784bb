#include "render/base/Error.h"

#include <new>

namespace claylight {

Error::Error(const QString& message)
    : std::runtime_error(message.toStdString())
{
}

Error::Error(const QString& path, const QString& cause)
    : Error(path + ": " + cause)
{
}

QString describeFailure(const std::exception& failure)
{
    if (dynamic_cast<const std::bad_alloc*>(&failure) || dynamic_cast<const std::length_error*>(&failure))
        return Text::tr("There is not enough memory. Close other programs, or use a smaller mesh or image.");
    return QString::fromUtf8(failure.what());
}

}  // namespace claylight
