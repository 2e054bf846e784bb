// What surfaces and points leave in the G-buffer.

#include "gbuffer.glsl"

uniform vec3 partTint;
uniform float partSelected;
uniform vec2 partNumber;

layout(location = 0) out vec4 outNormal;
layout(location = 1) out vec4 outColor;
layout(location = 2) out vec4 outMarks;

void writeSurface(vec3 normal, vec2 lookup, vec3 color, bool inside)
{
    outNormal = vec4(encodeNormal(normal), vertexLookup < 0 ? partNumber : 0.5 + 0.5 * lookup);
    outColor = hasColors > 0 ? vec4(min(color * partTint, 65000.0), vertexLookup < 0 ? 1 : decodePart(partNumber)) : vec4(1.0);
    outMarks = vec4(0.0, partSelected, inside ? 1.0 : 0.0, 0.0);
}
