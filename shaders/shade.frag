// The matcap pass: shades the G-buffer's samples, averages them in linear light and encodes the result.

#include "view.glsl"
#include "samples.glsl"
#include "effects.glsl"
#include "lookup.glsl"
#include "matcap.glsl"
#include "parts.glsl"
#include "ground.glsl"
#include "color.glsl"

uniform usampler2D effects;
uniform vec2 samplesPerPixel;
uniform vec2 firstPixel;  // of the picture, in the target
uniform float cavity;
uniform float ssao;
uniform vec4 backgroundTop;
uniform vec4 backgroundBottom;
uniform float dither;
uniform float wireWidth;  // in samples: at least 1, and at most wireTaps
uniform float wireInk;

out vec4 outColor;

const vec3 insideColor = vec3(0.72, 0.13, 0.07);
const vec3 selectionColor = vec3(1.0, 0.42, 0.08);

// Blends the four nearest texels of the effects, leaving out those of another surface.
float shadeOfEffects(vec2 uv, float depth)
{
    ivec2 size = textureSize(effects, 0);
    vec2 place = uv * vec2(size) - 0.5;
    vec2 blend = fract(place);
    float tolerance = 6.0 * viewWindow.w / float(size.y) * spread(depth);
    vec3 sum = vec3(0.0, 0.0, 1e-7);
    for (int tap = 0; tap < 4; ++tap) {
        ivec2 offset = ivec2(tap & 1, tap >> 1);
        vec3 texel = effectsAt(effects, clamp(ivec2(floor(place)) + offset, ivec2(0), size - 1));
        vec2 share = mix(1.0 - blend, blend, vec2(offset)) + 0.01;
        float gap = (texel.z - depth) / tolerance;
        sum += vec3(texel.x, 2.0 * texel.y - 1.0, 1.0) * share.x * share.y / (1.0 + gap * gap * gap * gap);
    }
    vec2 found = sum.xy / sum.z;
    return exp2(found.y * cavity * (found.y < 0.0 ? 3.0 : 1.8) - found.x * ssao * 9.0);
}

vec3 surfaceColor(ivec2 at, vec2 uv, vec2 normal)
{
    vec4 paint = hasColors ? sampleAt(colors, at) : vec4(1.0);
    vec3 color = diffuseGain * paint.rgb;
    vec2 p = hasLookups ? sampleAt(lookups, at).xy * 2.0 - 1.0 : lookupPoint(decodeNormal(normal), toEyeAt(uv));
    if (layers == layersOfParts) {
        int part = decodePart(sampleAt(parts, at).xy);
        vec3 diffuse = isLit ? partEntry(part, 0).rgb : partLayerAt(part, 0, p);
        color = paint.rgb * diffuse + paint.a * partLayerAt(part, 1, p);
    } else if (layers != layersNone) {
        if (!isLit)
            color *= layerAt(diffuseLayer, p);
        if (layers == layersBoth)
            color += layerAt(specularLayer, p) * specularGain * paint.a;
    }
    if (hasEffects)
        color *= shadeOfEffects(uv, depthOf(sampleAt(depths, at).r));
    return clamp(color, 0.0, 1.0);
}

// Lines are drawn one sample wide, and are widened here.
float wireAt(ivec2 at)
{
    float strength = 0.0;
    for (int tap = 0; tap < wireTaps * wireTaps; ++tap) {
        ivec2 offset = ivec2(tap % max(wireTaps, 1), tap / max(wireTaps, 1));
        float share = min(wireWidth - float(max(offset.x, offset.y)), 1.0);
        ivec2 place = clamp(at + offset - wireTaps / 2, ivec2(0), sampleCount - 1);
        strength = max(strength, sampleAt(marks, place).r * share);
    }
    return strength;
}

vec4 marked(vec4 color, ivec2 at, vec2 uv)
{
    vec4 mark = sampleAt(marks, at);
    float hatch = abs(fract(dot(windowPoint(uv), vec2(70.0))) - 0.5);
    if (mark.b > 0.5)
        color.rgb = insideColor * mix(0.6, 1.0, smoothstep(0.08, 0.2, hatch));
    vec3 ink = dot(color.rgb, vec3(0.3, 0.6, 0.1)) < 0.012 ? vec3(0.12) : color.rgb * 0.04;
    color.rgb = mix(color.rgb, ink * color.a, wireAt(at) * wireInk);
    ivec2 last = sampleCount - 1;
    int width = max(1, int(viewSize.y / 400.0));
    float around = 0.0;
    for (int tap = 0; tap < 4; ++tap)
        around += sampleAt(marks, clamp(at + width * (2 * ivec2(tap & 1, tap >> 1) - 1), ivec2(0), last)).g;
    return mark.g < 0.5 && around > 0.5 ? vec4(selectionColor, 1.0) : color;
}

void main()
{
    vec2 pixel = floor(gl_FragCoord.xy) + firstPixel;
    vec2 middle = (pixel + 0.5) * samplesPerPixel / viewSize;
    vec4 background = mix(backgroundBottom, backgroundTop, middle.y * middle.y);
    if (hasGround) {
        // It darkens a backdrop as much as a transparent picture's does, which other programs lay over one in sRGB.
        float light = 1.0 - shadowAt(middle);
        background = vec4(background.rgb * pow(light, 2.2), mix(1.0, background.a, light));
    }
    vec4 sum = vec4(0.0);
    float covered = 0.0;
    for (int i = 0; i < antialias * antialias; ++i) {
        ivec2 at = ivec2((pixel + (vec2(i % antialias, i / antialias) + 0.5) / float(antialias)) * samplesPerPixel);
        vec2 uv = (vec2(at) + 0.5) / viewSize;
        vec2 normal = sampleAt(normals, at).xy;
        vec4 color = background;
        if (normal.x > 0.0) {
            color = vec4(surfaceColor(at, uv, normal), 1.0);
            covered = 1.0;
        }
        sum += hasMarks ? marked(color, at, uv) : color;
    }
    // A dark gradient spans few codes. Jimenez's interleaved gradient noise hides the steps between them.
    float grain = fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715)))) - 0.5;
    outColor.rgb = srgbFromLinear(sum.rgb / max(sum.a, 1e-6)) + grain * dither * (1.0 - covered);
    outColor.a = sum.a / float(antialias * antialias);
}
