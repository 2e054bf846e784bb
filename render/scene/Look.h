#pragma once

#include "render/base/Names.h"
#include "render/scene/Matcap.h"

namespace claylight {

enum class Lookup { Perspective, Normal, Reflection };
/// Lit is for colours that hold baked light: they stand for the diffuse layer, and the specular one lies over them.
enum class Show { Matcap, Colors, Both, Lit };
enum class BackgroundKind { Solid, Gradient, Transparent };

inline constexpr Names<Lookup, 3> lookupNames{
    {{Lookup::Perspective, "perspective"}, {Lookup::Normal, "normal"}, {Lookup::Reflection, "reflection"}}};
inline constexpr Names<Show, 4> showNames{
    {{Show::Matcap, "matcap"}, {Show::Colors, "colors"}, {Show::Both, "both"}, {Show::Lit, "lit"}}};

struct LayerLook {
    glm::vec3 tint{1};
    float strength = 1;

    glm::vec3 gain() const { return tint * strength; }
    bool operator==(const LayerLook&) const = default;
};

/// A matcap that one part has in place of the look's, with tints of its own. The part has none while `matcap` is null.
struct PartLook {
    MatcapPtr matcap{};
    LayerLook diffuse{};
    LayerLook specular{};
    /// Where the specular layer comes from, if not from `matcap`.
    MatcapPtr specularMatcap{};

    bool operator==(const PartLook&) const = default;
};

struct Background {
    BackgroundKind kind = BackgroundKind::Gradient;
    /// The solid colour, and the top of the gradient.
    glm::vec3 color{0.058f, 0.060f, 0.066f};
    glm::vec3 bottom{0.015f, 0.016f, 0.018f};

    bool operator==(const Background&) const = default;
};

/// How the scene is shaded. docs/methods.md has the formulas.
struct Look {
    /// Null only until the first matcap has loaded.
    MatcapPtr matcap;
    /// Where the specular layer comes from, if not from `matcap`.
    MatcapPtr specularMatcap;
    LayerLook diffuse;
    LayerLook specular;
    Lookup lookup = Lookup::Perspective;
    bool perVertex = false;
    bool flat = false;
    /// Degrees, turning the picture counter-clockwise after any flip.
    float rotation = 0;
    /// Mirrors the picture left to right.
    bool flip = false;
    Show show = Show::Both;
    /// Strengths; 0 is off.
    float cavity = 0;
    float ssao = 0;
    /// In stops.
    float exposure = 0;
    Background background;
    /// Shows the materials' colours where a bake would take them.
    bool materials = false;
    /// How dark the contact shadow on the ground is, from 0 for none to 1.
    float shadow = 0;

    /// Empty when there is no such layer.
    const Image& diffuseLayer() const;
    const Image& specularLayer() const;
    bool operator==(const Look&) const = default;
};

/// The look as that part shows it.
Look lookOfPart(Look look, const PartLook& part);

/// The point of the unit disc that a surface shows. Both vectors are unit and in view space.
glm::vec2 lookupPoint(Lookup lookup, const glm::vec3& viewNormal, const glm::vec3& toEye);

/// Where to sample the layers for the lookup point p, given the look's rotation and flip.
glm::vec2 turnedPoint(const Look& look, const glm::vec2& p);

struct LayerColors {
    glm::vec3 diffuse;
    glm::vec3 specular;
};

/// Both layers at the lookup point p, turned and tinted, before vertex colours, effects and exposure.
LayerColors sampleLook(const Look& look, const glm::vec2& p);

}  // namespace claylight
