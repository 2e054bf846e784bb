#include "app/Identity.h"

#include <QCoreApplication>

namespace claylight {

void setApplicationIdentity()
{
    QCoreApplication::setApplicationName("claylight");
    QCoreApplication::setApplicationVersion(CLAYLIGHT_VERSION);
}

}  // namespace claylight
