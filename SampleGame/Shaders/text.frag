#version 330 core

// A distance field, with a glyph's edge at 0.5.
uniform sampler2D font;
uniform vec4 ink;

in vec2 uv;
out vec4 color;

void main()
{
    // The field changes by 1 over 8 texels.
    float perPixel = fwidth(uv.x) * float(textureSize(font, 0).x) / 8.0;
    float coverage = clamp((texture(font, uv).r - 0.5) / perPixel + 0.6, 0.0, 1.0);
    color = vec4(ink.rgb, ink.a * coverage);
}
