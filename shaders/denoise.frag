// Averages the occlusion over 4 x 4 pixels of one surface, and turns the curvature into ridges and valleys.

#include "view.glsl"

uniform sampler2D guide;
uniform sampler2D noisy;

out vec4 result;

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 center = texelFetch(guide, pixel, 0);
    result = vec4(0.0, 0.0, center.w, 0.0);
    if (center.w >= 1e5)
        return;
    float pixelSize = viewWindow.w / viewSize.y * spread(center.w);
    vec2 slope = center.xy / max(center.z, 0.2) * pixelSize;
    vec2 sum = vec2(0.0);
    for (int tap = 0; tap < 16; ++tap) {
        ivec2 offset = ivec2(tap & 3, tap >> 2) - 2;
        vec4 other = texelFetch(noisy, clamp(pixel + offset, ivec2(0), ivec2(viewSize) - 1), 0);
        float gap = abs(other.z - center.w - dot(slope, vec2(offset)));
        sum += vec2(other.x, 1.0) * clamp(2.0 - gap / (6.0 * pixelSize), 0.0, 1.0);
    }
    // Broad forms are left as the matcap shows them.
    float bend = texelFetch(noisy, pixel, 0).y;
    bend = sign(bend) * max(abs(bend) - 3.0, 0.0);
    result.xy = vec2(sum.x / sum.y, bend / (abs(bend) + 16.0));
}
