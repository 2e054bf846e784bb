#include "surface.glsl"

in vec3 shape;
in vec3 paint;
in vec4 lookups;

void main()
{
    vec3 normal = flatShading == 1 ? cross(dFdx(shape) * 1e3, dFdy(shape) * 1e3) : gl_FrontFacing ? shape : -shape;
    writeSurface(normal, gl_FrontFacing ? lookups.xy : lookups.zw, paint, hasSection == 1 && !gl_FrontFacing);
}
