// Shrinks the G-buffer to one normal and one depth for each pixel of the effects.

#include "view.glsl"
#include "gbuffer.glsl"

uniform sampler2D normals;
uniform sampler2D depths;

in vec2 screenUv;
out vec4 guide;

void main()
{
    ivec2 first = ivec2(screenUv * vec2(textureSize(normals, 0)) + 0.51 - 0.5 * float(taps));
    float tolerance = 8.0 * viewWindow.w / viewSize.y;
    float nearest = 1e6;
    vec4 sum = vec4(0.0);
    float count = 0.0;
    // Only the nearest surface counts: a mean across an edge would float between the two.
    for (int tap = 0; tap < taps * taps; ++tap) {
        ivec2 at = first + ivec2(tap & 1, tap >> 1);
        vec2 stored = texelFetch(normals, at, 0).xy;
        float depth = stored.x > 0.0 ? depthOf(texelFetch(depths, at, 0).r) : 1e6;
        float keep = depth < nearest - tolerance ? 0.0 : 1.0;
        float add = depth > nearest + tolerance ? 0.0 : 1.0;
        sum = sum * keep + vec4(decodeNormal(stored), depth) * add;
        count = count * keep + add;
        nearest = min(nearest, depth);
    }
    guide = vec4(sum.xyz * inversesqrt(max(dot(sum.xyz, sum.xyz), 1e-12)), sum.w / count);
}
