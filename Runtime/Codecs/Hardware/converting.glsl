// Follows a definition of $SRGB and of vec4 $decode(vec4 stored).

vec4 $convert(vec4 stored)
{
    vec4 texel = $decode(stored);
    if ($SRGB == 0) return texel;
    return vec4(mix(pow((texel.rgb + 0.055) / 1.055, vec3(2.4)), texel.rgb / 12.92, lessThanEqual(texel.rgb, vec3(0.04045))), texel.a);
}
