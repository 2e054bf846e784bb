// The matcaps of parts that have their own: see render/gl/passes/PartMatcaps.h. Needs matcap.glsl.
uniform sampler2DArray partLayers;
uniform sampler2D partTable;  // for each part, the gain and the slot of its diffuse layer and of its specular one

vec4 partEntry(int part, int which)
{
    int place = 2 * part + which;
    return texelFetch(partTable, ivec2(place & 1023, place >> 10), 0);
}

vec3 partLayerAt(int part, int which, vec2 p)
{
    vec4 entry = partEntry(part, which);
    return entry.rgb * textureLod(partLayers, vec3(layerUv(p), entry.a), 0.0).rgb;
}
