// Follows a definition of $SRGB, which is 1 if the texture is sampled as linear light.
vec4 $toLinear(vec4 stored)
{
    if ($SRGB == 0) return stored;
    vec3 curve = pow((max(stored.rgb, 0.0) + 0.055) / 1.055, vec3(2.4));
    return vec4(mix(curve, stored.rgb / 12.92, lessThanEqual(stored.rgb, vec3(0.04045))), stored.a);
}
