// What surfaces and points leave in the G-buffer.

#include "gbuffer.glsl"

uniform vec3 partTint;
uniform float partSelected;
uniform vec2 partNumber;

// The channels that are there follow each other with no gap.
const int lookupsSlot = int(hasLookups);
const int colorsSlot = lookupsSlot + int(hasColors);
const int partsSlot = colorsSlot + int(hasParts);
const int marksSlot = partsSlot + int(hasMarks);

layout(location = 0) out vec4 channels[marksSlot + 1];

void writeSurface(vec3 normal, vec2 point, vec4 color, bool inside)
{
    channels[0] = vec4(encodeNormal(normal), 0.0, 0.0);
    if (hasLookups)
        channels[lookupsSlot] = vec4(0.5 + 0.5 * point, 0.0, 0.0);
    if (hasColors)
        channels[colorsSlot] = vec4(min(color.rgb * partTint, 65000.0), color.a);
    if (hasParts)
        channels[partsSlot] = vec4(partNumber, 0.0, 0.0);
    if (hasMarks)
        channels[marksSlot] = vec4(0.0, partSelected, inside ? 1.0 : 0.0, 0.0);
}
