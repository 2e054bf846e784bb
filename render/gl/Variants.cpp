#include "render/gl/Variants.h"

namespace claylight {
namespace {

constexpr Names<Layers, 4> layersNames{
    {{Layers::None, "none"}, {Layers::Diffuse, "diffuse"}, {Layers::Both, "both"}, {Layers::OfParts, "ofParts"}}};

Constant flagConstant(const char* name, bool value)
{
    return {name, Constant::Type::Bool, value, 0, 1};
}

Constant countConstant(const char* name, int value, int least, int most)
{
    return {name, Constant::Type::Int, value, least, most};
}

template <typename Enum, size_t Count>
Constant choiceConstant(const char* name, Enum value, const Names<Enum, Count>& names)
{
    Constant constant = countConstant(name, int(value), 0, int(Count) - 1);
    for (const Named<Enum>& entry : names)
        constant.valueNames.push_back({int(entry.value), entry.name});
    return constant;
}

std::vector<Constant> withLayout(const GBufferLayout& layout, std::vector<Constant> constants)
{
    constants.insert(constants.end(),
                     {flagConstant("hasLookups", layout.hasLookups), flagConstant("hasColors", layout.hasColors),
                      flagConstant("hasParts", layout.hasParts), flagConstant("hasMarks", layout.hasMarks)});
    return constants;
}

}  // namespace

QByteArray Variant::prelude() const
{
    QString text;
    for (const Constant& constant : constants) {
        for (const auto& [value, word] : constant.valueNames)
            text += QString("const int %1%2%3 = %4;\n")
                        .arg(constant.name)
                        .arg(QChar(word[0]).toUpper())
                        .arg(word + 1)
                        .arg(value);
        text += constant.type == Constant::Type::Bool
                    ? QString("const bool %1 = %2;\n").arg(constant.name, constant.value != 0 ? "true" : "false")
                    : QString("const int %1 = %2;\n").arg(constant.name).arg(constant.value);
    }
    return text.toLatin1();
}

Variant SurfaceShader::variant() const
{
    std::vector<Constant> constants =
        withLayout(layout, {choiceConstant("lookup", layout.hasLookups ? lookup : Lookup{}, lookupNames),
                            flagConstant("hasSection", hasSection)});
    if (shape != SurfaceShape::Triangles)
        return {"points.vert", "points.frag", constants, shape == SurfaceShape::PointSquares ? "points.geom" : nullptr};
    constants.push_back(flagConstant("flatShading", flatShading));
    return {"surface.vert", "surface.frag", constants};
}

Variant WireShader::variant() const
{
    return {"wire.vert", "wire.frag", {flagConstant("hasSection", hasSection)}};
}

Variant GuideShader::variant() const
{
    return {"screen.vert", "guide.frag", {countConstant("taps", taps, 1, 2)}};
}

Variant ShadeShader::variant() const
{
    return {"screen.vert", "shade.frag",
            withLayout(layout, {choiceConstant("lookup", layout.hasLookups ? Lookup{} : lookup, lookupNames),
                                choiceConstant("layers", layers, layersNames), flagConstant("isLit", isLit),
                                flagConstant("hasEffects", hasEffects), flagConstant("hasGround", hasGround),
                                countConstant("antialias", antialias, 1, mostAntialias),
                                countConstant("wireTaps", wireTaps, 0, mostWireTaps)})};
}

Variant PresentShader::variant() const
{
    return {"screen.vert",
            "present.frag",
            {flagConstant("needsDepth", needsDepth), flagConstant("transparent", transparent)}};
}

Variant HighlightShader::variant() const
{
    return {"highlight.vert", "highlight.frag", {flagConstant("stroked", stroked)}};
}

Variant BallShader::variant() const
{
    return {"ball.vert",
            "ball.frag",
            {flagConstant("hasMatcap", hasMatcap), choiceConstant("lookup", lookup, lookupNames)}};
}

std::vector<Variant> everyProgram()
{
    return {SurfaceShader{SurfaceShape::Triangles}.variant(),
            SurfaceShader{SurfaceShape::PointSprites}.variant(),
            SurfaceShader{SurfaceShape::PointSquares}.variant(),
            WireShader().variant(),
            GuideShader().variant(),
            OcclusionShader::variant(),
            DenoiseShader::variant(),
            ShadeShader().variant(),
            PresentShader().variant(),
            HighlightShader().variant(),
            BallShader().variant(),
            GatherShader::variant()};
}

}  // namespace claylight
