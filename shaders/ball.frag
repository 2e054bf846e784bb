#include "view.glsl"
#include "impostor.glsl"
#include "lookup.glsl"
#include "matcap.glsl"
#include "color.glsl"

uniform vec4 ball;
uniform vec3 color;
uniform float ring;
uniform float opacity;

out vec4 outColor;

vec3 simplyLit(vec3 base, BallHit hit)
{
    vec3 toLight = normalize(vec3(-0.4, 0.6, 0.7));
    float highlight = pow(max(dot(hit.normal, normalize(toLight + hit.toEye)), 0.0), 90.0);
    return base * (0.35 + 0.65 * max(dot(hit.normal, toLight), 0.0)) + 0.3 * highlight;
}

vec3 ballColor(BallHit hit)
{
    if (hasMatcap) {
        vec2 p = lookupPoint(hit.normal, hit.toEye);
        return layerAt(diffuseLayer, p) * diffuseGain + layerAt(specularLayer, p) * specularGain;
    }
    return simplyLit(color, hit);
}

void main()
{
    BallHit hit = hitBall(gl_FragCoord.xy, ball.xyz, ball.w);
    float coverage = clamp(hit.inside + 0.5, 0.0, 1.0);
    vec4 around = vec4(0.93, 0.62, 0.33, 1.0) * ring * clamp(1.5 - abs(hit.inside + 4.0), 0.0, 1.0);
    outColor = mix(around, vec4(srgbFromLinear(clamp(ballColor(hit), 0.0, 1.0)), 1.0), coverage) * opacity;
    if (outColor.a < 0.002)
        discard;
    gl_FragDepth = storedDepth(hit.point);
}
