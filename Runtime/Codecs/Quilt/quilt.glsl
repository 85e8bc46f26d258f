// The twin of QuiltDecoder.cs and SampleDecoder.cs; docs/quilt-format.md specifies the bytes. Work that only seams need
// is a further turn of a do-while loop, not a branch: a software rasteriser runs both sides of every branch, but leaves
// a loop once all of its fragments have.

const int $BYTES = 0, $SHORTS = 1, $CHANNEL_BLOCKS = 2, $COLOR_BLOCKS = 3;
const bool $HAS_ALPHA = ($CHANNELS & 1) == 0;
const int $MOST = $FORMAT == $SHORTS ? 65535 : 255;

struct $Level { int number, start, shift; ivec2 drift; };

// A position is `inside` the patch of its `cell`, and `beyond` in the patch `before`.
struct $Place { ivec2 cell, inside, before, beyond; };

ivec2 $either(bvec2 first, ivec2 a, ivec2 b) { return ivec2(first.x ? a.x : b.x, first.y ? a.y : b.y); }

$Place $either(bvec2 first, $Place a, $Place b)
{
    return $Place($either(first, a.cell, b.cell), $either(first, a.inside, b.inside), $either(first, a.before, b.before), $either(first, a.beyond, b.beyond));
}

uint $word(int index)
{
    index = clamp(index, 0, $parameters[4].w);
    return texelFetch($data, ivec2(index & ($parameters[0].w - 1), index >> $parameters[4].z), 0).x;
}

// Integer division is slow, and floats are never off by more than one.
ivec2 $divide(ivec2 n, ivec2 d)
{
    ivec2 quotient = ivec2(vec2(n) * (1.0 / vec2(d))), rest = n - quotient * d;
    return quotient + (rest >> 31) - ((d - 1 - rest) >> 31);
}

// Chosen by comparison, since some drivers index uniforms by a variable slowly.
$Level $level(int number)
{
    if ($LEVELS == 1) return $Level(0, $parameters[5].x, 0, ivec2(0));
    ivec4 chosen = $parameters[5];
    for (int i = 1; i < $LEVELS; i++) chosen = i == number ? $parameters[5 + i] : chosen;
    return $Level(number, chosen.x, chosen.y, chosen.zw);
}

$Place $place($Level level, ivec2 texel)
{
    ivec2 size = $parameters[0].xy, cells = $parameters[1].xy;
    int alignment = $parameters[1].z;
    ivec2 centre = min((texel << level.number) + ((1 << level.number) >> 1) + (((2 * texel + 1) * level.drift + (1 << 19)) >> 20), size - 1);
    ivec2 units = ((size - 1) >> alignment) + 1, cell = $divide(((centre >> alignment) + 1) * cells - 1, units);
    ivec2 wraps = (cell - 1) >> 31, before = cell - 1 + (cells & wraps);
    return $Place(cell, centre - ($divide(cell * units, cells) << alignment), before, centre + (size & wraps) - ($divide(before * units, cells) << alignment));
}

int $number(ivec2 cell) { return cell.y * $parameters[1].x + cell.x; }

ivec2 $origin(ivec2 cell)
{
    ivec2 widths = $parameters[2].xy;
    int at = $number(cell) * (widths.x + widths.y);
    uint bits = $FEATHER == 1 ? $funnel($word(at >> 5), $word((at >> 5) + 1), at & 31) : $word($number(cell) * $parameters[2].w);
    return (ivec2(bits, bits >> widths.x) & ((ivec2(1) << widths) - 1)) << $parameters[1].z;
}

// A word holds one value and twelve steps, each as a pair of bits with one more set than the step.
int $cut(int start, int along)
{
    int index = int((float(along) + 0.5) * (1.0 / 13.0)), steps = along - 13 * index;
    uint word = $word(start + index), bits = (word >> 8) & ((1u << (2 * steps)) - 1u);
    bits -= (bits >> 1) & 0x555555u;
    bits = (bits & 0x333333u) + ((bits >> 2) & 0x333333u);
    return int((word & 255u) + ((((bits + (bits >> 4)) & 0x0F0F0Fu) * 0x01010101u) >> 24)) - steps;
}

