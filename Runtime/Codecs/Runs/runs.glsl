// The twin of RunsDecoder.cs; docs/runs.md specifies the bytes. Every block form goes through the same steps, each of
// which may be empty: position on the curve, run, slot, value, colour. So neighbouring fragments hardly diverge.
// Work that is seldom needed is a further turn of a do-while loop, not a branch: a software rasteriser runs both sides
// of every branch, but leaves a loop once all of its fragments have.

const int $RGBA8 = 0, $GREY_ALPHA8 = 1, $GREY_ALPHA16 = 2, $RGBA16 = 3;
const int $DEPTH = $WORDS < $GREY_ALPHA16 ? 8 : 16;
const int $SURFACES_PER_LEVEL = $WORDS == $RGBA16 ? 2 : 1;
const int $MOST_LENGTHS = 8, $BITMASK = 9;
const int $PALETTE_VALUES = 0, $DIRECT_VALUES = 1, $OFFSET_VALUES = 2, $GREEN_OFFSET_VALUES = 3;

struct $Surface
{
    int start, stride, entriesPerCell, entryBits;
    int constantEnd, sharedEnd, origin, palette;
    ivec4 widths;
    int channels, reciprocal;
};

struct $Block
{
    int address;
    int form; // The kind of values in bits 0 and 1, the bits of a selector in 2 to 4, and above them the bit of the first.
    uint widths, base;
    uvec2 starts;
};

$Block $either(bool first, $Block a, $Block b)
{
    return $Block(first ? a.address : b.address, first ? a.form : b.form, first ? a.widths : b.widths, first ? a.base : b.base, first ? a.starts : b.starts);
}

bool $isOneColor($Block a, $Block b) { return (a.widths | b.widths | (a.base ^ b.base) | uint((a.form ^ b.form) & 3)) == 0u; }

int $sum(ivec4 v) { return v.x + v.y + v.z + v.w; }

ivec4 $bytes(uint word) { return ivec4((uvec4(word) >> uvec4(0, 8, 16, 24)) & 255u); }

uint $word(ivec4 bytes) { return uint($sum(bytes << ivec4(0, 8, 16, 24))); }

// For widths under 32.
uint $low(uint bits, int width) { return bits & ((1u << width) - 1u); }

// The 32 bits from a bit of a cell, with zeros past its end. Only the low seven bits of `bit` count.
uint $bitsAt(uvec4 cell, int bit)
{
    uvec3 three = (bit & 64) != 0 ? uvec3(cell.zw, 0u) : cell.xyz;
    uvec2 two = (bit & 32) != 0 ? three.yz : three.xy;
    return $funnel(two.x, two.y, bit & 31);
}

uvec4 $cell(int number)
{
    number = int(min(uint(number), uint($parameters[1].w)));
    return texelFetch($data, ivec2(number & ($parameters[0].w - 1), number >> $parameters[1].z), 0);
}

// Chosen by comparison, since some drivers index uniforms by a variable slowly.
$Surface $surface(int level, int part)
{
    ivec4 a = ivec4(0), b = a, c = a;
    for (int i = 0; i < $LEVELS; i++)
    {
        int at = 2 + 3 * (i * $SURFACES_PER_LEVEL + part);
        bool chosen = i == 0 || i == level;
        a = chosen ? $parameters[at] : a;
        b = chosen ? $parameters[at + 1] : b;
        c = chosen ? $parameters[at + 2] : c;
    }
    return $Surface(a.x, a.y, a.z, a.w, b.x, b.y, b.z, b.w, $bytes(uint(c.x)), c.z, c.w);
}

bool $isFlat($Surface surface) { return $FLAT == 1 && surface.entriesPerCell == 0; }

