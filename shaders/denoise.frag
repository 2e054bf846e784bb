// Averages the occlusion over 4 x 4 pixels of one surface.

#include "view.glsl"
#include "gbuffer.glsl"
#include "effects.glsl"

uniform usampler2D guide;
uniform usampler2D noisy;

out uvec2 result;

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 center = effectsAt(noisy, pixel);
    if (center.z < 1e5) {
        vec3 normal = decodeNormal(effectsAt(guide, pixel).xy);
        float pixelSize = viewWindow.w / viewSize.y * spread(center.z);
        vec2 slope = normal.xy / max(normal.z, 0.2) * pixelSize;
        vec2 sum = vec2(0.0);
        for (int tap = 0; tap < 16; ++tap) {
            ivec2 offset = ivec2(tap & 3, tap >> 2) - 2;
            vec3 other = effectsAt(noisy, clamp(pixel + offset, ivec2(0), ivec2(viewSize) - 1));
            float gap = abs(other.z - center.z - dot(slope, vec2(offset)));
            sum += vec2(other.x, 1.0) * clamp(2.0 - gap / (6.0 * pixelSize), 0.0, 1.0);
        }
        center.x = sum.x / sum.y;
    }
    result = effectsTexel(center.xy, center.z);
}
