// One vertex's wide-angle view of the scene, for the raster gather.

layout(location = 0) in vec3 position;
// The quad's number plus one, and this corner's place on it.
layout(location = 1) in vec3 corner;

uniform vec3 origin;
// Right and up are divided by the tangent of half the field of view.
uniform vec3 right;
uniform vec3 up;
uniform vec3 forward;

flat out float quad;
out vec2 uv;
out vec3 offset;

void main()
{
    quad = corner.x;
    uv = corner.yz;
    offset = position - origin;
    // The near plane is closer than any ray's clearance, and there is no far one.
    float ahead = dot(offset, forward);
    gl_Position = vec4(dot(offset, right), dot(offset, up), -1e-7, ahead);
}
