#pragma once

#include <QStringList>

class QWidget;

namespace claylight {

/// Asks which of an archive's meshes to open, with the first selected. Empty if the artist cancels.
QStringList askForEntries(QWidget& parent, const QString& archive, const QStringList& entries);

}  // namespace claylight
