// The matcaps of parts that have their own: see render/gl/passes/PartMatcaps.h. Needs matcap.glsl.
uniform sampler2DArray partLayers;
uniform sampler2D partTable;  // for each part, the gain and the slot of its diffuse layer and of its specular one

vec3 partLayerAt(int part, int which, vec2 p)
{
    int place = 2 * part + which;
    vec4 entry = texelFetch(partTable, ivec2(place & 1023, place >> 10), 0);
    return entry.rgb * textureLod(partLayers, vec3(layerUv(p), entry.a), 0.0).rgb;
}
