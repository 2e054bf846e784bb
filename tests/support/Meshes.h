#pragma once

#include "render/io/mesh/LoadModel.h"
#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

namespace claylight::test {

using Faces = std::vector<std::vector<uint32_t>>;

Faces facesOf(const Mesh& mesh);
Mesh meshOf(const std::vector<glm::vec3>& positions, const Faces& faces);
/// Six quads on eight shared vertices, from 0 to 1, facing outward.
Mesh unitCube();

/// A scene of one file.
Scene loadScene(const QString& path);
/// Loads the bytes as a file of this name.
ModelPtr loadBytes(const QString& name, const QByteArray& bytes, const LoadOptions& options = {});
/// The message with which such a file is refused, or nothing.
std::string refusalOf(const QString& name, const QByteArray& bytes);

/// Of the triangles.
double surfaceArea(const Model& model);
/// Positive for a closed surface that faces outward.
double signedVolume(const Model& model);

/// The values as they lie in memory, one after another.
template <typename... Values>
QByteArray packed(const Values&... values)
{
    QByteArray bytes;
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof(values)), ...);
    return bytes;
}

/// sRGB 128, by the standard's formula.
inline constexpr float midGrey = 0.21586f;

}  // namespace claylight::test
