#include "facing.glsl"
#include "surface.glsl"

in vec3 shape;
in vec4 paint;
in vec4 lookups;

void main()
{
    float side = sideShown();
    vec3 normal = flatShading ? cross(dFdx(shape) * 1e3, dFdy(shape) * 1e3) : side * shape;
    writeSurface(normal, side > 0.0 ? lookups.xy : lookups.zw, paint, hasSection && side < 0.0);
}
