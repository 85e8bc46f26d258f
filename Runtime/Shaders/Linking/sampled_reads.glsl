// The built-in functions on a sampler2D, with their own signatures, over a decoder that follows sampling.glsl.
// The linker defines $dFdx and $dFdy for the stage.

ivec2 $textureSize(sampler2D s, int level) { return $size(level); }

int $textureQueryLevels(sampler2D s) { return $levelCount(); }

// The level that is read, with a fraction where two are blended.
float $accessedLevel(float lod)
{
    return clamp($MIN_FILTER == $NEAREST ? ceil(lod - 0.5) : lod, 0.0, float($levelCount() - 1));
}

vec2 $textureQueryLod(sampler2D s, vec2 uv)
{
    float lod = $lod($dFdx(uv), $dFdy(uv));
    return vec2($accessedLevel(lod), lod);
}

// GL leaves a fetch outside the texture undefined; a decoder must not see one.
vec4 $texelFetch(sampler2D s, ivec2 texel, int level)
{
    level = clamp(level, 0, $levelCount() - 1);
    return $fetch(s, clamp(texel, ivec2(0), $size(level) - 1), level);
}

vec4 $texelFetchOffset(sampler2D s, ivec2 texel, int level, ivec2 offset) { return $texelFetch(s, texel + offset, level); }

vec4 $wrappedTexel(sampler2D s, ivec2 texel) { return $fetch(s, $wrap(texel, $size(0)), 0); }

vec4 $textureLod(sampler2D s, vec2 uv, float lod) { return $sampleLod(s, uv, lod); }

vec4 $textureGrad(sampler2D s, vec2 uv, vec2 dx, vec2 dy) { return $sampleGrad(s, uv, dx, dy); }

vec4 $texture(sampler2D s, vec2 uv) { return $sampleGrad(s, uv, $dFdx(uv), $dFdy(uv)); }

vec4 $texture(sampler2D s, vec2 uv, float bias) { return $sampleGrad(s, uv, $dFdx(uv) * exp2(bias), $dFdy(uv) * exp2(bias)); }

// An offset counts in the texels of each level that is read, so two levels are sampled apart.
vec4 $textureLodOffset(sampler2D s, vec2 uv, float lod, ivec2 offset)
{
    if ($MIPMAPS == 0) return $sampleLod(s, uv + vec2(offset) / vec2($size(0)), lod);
    float accessed = $accessedLevel(lod);
    vec4 sum = vec4(0.0);
    for (int level = int(accessed); float(level) < accessed + 1.0; level++)
    {
        // Just above 0, level 0 is read with the minification filter.
        float alone = lod > 0.0 ? max(float(level), 1e-6) : lod;
        sum += (1.0 - abs(accessed - float(level))) * $sampleLod(s, uv + vec2(offset) / vec2($size(level)), alone);
    }
    return sum;
}

vec4 $textureGradOffset(sampler2D s, vec2 uv, vec2 dx, vec2 dy, ivec2 offset) { return $textureLodOffset(s, uv, $lod(dx, dy), offset); }

vec4 $textureOffset(sampler2D s, vec2 uv, ivec2 offset, float bias) { return $textureLodOffset(s, uv, $lod($dFdx(uv), $dFdy(uv)) + bias, offset); }

vec4 $textureOffset(sampler2D s, vec2 uv, ivec2 offset) { return $textureOffset(s, uv, offset, 0.0); }

vec4 $textureProj(sampler2D s, vec3 p) { return $texture(s, p.xy / p.z); }
vec4 $textureProj(sampler2D s, vec3 p, float bias) { return $texture(s, p.xy / p.z, bias); }
vec4 $textureProjLod(sampler2D s, vec3 p, float lod) { return $textureLod(s, p.xy / p.z, lod); }
vec4 $textureProjGrad(sampler2D s, vec3 p, vec2 dx, vec2 dy) { return $textureGrad(s, p.xy / p.z, dx, dy); }
vec4 $textureProjOffset(sampler2D s, vec3 p, ivec2 offset) { return $textureOffset(s, p.xy / p.z, offset); }
vec4 $textureProjOffset(sampler2D s, vec3 p, ivec2 offset, float bias) { return $textureOffset(s, p.xy / p.z, offset, bias); }
vec4 $textureProjLodOffset(sampler2D s, vec3 p, float lod, ivec2 offset) { return $textureLodOffset(s, p.xy / p.z, lod, offset); }
vec4 $textureProjGradOffset(sampler2D s, vec3 p, vec2 dx, vec2 dy, ivec2 offset) { return $textureGradOffset(s, p.xy / p.z, dx, dy, offset); }

vec4 $textureProj(sampler2D s, vec4 p) { return $texture(s, p.xy / p.w); }
vec4 $textureProj(sampler2D s, vec4 p, float bias) { return $texture(s, p.xy / p.w, bias); }
vec4 $textureProjLod(sampler2D s, vec4 p, float lod) { return $textureLod(s, p.xy / p.w, lod); }
vec4 $textureProjGrad(sampler2D s, vec4 p, vec2 dx, vec2 dy) { return $textureGrad(s, p.xy / p.w, dx, dy); }
vec4 $textureProjOffset(sampler2D s, vec4 p, ivec2 offset) { return $textureOffset(s, p.xy / p.w, offset); }
vec4 $textureProjOffset(sampler2D s, vec4 p, ivec2 offset, float bias) { return $textureOffset(s, p.xy / p.w, offset, bias); }
vec4 $textureProjLodOffset(sampler2D s, vec4 p, float lod, ivec2 offset) { return $textureLodOffset(s, p.xy / p.w, lod, offset); }
vec4 $textureProjGradOffset(sampler2D s, vec4 p, vec2 dx, vec2 dy, ivec2 offset) { return $textureGradOffset(s, p.xy / p.w, dx, dy, offset); }
