// Draws a ball on a square of two triangles, where a point sprite could not be large enough.

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

in Ball {
    flat vec4 ball;
    flat vec3 paint;
    flat vec4 cover;
} point[];

out Ball {
    flat vec4 ball;
    flat vec3 paint;
    flat vec4 cover;
} square;

void main()
{
    if (gl_in[0].gl_Position.z != 0.0)
        return;
    for (int corner = 0; corner < 4; ++corner) {
        square.ball = point[0].ball;
        square.paint = point[0].paint;
        square.cover = point[0].cover;
        vec2 side = vec2(corner & 1, corner >> 1) * 2.0 - 1.0;
        gl_Position = vec4(clamp(point[0].cover.xy + side * point[0].cover.zw, -1.0, 1.0), 0.0, 1.0);
        EmitVertex();
    }
}
