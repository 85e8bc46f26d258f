// What every sampling decoder ends with: taps along the footprint's long axis, from the level that suits its short one.
vec4 $sampleGrad(sampler2D pixels, vec2 uv, vec2 dx, vec2 dy)
{
    if ($ANISOTROPY == 1 || $MIN_FILTER == $NEAREST) return $sampleLod(pixels, uv, $lod(dx, dy));

    vec2 lengths = vec2(length(dx * vec2($size(0))), length(dy * vec2($size(0))));
    int taps = clamp(int(ceil(max(lengths.x, lengths.y) / max(min(lengths.x, lengths.y), 1.0) - 0.01)), 1, $ANISOTROPY);
    float lod = $lod(dx, dy) - log2(float(taps));
    if ($isInHardware(lod)) return $fromHardware(textureGrad(pixels, uv, dx, dy));

    vec2 axis = lengths.x > lengths.y ? dx : dy;
    vec4 color = vec4(0.0);
    int tap = 0;
    do
    {
        color += $sampleLod(pixels, uv + axis * ((float(tap) + 0.5) / float(taps) - 0.5), lod);
    }
    while (++tap < taps);
    return color / float(taps);
}
