// The contact shadow: see render/gl/passes/GroundShadow.h. Needs view.glsl.
uniform sampler2D groundShadow;
uniform mat4 groundFromView;  // x and z are in the shadow's picture, and y is the height
uniform float shadowStrength;

float shadowAt(vec2 uv)
{
    vec2 across = windowPoint(uv);
    vec3 from = (groundFromView * vec4(across * (1.0 - perspective), 0.0, 1.0)).xyz;
    vec3 way = (groundFromView * vec4(across * perspective, -1.0, 0.0)).xyz;
    // From below, and edge on, there is no shadow.
    bool meets = way.y < -1e-4 * length(way) && (from.y > 0.0 || perspective < 0.5);
    vec2 place = meets ? from.xz - way.xz * (from.y / way.y) : vec2(0.0);
    return min(shadowStrength * textureLod(groundShadow, clamp(place, 0.0, 1.0), 0.0).r, 1.0);
}
