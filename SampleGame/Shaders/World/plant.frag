#version 330 core
#include "frame.glsl"

uniform sampler2D atlas;

in vec2 uv;
in vec3 light;
in float haze;
out vec4 color;

void main()
{
    // One mip level costs a software driver half as much as a blend of two.
    float level = round(log2(abs(dFdy(uv.y)) * float(textureSize(atlas, 0).y)));
    vec4 leaf = textureLod(atlas, uv, level);

    // The item's AlphaCutoff is this value, so far plants keep their leaves.
    if (leaf.a < 0.5)
    {
        discard;
    }

    color = develop(leaf.rgb * leaf.rgb * light, haze);
}
