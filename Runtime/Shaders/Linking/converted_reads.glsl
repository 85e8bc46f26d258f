// What gather_reads.glsl needs, over a decoder that defines $convert. A conversion mixes channels, so whole texels are read.

ivec2 $textureSize(sampler2D s, int level) { return textureSize(s, level); }

// At a texel's centre the hardware wraps, and has nothing to filter.
vec4 $wrappedTexel(sampler2D s, ivec2 texel) { return $convert(textureLod(s, (vec2(texel) + 0.5) / vec2(textureSize(s, 0)), 0.0)); }
