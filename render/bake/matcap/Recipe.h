#pragma once

#include "render/light/Lighting.h"
#include "render/scene/Camera.h"
#include "render/scene/Mesh.h"
#include "render/trace/Effort.h"

class QJsonObject;

namespace claylight {

class JsonReader;

enum class MaterialStyle {
    Lit,
    /// Lit, then cut into flat bands.
    Toon,
    /// The normal as a colour. This and the stripes ignore the light.
    Normal,
    Stripes,
    UprightStripes,
};

inline constexpr Names<MaterialStyle, 5> materialStyleNames{{{MaterialStyle::Lit, "lit"},
                                                             {MaterialStyle::Toon, "toon"},
                                                             {MaterialStyle::Normal, "normal"},
                                                             {MaterialStyle::Stripes, "stripes"},
                                                             {MaterialStyle::UprightStripes, "upright-stripes"}}};

/// What the ball is made of. Numbers run from 0 to 1 unless it says otherwise.
struct BallMaterial {
    static constexpr float mostSpecular = 4;

    glm::vec3 color{1};
    float roughness = 0.4f;
    float metallic = 0;
    /// A factor on the 4 % that a non-metal reflects head-on.
    float specular = 1;
    float coat = 0;
    float coatRoughness = 0.05f;
    /// How far light creeps past the edge of the shadow, as in skin and wax.
    float wrap = 0;
    /// The share of the wrap that each of red, green and blue gets.
    glm::vec3 wrapColor{1};
    /// A factor on the diffuse colour that takes over as the surface turns away. Dark draws form; bright is velvet.
    glm::vec3 edgeTint{1};
    /// Light added at the silhouette.
    glm::vec3 rim{0};
    MaterialStyle style = MaterialStyle::Lit;

    bool operator==(const BallMaterial&) const = default;
};

/// All that a matcap is baked from, but for the scene.
struct Recipe {
    static constexpr int smallestSize = 64;
    static constexpr int largestSize = 2048;

    BallMaterial material;
    Lighting lighting;
    Effort effort;
    /// Where the ball is seen from.
    Orbit orbit;
    /// In file coordinates. Unset is the middle of the scene, moved into free space.
    std::optional<glm::dvec3> probe;
    /// The files of the scene that it was baked in, as absolute paths or the names of samples.
    QStringList sceneFiles;
    /// Which way is up in the first scene file, and so in the lights' coordinates.
    UpAxis up = UpAxis::Y;
    int size = 512;

    bool operator==(const Recipe&) const = default;
};

QJsonObject toJson(const BallMaterial& material);
/// Throws Error.
BallMaterial readMaterial(const JsonReader& json);

/// Paths are stored relative to `folder`.
QByteArray serializeRecipe(const Recipe& recipe, const QString& folder);

/// `file` is for messages, and its folder is where relative paths start. Both throw Error or NewerVersion.
JsonReader parseRecipeJson(const QByteArray& bytes, const QString& file);
Recipe parseRecipe(const QByteArray& bytes, const QString& file);

}  // namespace claylight
