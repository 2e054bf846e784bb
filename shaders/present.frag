// Copies a picture to the screen. The view is the picture's, but clipFromView is that of what is drawn over it.

#include "view.glsl"

uniform sampler2D picture;
uniform sampler2D depths;

in vec2 screenUv;
out vec4 outColor;

void main()
{
    outColor = texture(picture, screenUv);
    if (transparent) {
        ivec2 square = ivec2(gl_FragCoord.xy) / 12;
        outColor = vec4(mix(vec3(0.2 + 0.05 * float((square.x + square.y) & 1)), outColor.rgb, outColor.a), 1.0);
    }
    float stored = needsDepth ? texture(depths, screenUv).r : 1.0;
    gl_FragDepth = stored < 1.0 ? storedDepth(viewPoint(screenUv, depthOf(stored))) : 1.0;
}