ivec2 $cutSource($Place place)
{
    int overlap = $parameters[1].w, record = $parameters[2].w;
    bool above = place.inside.y < min(overlap, $cut($number(place.cell) * record + 1, place.inside.x));
    ivec2 row = above ? ivec2(place.before.y, place.beyond.y) : ivec2(place.cell.y, place.inside.y);
    bool left = place.inside.x < min(overlap, $cut($number(ivec2(place.cell.x, row.x)) * record + 1 + $parameters[2].z, row.y));
    return $origin(ivec2(left ? place.before.x : place.cell.x, row.x)) + ivec2(left ? place.beyond.x : place.inside.x, row.y);
}

int $channelBlock(int at, int texel)
{
    uint low = $word(at), high = $word(at + 1);
    int bit = 16 + 3 * texel, code = int($funnel(bit < 32 ? low : high, high, bit & 31) & 7u);
    int first = int(low & 255u), second = int((low >> 8) & 255u), parts = first > second ? 7 : 5;
    int share = code == 0 ? 0 : code == 1 ? parts : code - 1;
    return code > parts ? 255 * (code & 1) : int(float(first * (parts - share) + second * share) / float(parts) + 0.5);
}

ivec3 $endpoint(uint bits)
{
    ivec3 color = ivec3(uvec3(bits >> 8, bits >> 3, bits << 3) & uvec3(0xF8u, 0xFCu, 0xF8u));
    return color | (color >> ivec3(5, 6, 5));
}

ivec3 $colorBlock(int at, int texel)
{
    uint ends = $word(at);
    int code = int(($word(at + 1) >> (2 * texel)) & 3u), parts = $HAS_ALPHA || (ends & 0xFFFFu) > (ends >> 16) ? 3 : 2;
    int share = code == 0 ? 0 : code == 1 ? parts : code - 1;
    return code > parts ? ivec3(0) : ivec3(vec3($endpoint(ends) * (parts - share) + $endpoint(ends >> 16) * share) / float(parts) + 0.1);
}

// The stored box whose centre is nearest to a position in the sample.
ivec4 $read($Level level, ivec2 source)
{
    ivec2 last = ($parameters[3].xy - 1) >> level.shift;
    ivec2 texel = clamp((source + ((1 << level.shift) >> 1) - ((1 << level.number) >> 1)) >> level.shift, ivec2(0), last);
    if ($TILED == 1)
    {
        int side = 4 - level.shift;
        uint slot = min($word($parameters[3].z + (texel.y >> side) * (($parameters[3].x + 15) >> 4) + (texel.x >> side)), uint($parameters[3].w - 1));
        last.x = (1 << side) - 1;
        texel = (texel & last.x) + ivec2(0, int(slot) << side);
    }

    ivec4 values = ivec4(0);
    if ($FORMAT >= $CHANNEL_BLOCKS)
    {
        int block = (texel.y >> 2) * ((last.x >> 2) + 1) + (texel.x >> 2), within = 4 * (texel.y & 3) + (texel.x & 3);
        if ($FORMAT == $COLOR_BLOCKS)
        {
            int at = level.start + block * ($HAS_ALPHA ? 4 : 2);
            return $HAS_ALPHA ? ivec4($colorBlock(at + 2, within), $channelBlock(at, within)) : ivec4($colorBlock(at, within), 255);
        }
        for (int i = 0; i < $CHANNELS; i++) values[i] = $channelBlock(level.start + 2 * (block * $CHANNELS + i), within);
    }
    else
    {
        const int bytes = $FORMAT == $SHORTS ? 2 * $CHANNELS : $CHANNELS;
        int offset = (texel.y * (last.x + 1) + texel.x) * bytes, at = level.start + (offset >> 2), shift = 8 * (offset & 3);
        uint high = bytes == 3 || bytes > 4 ? $word(at + 1) : 0u, low = $funnel($word(at), high, shift);
        values = ivec4($FORMAT == $SHORTS ? uvec4(low, low >> 16, high >> shift, high >> 16) : uvec4(low) >> uvec4(0, 8, 16, 24)) & $MOST;
    }
    return ivec4($CHANNELS < 3 ? values.xxx : values.xyz, $HAS_ALPHA ? values[$CHANNELS - 1] : $MOST);
}

