#include "view.glsl"
#include "impostor.glsl"
#include "lookup.glsl"
#include "surface.glsl"

in Ball {
    flat vec4 ball;
    flat vec3 paint;
    flat vec4 cover;
};

void main()
{
    BallHit hit = hitBall(gl_FragCoord.xy, ball.xyz, ball.w);
    if (hit.inside < 0.0)
        discard;
    gl_FragDepth = storedDepth(hit.point);
    writeSurface(hit.normal, lookupPoint(hit.normal, hit.toEye), vec4(paint, 1.0), false);
}
