#include "view.glsl"
#include "section.glsl"
#include "lookup.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 color;

uniform mat4 viewFromModel;
uniform mat3 turn;

out vec3 shape;  // the normal, or for flat shading the position that it is derived from
out vec4 paint;
out vec4 lookups;  // for the front and for the back

void main()
{
    vec4 point = viewFromModel * vec4(position, 1.0);
    gl_Position = clipFromView * point;
    // Measured from the target rather than the eye, differences between pixels keep more digits.
    shape = flatShading ? point.xyz + vec3(0.0, 0.0, 1.0) : turn * normal;
    paint = color;
    vec3 toEye = perspective > 0.5 ? normalize(-point.xyz) : vec3(0.0, 0.0, 1.0);
    lookups = vec4(lookupPoint(shape, toEye), lookupPoint(-shape, toEye));
    clipBySection(point);
}
