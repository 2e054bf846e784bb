#pragma once

#include <QString>

#include <functional>
#include <glm/glm.hpp>

class QWidget;

namespace claylight {

/// Opens a small colour picker under `anchor`, or at the cursor if that is a whole window. It does not block. `follow`
/// hears every change. `finish` hears false after Esc, and true after Return or a click outside. Colours are linear.
void pickColor(QWidget* anchor, const QString& title, const glm::vec3& initial,
               const std::function<void(const glm::vec3&)>& follow, const std::function<void(bool)>& finish);

}  // namespace claylight
