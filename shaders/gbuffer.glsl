// The G-buffer has depths, and these channels; all but the first only if the shot needs them.
// normals: the view-space normal on an octahedron, x being 0 only where there is no surface.
// lookups: the lookup point, worked out at the vertices.
// colors:  the vertex colour times the part's tint, and the open share of the sky.
// parts:   the part's number through the whole scene, low half first.
// marks:   wire, selected, inside the section.

vec2 encodeNormal(vec3 normal)
{
    normal /= max(abs(normal.x) + abs(normal.y) + abs(normal.z), 1e-30);
    vec2 side = vec2(normal.x < 0.0 ? -1.0 : 1.0, normal.y < 0.0 ? -1.0 : 1.0);
    vec2 folded = normal.z < 0.0 ? (1.0 - abs(normal.yx)) * side : normal.xy;
    return max(0.5 + 0.5 * folded, 1.0 / 65535.0);
}

int decodePart(vec2 stored)
{
    return int(stored.x * 65535.0 + 0.5) + (int(stored.y * 65535.0 + 0.5) << 16);
}

vec3 decodeNormal(vec2 stored)
{
    vec2 xy = stored * 2.0 - 1.0;
    float z = 1.0 - abs(xy.x) - abs(xy.y);
    return normalize(vec3(xy - sign(xy) * max(-z, 0.0), z));
}
