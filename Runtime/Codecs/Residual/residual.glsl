// The twin of ResidualDecoder.cs; docs/residual.md specifies the bytes. A residual takes three lookups, whatever its
// block's form: the group's index cell, and two neighbouring cells that hold all that is needed of the record.

const vec3 $LUMA = vec3(0.57735027), $ORANGE = vec3(0.70710678, 0.0, -0.70710678), $GREEN = vec3(-0.40824829, 0.81649658, -0.40824829);

// Values of a header's direction: those that name a form, and the one that is $LUMA itself.
const uint $RUNS = 7u, $TEXELS = 15u, $ALONG_LUMA = 27u;

uvec4 $cell(uint index)
{
    int shift = $parameters[1].w;
    return texelFetch($data, ivec2(index & ((1u << shift) - 1u), min(index >> shift, uint(textureSize($data, 0).y - 1))), 0);
}

uint $pick(uvec4 words, uint i)
{
    uvec2 pair = (i & 2u) == 0u ? words.xy : words.zw;
    return (i & 1u) == 0u ? pair.x : pair.y;
}

// 32 bits from two cells, starting in the first.
uint $read(uvec4 first, uvec4 second, uint at)
{
    return $funnel($pick(first, at >> 5), $pick(uvec4(first.yzw, second.x), at >> 5), int(at & 31u));
}

uint $readEither(uvec4 first, uvec4 second, uint at) { return $read(at < 128u ? first : second, second, at & 127u); }

uint $widthSum(uint header)
{
    uint pairs = (header & 0x1C7u) + ((header >> 3) & 0x1C7u);
    return (pairs + (pairs >> 6)) & 63u;
}

// The direction's first half is 7, and its second is not 0.
bool $isPerTexel(uint header) { return $HAS_TEXELS == 1 && (header & 0x700000u) == 0x700000u && (header & 0x3800000u) != 0u; }

uint $units(uint header) { return $widthSum(header) << ($isPerTexel(header) ? 2 : 0); }

// From 0 to 255.
vec4 $residual(ivec2 texel)
{
    ivec2 groups = ($parameters[0].xy + 15) >> 4;
    int group = (texel.y >> 4) * groups.x + (texel.x >> 4);
    uvec4 index = $cell(uint(group));
    uvec2 inside = uvec2(texel) & 7u;
    uint block = uint(((texel.y >> 2) & 2) | ((texel.x >> 3) & 1)), header = $pick(index, block);

    int correction = int((index.x >> 26) | (index.y >> 26 << 6) | (index.z >> 26 << 12)) | (int(index.w) >> 26 << 18);
    uint start = (uint(group * $parameters[1].x + correction) << $parameters[1].y) + uint(8 * groups.x * groups.y)
        + (block > 0u ? $units(index.x) : 0u) + (block > 1u ? $units(index.y) : 0u) + (block > 2u ? $units(index.z) : 0u);

    uint direction = (header >> 20) & 63u;
    bool runs = $HAS_RUNS == 1 && direction == $RUNS, perTexel = $isPerTexel(header);
    uint slot = runs ? 0u : perTexel ? 8u * inside.y + inside.x : 2u * (inside.y & 6u) + (inside.x >> 1);
    uint at = 16u * (start & 7u) + slot * $widthSum(header), cell = (start >> 3) + (at >> 7);
    uvec4 first = $cell(cell), second = $cell(cell + 1u);
    uint bits = $read(first, second, at & 127u);
    ivec4 widths = (ivec4(header) >> ivec4(0, 3, 6, 9)) & 7;
    if ($HAS_RUNS == 1)
    {
        int run = $rank(uvec2(bits, $readEither(first, second, at + 32u)), $hilbertPosition(texel)) - 1;
        bits = runs ? $readEither(first, second, at + 64u + 5u * uint(run & 15)) : bits;
        widths = runs ? ivec4(5, 0, 0, 0) : widths;
        direction = runs ? $ALONG_LUMA : direction;
    }

    ivec4 counts = ivec4(1) << widths;
    ivec4 codes = (ivec4(bits) >> ivec4(0, widths.x, widths.x + widths.y, widths.x + widths.y + widths.z)) & (counts - 1);
    vec4 centred = vec4(codes) + 0.5 - 0.5 * vec4(counts), scales = vec4((ivec4(header) >> ivec4(12, 14, 16, 18)) & 3);
    vec4 values = centred * (1.0 + abs(centred) / vec4(counts)) * (1.0 + scales * (0.25 + 0.08 * scales)) * (float($parameters[1].z) / 256.0);
    if (perTexel)
    {
        return direction == $TEXELS
            ? vec4(values.x * $LUMA + values.y * $ORANGE + values.z * $GREEN, values.w)
            : vec4(codes - (counts >> 1)) * (float(int(header >> 11) & 510) + 0.9);
    }

    vec2 signs = vec2(1 - 2 * (texel & 1)), slopes = vec2(ivec2(direction & 7u, direction >> 3) - 3);
    slopes *= 0.05 + 0.05 * abs(slopes);
    float value = runs ? values.x : 0.5 * (values.x + signs.x * values.y + signs.y * (values.z + signs.x * values.w));
    return vec4(value * ($LUMA + slopes.x * $ORANGE + 0.5 * slopes.y * $GREEN), 0.0);
}

