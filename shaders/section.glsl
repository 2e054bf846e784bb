// For vertex shaders. Some drivers clip by whatever a shader that names gl_ClipDistance leaves in it, enabled or not.

uniform vec4 sectionPlane;

void clipBySection(vec4 point)
{
    gl_ClipDistance[0] = hasSection ? dot(sectionPlane, point) : 1.0;
}
