// Trilinear filtering for a codec that decodes the first $LEVELS levels itself. If $TAIL is 1, the hardware plane holds
// the rest. The codec defines
//
//   vec4 $sampleLevel(int level, vec2 uv, int mode)                  mode is $LINEAR, $NEAREST or $FAST_LINEAR

bool $isInHardware(float lod) { return $TAIL == 1 && lod >= float($LEVELS); }

vec4 $fromHardware(vec4 stored) { return stored; }

vec4 $sampleLod(sampler2D pixels, vec2 uv, float lod)
{
    int mode = $MAG_FILTER == $MIN_FILTER || lod > 0.0 ? $MIN_FILTER : $MAG_FILTER;
    if ($MIPMAPS == 0) return $sampleLevel(0, uv, mode);

    lod = clamp(lod, 0.0, float($levelCount() - 1));
    if ($MIN_FILTER == $NEAREST) lod = ceil(lod + 0.5) - 1.0;
    vec4 color = vec4(0.0);
    float tailWeight = min(lod - float($LEVELS - 1), 1.0);
    if ($TAIL == 1 && tailWeight > 0.0) color = tailWeight * textureLod(pixels, uv, max(lod - float($LEVELS), $LEAST_LOD));

    // A loop, so that the decoder is compiled once for both levels. Its test comes last, since a software rasteriser runs
    // the rest of a turn even after every fragment has left.
    int level = max(int(lod), 0), last = min(int(ceil(lod)), $LEVELS - 1);
    if (level <= last)
    {
        do
        {
            color += (1.0 - abs(lod - float(level))) * $sampleLevel(level, uv, mode);
        }
        while (++level <= last);
    }
    return color;
}
