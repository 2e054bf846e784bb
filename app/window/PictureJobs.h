#pragma once

#include "app/Jobs.h"

#include <QImage>

namespace claylight {

class Workbench;
struct Shot;

/// Called on a worker, so it must hold copies of all that it uses.
using PictureMaker = std::function<QImage(const Progress&)>;

/// Draws in the background, and puts the result on the clipboard.
[[nodiscard]] Job copyToClipboard(Workbench& workbench, const PictureMaker& make);
/// Asks for a file for a picture of the shot, then draws and writes it in the background.
void saveAsPicture(Workbench& workbench, const QString& title, const Shot& shot, const PictureMaker& make);

}  // namespace claylight