// All of a block's cumulative lengths come in one lookup, so they become a bitmask and need no search.
uvec2 $runStarts(int runs, uvec2 bits)
{
    uvec2 starts = runs == $BITMASK ? uvec2(bits.x << 1, $funnel(bits.x, bits.y, 31)) : uvec2(0xFFFFFFFFu);
    if (runs <= $MOST_LENGTHS)
    {
        uvec2 lengths = uvec2($low(bits.x, 6 * min(runs, 4)), $low($funnel(bits.x, bits.y, 24), 6 * max(runs - 4, 0)));
        starts = uvec2(0u);
        for (int i = 0; i < $MOST_LENGTHS; i++)
        {
            uint position = (i < 4 ? lengths.x : lengths.y) >> (6 * (i & 3));
            uint bit = 1u << (position & 31u);
            starts |= (position & 32u) == 0u ? uvec2(bit, 0u) : uvec2(0u, bit);
        }
    }
    return starts & uvec2(0xFFFFFFFEu, 0xFFFFFFFFu);
}

$Block $readHead($Surface surface, int address)
{
    int bit = (address & 15) << 3;
    uvec4 first = $cell(address >> 4);
    uint header = $bitsAt(first, bit);
    int runs = int(header & 15u);
    int kind = $DIRECT == 0 ? $PALETTE_VALUES : int((header >> 4) & 3u);
    bool paletted = $PALETTES == 1 && kind == $PALETTE_VALUES;
    int baseAt = 9 + 4 * (paletted ? 1 : surface.channels);
    int runsAt = baseAt + (kind >= $OFFSET_VALUES ? $sum(surface.widths) : 0);
    int selectorsAt = runsAt + (runs <= $MOST_LENGTHS ? 6 * runs : runs == $BITMASK ? 63 : 0);

    uvec4 second = uvec4(0u);
    if (bit + selectorsAt > 128) second = $cell((address >> 4) + 1);
    uvec4 early = (bit & 64) != 0 ? uvec4(first.zw, second.xy) : first;
    uvec2 late = (bit & 64) != 0 ? second.zw : second.xy;
    uint last = (bit & 32) != 0 ? late.y : late.x;
    early = (bit & 32) != 0 ? uvec4(early.yzw, late.x) : early;
    uvec4 head = (early >> (bit & 31)) | ((uvec4(early.yzw, last) << 1) << (31 - (bit & 31)));

    ivec4 widths = ivec4((uvec4(head.x) >> uvec4(9, 13, 17, 21)) & 15u);
    widths += (widths + 1) >> 4;
    widths = paletted ? ivec4(widths.x, 0, 0, 0) : min(widths, surface.widths);
    return $Block(
        address, kind | int((head.x >> 4) & 28u) | (selectorsAt << 5),
        $word(widths),
        kind >= $OFFSET_VALUES ? $funnel(head.x, head.y, baseAt) : 0u,
        $runStarts(runs, uvec2($bitsAt(head, runsAt), $bitsAt(head, runsAt + 32))));
}

$Block $openBlock($Surface surface, ivec2 texel)
{
    // A flat surface's row is read as a block.
    $Block block = $Block(surface.start * 16 + texel.y * surface.stride, $DIRECT_VALUES, $word(surface.widths), 0u, uvec2(0u));
    if (!$isFlat(surface))
    {
        int column = texel.x >> 3, group = (column * surface.reciprocal) >> 16;
        uvec4 cell = $cell(surface.start + (texel.y >> 3) * surface.stride + group);
        int entry = int($low($bitsAt(cell, (column - group * surface.entriesPerCell) * surface.entryBits), surface.entryBits));
        block = $Block(0, $PALETTE_VALUES, 0u, uint(entry), uvec2(0u));
        if (entry >= surface.constantEnd)
        {
            int metaIndex = int($bitsAt(cell, surface.entriesPerCell * surface.entryBits) & 0x7FFFFFFFu);
            block = $readHead(surface, surface.origin + entry + (entry < surface.sharedEnd ? 0 : metaIndex));
        }
    }
    return block;
}

// Whether a texel's run is longer than four: then four positions in a row near it start none.
bool $isCoherent($Surface surface, $Block block, ivec2 texel)
{
    uint joined = $bitsAt(uvec4(0u, ~block.starts & uvec2(0xFFFFFFFEu, 0xFFFFFFFFu), 0u), 29 + $hilbertPosition(texel));
    joined &= joined >> 1;
    return (joined & (joined >> 2) & 31u) != 0u && !$isFlat(surface);
}

