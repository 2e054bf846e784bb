// A true sphere drawn on a square that faces the camera. Needs view.glsl. All in view space.

// A rectangle at depth 1 that holds the whole sphere: its centre, then half its size.
vec4 ballRectangle(vec3 center, float radius)
{
    if (perspective < 0.5)
        return vec4(center.xy, radius, radius);
    // Off the axis a sphere is an ellipse; these are its tangents.
    float clear = max(center.z * center.z - radius * radius, 1e-6);
    return vec4(center.xy * -center.z, radius * sqrt(center.xy * center.xy + clear)) / clear;
}

struct BallHit {
    // How far inside the outline the pixel is, in pixels; negative outside it.
    float inside;
    vec3 point;
    vec3 normal;
    vec3 toEye;
};

// Outside the outline, the point and the normal are those of the nearest place on the rim.
BallHit hitBall(vec2 fragment, vec3 center, float radius)
{
    vec2 uv = fragment / viewSize;
    BallHit hit;
    hit.toEye = toEyeAt(uv);
    vec3 fromCenter = vec3(windowPoint(uv) * (1.0 - perspective), 0.0) - center;
    vec3 across = (fromCenter - hit.toEye * dot(fromCenter, hit.toEye)) / radius;
    float off = length(across);
    hit.inside = (1.0 - off) * radius * viewSize.y / (viewWindow.w * spread(-center.z));
    hit.normal = across / max(off, 1.0) + hit.toEye * sqrt(max(1.0 - off * off, 0.0));
    hit.point = center + radius * hit.normal;
    return hit;
}
