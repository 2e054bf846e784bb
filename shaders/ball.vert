#include "view.glsl"
#include "impostor.glsl"

uniform vec4 ball;

void main()
{
    vec4 rectangle = ballRectangle(ball.xyz, ball.w);
    vec2 reach = rectangle.zw + 8.0 * viewWindow.zw / viewSize;
    vec2 corner = rectangle.xy + reach * (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0);
    gl_Position = vec4((corner - viewWindow.xy) / viewWindow.zw * 2.0 - 1.0, 0.0, 1.0);
}
