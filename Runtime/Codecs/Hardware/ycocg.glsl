// YCoCg-BC3. The twin of YCoCgDecoder.cs.

// Chroma and its scale are filtered alike, so between two blocks their quotient is still a blend of the blocks' chroma.
vec4 $decode(vec4 stored)
{
    vec2 chroma = (stored.rg - 128.0 / 255.0) / (stored.b * (255.0 / 8.0) + 1.0);
    return vec4(clamp(stored.a + vec3(chroma.x - chroma.y, chroma.y, -chroma.x - chroma.y), 0.0, 1.0), 1.0);
}
