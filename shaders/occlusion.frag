// Ambient obscurance after McGuire et al., "Scalable Ambient Obscurance" (2012), and curvature from the normals.

#include "view.glsl"
#include "gbuffer.glsl"
#include "effects.glsl"

uniform usampler2D guide;
uniform float reach;

in vec2 screenUv;
out uvec2 result;

const int sampleCount = 8;

vec4 guideAt(ivec2 pixel)
{
    vec3 texel = effectsAt(guide, clamp(pixel, ivec2(0), ivec2(viewSize) - 1));
    return vec4(decodeNormal(texel.xy), texel.z);
}

float occlusion(ivec2 pixel, vec3 point, vec3 normal)
{
    // The 16 pixels of each 4 x 4 block share one spiral between them, so a 4 x 4 mean leaves no pattern at all.
    float turn = float((pixel.x & 3) + 4 * (pixel.y & 3));
    float pixels = min(reach * viewSize.y / (viewWindow.w * spread(-point.z)), 0.15 * viewSize.y);
    vec2 way = vec2(cos(turn * 2.399963), sin(turn * 2.399963));
    float sum = 0.0;
    for (int i = 0; i < sampleCount; ++i) {
        float along = (float(i) + (turn + 0.5) / 16.0) / float(sampleCount);
        ivec2 at = ivec2(floor(vec2(pixel) + 0.5 + way * (1.5 + along * (0.3 + 0.7 * along) * pixels)));
        at = clamp(at, ivec2(0), ivec2(viewSize) - 1);
        vec3 to = viewPoint((vec2(at) + 0.5) / viewSize, effectsAt(guide, at).z) - point;
        float squared = dot(to, to);
        // The bias spares coarse facets under smooth normals. The falloff keeps far things from casting a halo.
        float rise = dot(to, normal) * inversesqrt(squared + 1e-12) - 0.12;
        sum += max(rise, 0.0) * clamp(1.0 - squared / (2.5 * reach * reach), 0.0, 1.0);
        way = mat2(-0.737369, 0.675490, -0.675490, -0.737369) * way;
    }
    return sum / float(sampleCount);
}

// How fast the normal turns across the picture: 1 on a ball as tall as the picture, negative in a valley.
float curvature(ivec2 pixel, vec4 center)
{
    int stride = max(1, int(viewSize.y / 480.0 + 0.5));
    float tolerance = 10.0 * float(stride) * viewWindow.w / viewSize.y * spread(center.w);
    float sum = 0.0;
    for (int axis = 0; axis < 2; ++axis) {
        ivec2 offset = stride * ivec2(1 - axis, axis);
        vec4 before = guideAt(pixel - offset);
        vec4 after = guideAt(pixel + offset);
        float gap = max(abs(before.w - center.w), abs(after.w - center.w));
        sum += (after[axis] - before[axis]) * (1.0 - smoothstep(0.5 * tolerance, tolerance, gap));
    }
    return sum * viewSize.y / (8.0 * float(stride));
}

// From -1 in a valley to 1 on a ridge. Broad forms are left as the matcap shows them.
float relief(float bend)
{
    bend = sign(bend) * max(abs(bend) - 3.0, 0.0);
    return bend / (abs(bend) + 16.0);
}

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 center = guideAt(pixel);
    vec2 found = vec2(0.0);
    if (center.w < 1e5)
        found = vec2(occlusion(pixel, viewPoint(screenUv, center.w), center.xyz), relief(curvature(pixel, center)));
    result = effectsTexel(vec2(found.x, 0.5 + 0.5 * found.y), center.w);
}
