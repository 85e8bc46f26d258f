// A BC5 normal map: z is what brings x and y to unit length. The twin of NormalDecoder.cs.

vec4 $decode(vec4 stored)
{
    vec2 xy = stored.rg * 2.0 - 1.0;
    return vec4(stored.rg, sqrt(max(1.0 - dot(xy, xy), 0.0)) * 0.5 + 0.5, 1.0);
}