uvec4 $split(uint bits, ivec4 widths)
{
    ivec4 at = ivec4(0, widths.x, widths.x + widths.y, widths.x + widths.y + widths.z);
    return (uvec4(bits) >> (at & 31)) & ((uvec4(1u) << widths) - 1u);
}

uvec4 $color($Surface surface, $Block block, uint bits)
{
    ivec4 widths = surface.widths;
    uvec4 value = $split(bits, $bytes(block.widths)) + $split(block.base, widths);
    uvec4 masks = (uvec4(1u) << widths) - 1u;
    value.xz += (block.form & 3) == $GREEN_OFFSET_VALUES ? value.y & masks.y : 0u;
    value &= masks;
    if ($REDUCED == 1)
    {
        value <<= $DEPTH - widths;
        for (int copies = 1; copies < $DEPTH; copies *= 2) value |= value >> min(widths * copies, 31);
    }
    return value | uvec4(equal(widths, ivec4(0))) * ((1u << $DEPTH) - 1u);
}

uvec4 $paletteEntry($Surface surface, int entry)
{
    uvec4 cell = $cell(surface.palette + (entry >> 2));
    uvec2 two = (entry & 2) != 0 ? cell.zw : cell.xy;
    uint word = (entry & 1) != 0 ? two.y : two.x;
    return $DEPTH == 8 ? uvec4($bytes(word)) : uvec4(word & 0xFFFFu, word >> 16, 0u, 0u);
}

// A run's selector if the block has them, and then its value. A field that runs into the next cell takes one more turn.
uint $readValue($Block block, int slot, int valueBits, bool upwards)
{
    int selectorBits = (block.form >> 2) & 7, done = 0;
    uint bits = 0u;
    do
    {
        int field = selectorBits != 0 ? (block.form >> 5) + slot * selectorBits : (upwards ? slot : -1 - slot) * valueBits;
        int at = ((block.address & 15) << 3) + field + done;
        bits |= $bitsAt($cell((block.address >> 4) + (at >> 7)), at) << done;
        done += 128 - (at & 127);
        if (selectorBits != 0 && done >= selectorBits)
        {
            slot = int($low(bits, selectorBits));
            selectorBits = done = 0;
            bits = 0u;
        }
    }
    while (selectorBits != 0 || done < valueBits);
    return bits;
}

// The channels of a texel's word, from 0 to 1.
vec4 $value($Surface surface, $Block block, ivec2 texel)
{
    int slot = $isFlat(surface) ? texel.x : $rank(block.starts, $hilbertPosition(texel));
    uint bits = 0u;
    if (block.widths != 0u) bits = $readValue(block, slot, $DIRECT == 0 ? int(block.widths) : $sum($bytes(block.widths)), $isFlat(surface));

    uvec4 channels;
    if ($DIRECT == 0 || ($PALETTES == 1 && (block.form & 3) == $PALETTE_VALUES))
    {
        channels = $paletteEntry(surface, int(block.base + $low(bits, int(block.widths))));
    }
    else
    {
        channels = $color(surface, block, bits);
    }
    return vec4(ivec4(channels)) / float((1 << $DEPTH) - 1);
}

// A texel as it is filtered. In $RGBA16, each part gives two of the channels and zero for the others.
vec4 $texel($Surface surface, $Block block, ivec2 texel, int part)
{
    vec4 word = $value(surface, block, texel);
    return $toLinear($WORDS == $RGBA8 ? word : $WORDS != $RGBA16 ? word.xxxy : part == 0 ? vec4(word.xy, 0.0, 0.0) : vec4(0.0, 0.0, word.xy));
}

vec4 $nearest(int level, int part, ivec2 texel)
{
    $Surface surface = $surface(level, part);
    return $texel(surface, $openBlock(surface, texel), texel, part);
}

// The four texels around a sample are its taps: 0 is the nearest, 1 lies beside it, 2 above or below, and 3 across.
ivec2 $tapTexel(ivec4 nearAndFar, int tap) { return ivec2((tap & 1) == 0 ? nearAndFar.x : nearAndFar.z, tap < 2 ? nearAndFar.y : nearAndFar.w); }

