#pragma once

#include "render/project/file/SaveProject.h"

namespace claylight {

// A project names its files relative to itself, so one that is moved alone has lost them. Where each save was made is
// therefore kept with the user's settings: in the project, it would tell whoever gets it the user's name and folders.
// These are only hints, so neither call throws.

void rememberPlace(Revision revision, const QString& folder);
/// The folders in which this revision was saved, the latest first.
QStringList placesOf(Revision revision);

}  // namespace claylight
