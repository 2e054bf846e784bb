#include "view.glsl"

layout(location = 0) in vec3 position;

uniform mat4 viewFromWorld;

void main()
{
    vec3 point = (viewFromWorld * vec4(position, 1.0)).xyz;
    // A little towards the eye, clear of the surface that it lies on.
    point = perspective > 0.5 ? point * 0.997 : point + vec3(0.0, 0.0, 0.003);
    gl_Position = clipFromView * vec4(point, 1.0);
    gl_Position.xy += vec2(gl_InstanceID & 1, gl_InstanceID >> 1) * 2.0 / viewSize * gl_Position.w;
    gl_PointSize = 7.0;
}
