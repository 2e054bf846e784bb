#include "view.glsl"
#include "section.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in float spacing;

uniform mat4 viewFromModel;
uniform float pixelsPerUnit;  // logical ones, at depth 1

out float strength;

void main()
{
    vec4 point = viewFromModel * vec4(position, 1.0);
    gl_Position = clipFromView * point;
    clipBySection(point);
    strength = smoothstep(2.5, 8.0, spacing * pixelsPerUnit / max(spread(-point.z), 1e-3));
}
