// What every sampling decoder starts from. The codec then defines these four, whose colours are
// what an ordinary texture would give (linear, if $SRGB is set). `pixels` is the game's own sampler,
// bound to the texture's hardware plane. None of them may take derivatives.
//
//   vec4 $fetch(sampler2D pixels, ivec2 texel, int level)            texel lies inside the level
//   vec4 $sampleLod(sampler2D pixels, vec2 uv, float lod)            lod is not clamped
//   bool $isInHardware(float lod)                                    whether `pixels` alone holds that level and all after it
//   vec4 $fromHardware(vec4 stored)                                  the colour of what `pixels` gives there
//
// levels.glsl can define the last three, and anisotropy.glsl adds $sampleGrad. srgb.glsl and bits.glsl are there to use.

uniform usampler2D $data;

// [0] holds the width, the height, the level count and the width of $data. The rest is the codec's.
uniform ivec4 $parameters[$PARAMETERS];

const int $LINEAR = 0, $NEAREST = 1, $FAST_LINEAR = 2;
const int $REPEAT = 0, $CLAMP = 1, $MIRROR = 2;

// The least level of detail at which to minify the hardware plane. At exactly 0, the hardware would magnify it.
const float $LEAST_LOD = ($MAG_FILTER == $NEAREST) == ($MIN_FILTER == $NEAREST) ? 0.0 : 1.0 / 256.0;

int $levelCount() { return $MIPMAPS == 0 ? 1 : $parameters[0].z; }

ivec2 $size(int level) { return max($parameters[0].xy >> level, 1); }

// In floats, since % is undefined for negative integers and integer division is slow.
int $wrapAxis(int texel, int size, int mode)
{
    if (mode == $CLAMP) return clamp(texel, 0, size - 1);
    int period = mode == $MIRROR ? 2 * size : size;
    int inside = clamp(texel - period * int(floor((float(texel) + 0.5) / float(period))), 0, period - 1);
    return mode == $MIRROR ? min(inside, period - 1 - inside) : inside;
}

ivec2 $wrap(ivec2 texel, ivec2 size)
{
    return ivec2($wrapAxis(texel.x, size.x, $WRAP_U), $wrapAxis(texel.y, size.y, $WRAP_V));
}

float $lod(vec2 dx, vec2 dy)
{
    vec2 size = vec2($size(0));
    dx *= size;
    dy *= size;
    return 0.5 * log2(max(max(dot(dx, dx), dot(dy, dy)), 1e-20));
}
