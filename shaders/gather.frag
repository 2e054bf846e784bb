#include "facing.glsl"

flat in float quad;
in vec2 uv;
in vec3 offset;

out vec4 seen;

void main()
{
    float range = length(offset);
    seen = vec4(sideShown() * quad, uv, range);
    // Logarithmic, so that a face a hair away and the horizon both sort correctly.
    gl_FragDepth = clamp(0.6 + log2(range) / 40.0, 0.0, 0.999);
}