// Blue is ten times that of plain YCoCg, so that a filter of 8 bits keeps the chroma's scale precise.
vec4 $base(vec4 stored) { return $YCOCG == 1 ? $decode(stored * vec4(1.0, 1.0, 24.0 / 247.0, 1.0)) : stored; }

vec4 $finish(vec4 stored, vec4 residual) { return $toLinear(clamp($base(stored) + residual * (1.0 / 255.0), 0.0, 1.0)); }

// The bilinear sample of level 1 at a texel's centre, which a sampler that magnifies by the nearest texel cannot give.
vec4 $prediction(sampler2D pixels, ivec2 texel)
{
    vec2 uv = (vec2(texel) + 0.5) / vec2($size(0));
    if ($MAG_FILTER != $NEAREST) return textureLod(pixels, uv, 0.0);

    vec2 point = uv * vec2($size(1)) - 0.5, corner = floor(point), weight = point - corner;
    ivec2 low = $wrap(ivec2(corner), $size(1)), high = $wrap(ivec2(corner) + 1, $size(1));
    return mix(
        mix(texelFetch(pixels, low, 0), texelFetch(pixels, ivec2(high.x, low.y), 0), weight.x),
        mix(texelFetch(pixels, ivec2(low.x, high.y), 0), texelFetch(pixels, high, 0), weight.x),
        weight.y);
}

vec4 $fetch(sampler2D pixels, ivec2 texel, int level)
{
    if ($MIPMAPS == 1 && level > 0) return $finish(texelFetch(pixels, texel, level - 1), vec4(0.0));
    return $finish($prediction(pixels, texel), $residual(texel));
}

vec4 $sampleLod(sampler2D pixels, vec2 uv, float lod)
{
    bool nearest = (lod > 0.0 ? $MIN_FILTER : $MAG_FILTER) == $NEAREST;
    if ($MIPMAPS == 0) lod = 0.0;
    if ($MIN_FILTER == $NEAREST) lod = ceil(lod + 0.5) - 1.0;
    if (nearest && lod <= 0.0) return $fetch(pixels, $wrap(ivec2(floor(uv * vec2($size(0)))), $size(0)), 0);

    // Level 1 is both the prediction and the next level, so the blend between levels only fades the residual.
    vec4 stored = textureLod(pixels, uv, max(lod - 1.0, $MIN_FILTER == $NEAREST && !nearest ? 0.0 : $LEAST_LOD));
    vec4 residual = vec4(0.0);
    if (lod < 1.0)
    {
        vec2 point = uv * vec2($size(0)) - 0.5, corner = floor(point), weight = point - corner;
        ivec2 low = $wrap(ivec2(corner), $size(0)), high = $wrap(ivec2(corner) + 1, $size(0));

        // The loop ends by a test on the fragment's own values, so a software rasteriser, which enters every branch, can leave it early.
        int tap = 0;
        do
        {
            bvec2 far = bvec2(tap & 1, tap & 2);
            vec2 share = mix(1.0 - weight, weight, far);
            residual += share.x * share.y * $residual(ivec2(far.x ? high.x : low.x, far.y ? high.y : low.y));
        }
        while (++tap < (lod < 1.0 ? 4 : 0));
    }
    return $finish(stored, residual * clamp(1.0 - lod, 0.0, 1.0));
}

bool $isInHardware(float lod) { return lod >= 1.0; }

vec4 $fromHardware(vec4 stored) { return $finish(stored, vec4(0.0)); }
