// The GPU's side of render/scene/View.h.

uniform mat4 clipFromView;
uniform vec4 viewWindow;  // corner and extent at depth 1
uniform vec2 viewSize;
uniform vec2 depthRange;
uniform float perspective;  // 1, or 0 for orthographic

// Where a place in the picture lies at depth 1.
vec2 windowPoint(vec2 uv)
{
    return viewWindow.xy + viewWindow.zw * uv;
}

// How much wider the picture is at this depth than at depth 1.
float spread(float depth)
{
    return perspective > 0.5 ? depth : 1.0;
}

vec3 viewPoint(vec2 uv, float depth)
{
    return vec3(windowPoint(uv) * spread(depth), -depth);
}

vec3 toEyeAt(vec2 uv)
{
    return normalize(vec3(-windowPoint(uv) * perspective, 1.0));
}

float depthOf(float stored)
{
    return perspective > 0.5 ? depthRange.x * depthRange.y / mix(depthRange.y, depthRange.x, stored)
                             : mix(depthRange.x, depthRange.y, stored);
}

float storedDepth(vec3 point)
{
    vec4 clip = clipFromView * vec4(point, 1.0);
    return 0.5 + 0.5 * clip.z / clip.w;
}
