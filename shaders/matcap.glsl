// The two layers of a look; see setMatcapUniforms.

uniform sampler2D diffuseLayer;
uniform sampler2D specularLayer;
uniform vec4 matcapTurn;
uniform vec3 diffuseGain;
uniform vec3 specularGain;

vec2 layerUv(vec2 p)
{
    return 0.5 + matcapTurn.xy * p.x + matcapTurn.zw * p.y;
}

vec3 layerAt(sampler2D layer, vec2 p)
{
    return textureLod(layer, layerUv(p), 0.0).rgb;
}
