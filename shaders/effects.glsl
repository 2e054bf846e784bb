// A texel of the effects has two numbers from 0 to 1, and a depth. The two numbers are
// in `guide`: the normal, as in gbuffer.glsl;
// in `noisy` and `result`: the occlusion, and the curvature with 0.5 for none.

uvec2 effectsTexel(vec2 pair, float depth)
{
    uvec2 halves = uvec2(ivec2(clamp(pair, 0.0, 1.0) * 65534.0 + 0.5));
    return uvec2(halves.x | (halves.y << 16), floatBitsToUint(depth));
}

vec3 effectsAt(usampler2D effects, ivec2 at)
{
    uvec2 texel = texelFetch(effects, at, 0).xy;
    return vec3(vec2(ivec2(texel.x & 65535u, texel.x >> 16)) * (1.0 / 65534.0), uintBitsToFloat(texel.y));
}
