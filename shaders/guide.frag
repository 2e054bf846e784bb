// Shrinks the G-buffer to one normal and one depth for each pixel of the effects.

#include "view.glsl"
#include "samples.glsl"
#include "effects.glsl"

in vec2 screenUv;
out uvec2 guide;

void main()
{
    ivec2 first = ivec2(screenUv * vec2(sampleCount) + 0.51 - 0.5 * float(taps));
    float tolerance = 8.0 * viewWindow.w / viewSize.y;
    float nearest = 1e6;
    vec4 sum = vec4(0.0);
    float count = 0.0;
    // Only the nearest surface counts: a mean across an edge would float between the two.
    for (int tap = 0; tap < taps * taps; ++tap) {
        ivec2 at = first + ivec2(tap & 1, tap >> 1);
        vec2 stored = sampleAt(normals, at).xy;
        float depth = stored.x > 0.0 ? depthOf(sampleAt(depths, at).r) : 1e6;
        float keep = depth < nearest - tolerance ? 0.0 : 1.0;
        float add = depth > nearest + tolerance ? 0.0 : 1.0;
        sum = sum * keep + vec4(decodeNormal(stored), depth) * add;
        count = count * keep + add;
        nearest = min(nearest, depth);
    }
    guide = effectsTexel(encodeNormal(sum.xyz), sum.w / count);
}
