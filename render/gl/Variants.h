#pragma once

#include "render/scene/Look.h"

#include <vector>

namespace claylight {

// Software renderers run both sides of every branch, so whatever a picture does not need has to be known when its
// shader is compiled. Each program has a struct here, whose members its files see as constants of the same names. An
// enum's values are there too: `Layers::OfParts` in the member `layers` is `layersOfParts`.

/// One compile-time constant of a shader, with all the values that it can take.
struct Constant {
    enum class Type { Bool, Int };

    const char* name;
    Type type;
    int value;
    int least;
    int most;
    std::vector<Named<int>> valueNames{};
};

/// Files from shaders/, and what they are compiled with.
struct Variant {
    const char* vertexFile;
    const char* fragmentFile;
    std::vector<Constant> constants{};
    /// Null if there is no geometry shader.
    const char* geometryFile = nullptr;

    /// The declarations of the constants.
    QByteArray prelude() const;
};

/// What a G-buffer holds besides normals and depths; see shaders/gbuffer.glsl.
struct GBufferLayout {
    bool hasLookups = false;
    bool hasColors = false;
    bool hasParts = false;
    bool hasMarks = false;

    bool operator==(const GBufferLayout&) const = default;
};

enum class SurfaceShape { Triangles, PointSprites, PointSquares };

struct SurfaceShader {
    SurfaceShape shape = SurfaceShape::Triangles;
    GBufferLayout layout{};
    Lookup lookup = Lookup::Perspective;
    bool flatShading = false;
    bool hasSection = false;

    Variant variant() const;
};

struct WireShader {
    bool hasSection = false;

    Variant variant() const;
};

struct GuideShader {
    /// Samples across and up for each pixel of the guide: 1 or 2.
    int taps = 1;

    Variant variant() const;
};

struct OcclusionShader {
    static Variant variant() { return {"screen.vert", "occlusion.frag"}; }
};

struct DenoiseShader {
    static Variant variant() { return {"screen.vert", "denoise.frag"}; }
};

enum class Layers { None, Diffuse, Both, OfParts };

inline constexpr int mostAntialias = 8;
inline constexpr int mostWireTaps = 4;

struct ShadeShader {
    GBufferLayout layout{};
    Lookup lookup = Lookup::Perspective;
    Layers layers = Layers::None;
    /// The colours hold light, and the diffuse layer counts as white.
    bool isLit = false;
    /// Cavity and occlusion.
    bool hasEffects = false;
    bool hasGround = false;
    int antialias = 1;
    int wireTaps = 0;

    Variant variant() const;
};

struct PresentShader {
    bool needsDepth = false;
    bool transparent = false;

    Variant variant() const;
};

struct HighlightShader {
    bool stroked = false;

    Variant variant() const;
};

struct BallShader {
    bool hasMatcap = false;
    Lookup lookup = Lookup::Perspective;

    Variant variant() const;
};

struct GatherShader {
    static Variant variant() { return {"gather.vert", "gather.frag"}; }
};

/// One variant of each set of files.
std::vector<Variant> everyProgram();

}  // namespace claylight
