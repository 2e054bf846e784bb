#pragma once

#include "render/scene/Model.h"
#include "tests/support/Zips.h"

namespace claylight::test {

inline constexpr glm::vec4 pureRed{1, 0, 0, 1};
inline constexpr glm::vec4 pureGreen{0, 1, 0, 1};
inline constexpr glm::vec4 pureBlue{0, 0, 1, 1};
inline constexpr glm::vec4 pureYellow{1, 1, 0, 1};

/// 8 x 8 pixels: red and green above, blue and yellow below.
QByteArray quadrantsPng();
QByteArray plainPng(const glm::vec4& color);

/// A letter for each colour: R, G, B, Y or W, within 0.02; else "?".
std::string lettersOf(std::span<const glm::vec4> colors);
std::string warningsOf(const Model& model);

}  // namespace claylight::test
