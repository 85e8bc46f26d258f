// The gather functions, over the $textureSize and $wrappedTexel of either kind of decoder.

vec4 $textureGatherOffsets(sampler2D s, vec2 uv, ivec2 offsets[4], int channel)
{
    ivec2 first = ivec2(floor(uv * vec2($textureSize(s, 0)) - 0.5));
    vec4 gathered = vec4(0.0);
    for (int i = 0; i < 4; i++) gathered[i] = $wrappedTexel(s, first + offsets[i])[channel];
    return gathered;
}

vec4 $textureGatherOffsets(sampler2D s, vec2 uv, ivec2 offsets[4]) { return $textureGatherOffsets(s, uv, offsets, 0); }

vec4 $textureGatherOffset(sampler2D s, vec2 uv, ivec2 offset, int channel)
{
    return $textureGatherOffsets(s, uv, ivec2[4](offset + ivec2(0, 1), offset + 1, offset + ivec2(1, 0), offset), channel);
}

vec4 $textureGatherOffset(sampler2D s, vec2 uv, ivec2 offset) { return $textureGatherOffset(s, uv, offset, 0); }

vec4 $textureGather(sampler2D s, vec2 uv, int channel) { return $textureGatherOffset(s, uv, ivec2(0), channel); }

vec4 $textureGather(sampler2D s, vec2 uv) { return $textureGatherOffset(s, uv, ivec2(0), 0); }
