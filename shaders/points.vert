#include "view.glsl"
#include "impostor.glsl"

layout(location = 0) in vec3 position;
layout(location = 2) in vec3 color;

uniform mat4 viewFromModel;
uniform vec4 sectionPlane;
uniform float pointRadius;

out Ball {
    flat vec4 ball;
    flat vec3 paint;
    flat vec4 cover;  // the centre and half the size of what holds the ball, in device coordinates
};

void main()
{
    vec4 center = viewFromModel * vec4(position, 1.0);
    vec2 pixel = viewWindow.zw / viewSize;
    // A ball smaller than a pixel could fall between the samples.
    ball = vec4(center.xyz, max(pointRadius, 0.72 * pixel.y * spread(-center.z)));
    paint = color;
    vec4 rectangle = ballRectangle(ball.xyz, ball.w);
    vec2 middle = (rectangle.xy - viewWindow.xy) / viewWindow.zw * 2.0 - 1.0;
    // A sprite is clipped by its centre. Held inside the picture, it still covers all of the ball that shows.
    vec2 held = clamp(middle, -0.99999, 0.99999);
    bool shows = all(lessThan(abs(middle - held) * viewWindow.zw * 0.5, rectangle.zw))
        && -center.z - ball.w > (perspective > 0.5 ? 0.0 : -1e30)
        && (!hasSection || dot(sectionPlane, center) >= 0.0);
    cover = vec4(middle, (rectangle.zw + pixel) / viewWindow.zw * 2.0);
    gl_Position = vec4(held, shows ? 0.0 : 2.0, 1.0);
    gl_PointSize = 2.0 * max(rectangle.z / pixel.x, rectangle.w / pixel.y) + 1.0;
}
