// A triangle's corner; or, if `stroked`, a corner of the band that stands for one line or point. Core OpenGL has no
// wide lines.

#include "view.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 otherEnd;

uniform mat4 viewFromWorld;
uniform float width;  // in samples

vec4 clipPoint(vec3 world)
{
    vec3 point = (viewFromWorld * vec4(world, 1.0)).xyz;
    // A little towards the eye, clear of the surface that it lies on.
    point = perspective > 0.5 ? point * 0.997 : point + vec3(0.0, 0.0, 0.003);
    return clipFromView * vec4(point, 1.0);
}

// The end of a line, moved along it to the near plane if it lies before that.
vec4 shownEnd(vec4 end, vec4 other)
{
    float inside = end.z + end.w;
    float otherInside = other.z + other.w;
    return inside < 0.0 && otherInside > 0.0 ? mix(end, other, inside / (inside - otherInside)) : end;
}

void main()
{
    gl_Position = clipPoint(position);
    if (!stroked)
        return;
    vec4 first = shownEnd(gl_Position, clipPoint(otherEnd));
    vec4 last = shownEnd(clipPoint(otherEnd), gl_Position);
    vec2 run = (last.xy / last.w - first.xy / first.w) * viewSize;
    vec2 along = dot(run, run) > 1e-6 ? normalize(run) : vec2(1.0, 0.0);
    vec2 side = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    gl_Position = side.x < 0.0 ? first : last;
    gl_Position.xy += (side.x * along + side.y * vec2(-along.y, along.x)) * width / viewSize * gl_Position.w;
}
