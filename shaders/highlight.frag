#include "color.glsl"

uniform vec4 color;

out vec4 outColor;

void main()
{
    outColor = vec4(srgbFromLinear(color.rgb), color.a);
}
