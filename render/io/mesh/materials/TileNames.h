#pragma once

#include "render/base/Math.h"

#include <QString>

namespace claylight {

// A texture may be a set of images, one for each unit square of UV space. Mari numbers them from 1001, ten to a row;
// Mudbox writes u1_v1 for the first, and ZBrush u0_v0.

/// Whether the name stands for a set of tiles, as "skin.<UDIM>.png" does.
bool hasTileToken(const QString& name);

/// The name with a token, if it has one or is that of a first tile, as "skin.1001.png" is. Else empty.
QString tilePattern(const QString& name);

QString tileName(QString pattern, const glm::ivec2& tile);

}  // namespace claylight
