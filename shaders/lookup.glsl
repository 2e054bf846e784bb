// The point of the unit disc that a surface shows, as in render/scene/Look.cpp.
vec2 lookupPoint(vec3 normal, vec3 toEye)
{
    float facing = dot(normal, toEye);
    if (lookup == lookupPerspective)
        return normal.xy - toEye.xy * (facing + normal.z) / max(1.0 + toEye.z, 1e-6);
    if (lookup == lookupReflection) {
        vec3 halfway = 2.0 * facing * normal - toEye + vec3(0.0, 0.0, 1.0);
        float size = length(halfway);
        return size > 1e-4 && toEye.z < 1.0 ? halfway.xy / size : normal.xy;
    }
    return normal.xy;
}
