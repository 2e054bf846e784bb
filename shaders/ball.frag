#include "view.glsl"
#include "impostor.glsl"
#include "lookup.glsl"
#include "matcap.glsl"
#include "color.glsl"

uniform vec4 ball;
uniform int lookupKind;
uniform vec3 color;
uniform sampler2D wrap;
uniform float wrapTurn;
uniform float ring;
uniform float shadow;
uniform float opacity;

out vec4 outColor;

const float pi = 3.14159265;

vec3 simplyLit(vec3 base, BallHit hit)
{
    vec3 toLight = normalize(vec3(-0.4, 0.6, 0.7));
    float highlight = pow(max(dot(hit.normal, normalize(toLight + hit.toEye)), 0.0), 90.0);
    return base * (0.35 + 0.65 * max(dot(hit.normal, toLight), 0.0)) + 0.3 * highlight;
}

vec3 wrapped(vec3 normal)
{
    // The texture repeats across, and one level is named outright, so nothing happens where the angle jumps.
    vec2 uv = vec2(0.5 + atan(normal.x, normal.z) / (2.0 * pi) + wrapTurn, acos(clamp(normal.y, -1.0, 1.0)) / pi);
    return textureLod(wrap, uv, 0.0).rgb;
}

vec3 ballColor(BallHit hit)
{
    if (surface == 1) {
        vec2 p = lookupPoint(lookupKind, hit.normal, hit.toEye);
        return layerAt(diffuseLayer, p) * diffuseGain + layerAt(specularLayer, p) * specularGain;
    }
    return simplyLit(surface == 2 ? color * wrapped(hit.normal) : color, hit);
}

// Wide and faint where the ball shades the table, small and dark where it touches.
float contactShadow()
{
    vec2 off = (viewPoint(gl_FragCoord.xy / viewSize, -ball.z).xy - ball.xy) / ball.w + vec2(0.0, 0.96);
    vec2 wide = off / vec2(0.72, 0.13);
    vec2 tight = off / vec2(0.36, 0.06);
    return 1.0 - (1.0 - 0.55 * exp(-dot(wide, wide))) * (1.0 - 0.8 * exp(-dot(tight, tight)));
}

void main()
{
    BallHit hit = hitBall(gl_FragCoord.xy, ball.xyz, ball.w);
    float coverage = clamp(hit.inside + 0.5, 0.0, 1.0);
    vec4 around = vec4(0.93, 0.62, 0.33, 1.0) * ring * clamp(1.5 - abs(hit.inside + 4.0), 0.0, 1.0);
    around.a = max(around.a, shadow * contactShadow());
    outColor = mix(around, vec4(srgbFromLinear(clamp(ballColor(hit), 0.0, 1.0)), 1.0), coverage) * opacity;
    if (outColor.a < 0.002)
        discard;
    gl_FragDepth = storedDepth(hit.point);
}