ivec4 $feather($Level level, $Place place)
{
    int overlap = $parameters[1].w, whole = max(1, 2 * overlap), total = whole * whole;
    ivec2 own = min(2 * place.inside + (level.number == 0 || overlap == 0 ? 1 : 0), whole);

    // (corner - set) & set is the next corner whose bits are all in the set, and 0 after the last.
    int others = (own.x < whole ? 1 : 0) | (own.y < whole ? 2 : 0), corner = 0;
    vec4 estimate = vec4(0.0);
    uvec4 sum = uvec4(total >> 1);
    do
    {
        bvec2 back = bvec2(corner & 1, corner & 2);
        ivec2 weights = $either(back, whole - own, own);
        ivec4 values = $read(level, $origin($either(back, place.before, place.cell)) + $either(back, place.beyond, place.inside));
        estimate += float(weights.x * weights.y) * vec4(values);
        sum += uint(weights.x * weights.y) * uvec4(values);
        corner = (corner - others) & others;
    }
    while (corner != 0);

    // The sum may overflow, but its low bits are enough to correct the estimate.
    ivec4 quotient = ivec4(estimate / float(total) + 0.5), rest = ivec4(sum - uvec4(quotient) * uint(total));
    return quotient + (rest >> 31) - ((total - 1 - rest) >> 31);
}

vec4 $color(ivec4 values) { return $toLinear(vec4(values) / float($MOST)); }

vec4 $fetch(sampler2D pixels, ivec2 texel, int number)
{
    if ($TAIL == 1 && number >= $LEVELS) return texelFetch(pixels, texel, number - $LEVELS);
    $Level level = $level(number);
    $Place place = $place(level, texel);
    return $color($FEATHER == 1 ? $feather(level, place) : $read(level, $cutSource(place)));
}

vec4 $sampleLevel(int number, vec2 uv, int mode)
{
    bool nearest = mode == $NEAREST;
    $Level level = $level(number);
    ivec2 size = $size(level.number);
    vec2 point = uv * vec2(size) - (nearest ? 0.0 : 0.5), corner = floor(point), weight = nearest ? vec2(0.0) : point - corner;
    $Place low = $place(level, $wrap(ivec2(corner), size));
    if ($MAG_FILTER == $NEAREST && $MIN_FILTER == $NEAREST) return $color($FEATHER == 1 ? $feather(level, low) : $read(level, $cutSource(low)));

    // Away from seams, the four texels come from one patch, which is looked up once.
    $Place high = $place(level, $wrap(ivec2(corner) + 1, size));
    bool onePatch = low.cell == high.cell && all(greaterThanEqual(min(low.inside, high.inside), ivec2($parameters[1].w)));
    ivec2 first = ivec2(0), beside = first, below = first, across = first, stride = high.inside - low.inside;
    vec4 color = vec4(0.0);
    int tap = 0;
    do
    {
        bvec2 far = bvec2(tap & 1, tap & 2);
        if ($FEATHER == 1)
        {
            vec2 share = mix(1.0 - weight, weight, far);
            color += share.x * share.y * $color($feather(level, $either(far, high, low)));
        }
        else
        {
            ivec2 source = $cutSource($either(far, high, low));
            first = tap == 0 ? source : first;
            beside = tap == 0 ? source + ivec2(stride.x, 0) : tap == 1 ? source : beside;
            below = tap == 0 ? source + ivec2(0, stride.y) : tap == 2 ? source : below;
            across = tap == 0 ? source + stride : source;
        }
    }
    while (++tap < (nearest || ($FEATHER == 0 && onePatch) ? 1 : 4));
    if ($FEATHER == 1) return color;

    return mix(
        mix($color($read(level, first)), $color($read(level, beside)), weight.x),
        mix($color($read(level, below)), $color($read(level, across)), weight.x),
        weight.y);
}
