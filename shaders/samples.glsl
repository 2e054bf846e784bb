// Reads the G-buffer, which may hold only a tile of the picture; see GBuffer::setUniforms.

#include "gbuffer.glsl"

uniform sampler2D normals;
uniform sampler2D lookups;
uniform sampler2D colors;
uniform sampler2D parts;
uniform sampler2D marks;
uniform sampler2D depths;
uniform ivec2 firstSample;
uniform ivec2 sampleCount;  // of the whole picture

vec4 sampleAt(sampler2D channel, ivec2 at)
{
    return texelFetch(channel, at - firstSample, 0);
}
