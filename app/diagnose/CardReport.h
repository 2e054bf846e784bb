#pragma once

class QWidget;

namespace claylight {

/// Shows the report of `claylight diagnose` as it comes. That runs in a child process, so a driver that crashes takes
/// none of the artist's work with it.
void showCardReport(QWidget& parent);

}  // namespace claylight