vec4 $bilinearWeights(vec2 away) { return vec4(1.0 - away.x, away.x, 1.0 - away.x, away.x) * vec4(1.0 - away.yy, away.yy); }

// Within the quadrant of a texel that holds the sample, the blend runs between the texel's centre, the middles of two
// of its edges and its corner. A coherent neighbour is drawn flat, so where one is touched it alone gives the colour.
// That covers the six cases of the border, and with no such neighbour it is bilinear.
vec4 $pseudoBilinearWeights(vec2 away, vec3 drawnFlat)
{
    vec4 at = $bilinearWeights(2.0 * away);
    float count = drawnFlat.x + drawnFlat.y + drawnFlat.z;
    vec4 corner = count == 0.0 ? vec4(0.25) : vec4(0.0, drawnFlat / max(count, 1.0));
    vec2 edges = at.yz * (0.5 + 0.5 * drawnFlat.xy);
    return vec4(at.x + at.y + at.z - edges.x - edges.y, edges, 0.0) + at.w * corner;
}

vec4 $filtered(int level, int part, vec2 uv, int mode)
{
    ivec2 size = $size(level);
    vec2 point = uv * vec2(size), corner = floor(point), offset = point - corner - 0.5;
    ivec2 near = $wrap(ivec2(corner), size);
    if ($MAG_FILTER == $NEAREST && $MIN_FILTER == $NEAREST) return $nearest(level, part, near);

    ivec4 texels = ivec4(near, $wrap(ivec2(corner) + ivec2(offset.x < 0.0 ? -1 : 1, offset.y < 0.0 ? -1 : 1), size));
    $Surface surface = $surface(level, part);
    bool alone = mode == $NEAREST;

    // Each block is opened once. (tap - set) & set is the next tap whose bits are all in the set, and 0 after the last.
    int leaves = ((texels.x ^ texels.z) > 7 ? 1 : 0) | ((texels.y ^ texels.w) > ($isFlat(surface) ? 0 : 7) ? 2 : 0);
    $Block own = $Block(0, 0, 0u, 0u, uvec2(0u)), beside = own, below = own, across = own;
    int tap = 0;
    do
    {
        across = $openBlock(surface, $tapTexel(texels, tap));
        own = $either(tap == 0, across, own);
        beside = $either(tap == (leaves & 1), across, beside);
        below = $either(tap == (leaves & 2), across, below);
        alone = alone || (mode == $FAST_LINEAR && $isCoherent(surface, own, near));
        tap = alone ? 0 : (tap - leaves) & leaves;
    }
    while (tap != 0);

    alone = alone || ($isOneColor(own, beside) && $isOneColor(own, below) && $isOneColor(own, across));
    vec4 weights = alone ? vec4(1.0) : mode == $LINEAR ? $bilinearWeights(abs(offset)) : $pseudoBilinearWeights(
        abs(offset),
        vec3($isCoherent(surface, beside, texels.zy), $isCoherent(surface, below, texels.xw), $isCoherent(surface, across, texels.zw)));
    vec4 color = vec4(0.0);
    do
    {
        bool even = (tap & 1) == 0;
        vec2 pair = tap < 2 ? weights.xy : weights.zw;
        $Block block = $either(tap < 2, $either(even, own, beside), $either(even, below, across));
        color += (even ? pair.x : pair.y) * $texel(surface, block, $tapTexel(texels, tap), part);
        tap = alone ? 0 : (tap + 1) & 3;
    }
    while (tap != 0);
    return color;
}

vec4 $sampleLevel(int level, vec2 uv, int mode)
{
    vec4 color = $filtered(level, 0, uv, mode);
    if ($WORDS == $RGBA16) color += $filtered(level, 1, uv, mode);
    return color;
}

vec4 $fetch(sampler2D pixels, ivec2 texel, int level)
{
    if ($TAIL == 1 && level >= $LEVELS) return texelFetch(pixels, texel, level - $LEVELS);
    vec4 color = $nearest(level, 0, texel);
    if ($WORDS == $RGBA16) color += $nearest(level, 1, texel);
    return color;
}
